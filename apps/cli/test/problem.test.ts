import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { read } from './files.js';

const problem = {
  currentPosition: [0, 1],
  targetPosition: [2, 3],
  maxVelocity: 1.5,
  maxJerk: Infinity,
  synchronization: 'none',
};
const json = JSON.stringify(problem, null, 2).replace('null', '"Infinity"');
const line = json.replace(/\s+/g, '');
const yaml =
  'current_position: [0, 1]\ntarget_position: [2, 3]\nmax_velocity: 1.5\nmax_jerk: .inf\nsynchronization: No\n';

test.each([
  ['JSON', 'p.json', json],
  ['JSON without an extension', 'p', json],
  ['one line of JSON', 'p', line],
  ["Python's Infinity", 'p.json', json.replace('"Infinity"', 'Infinity')],
  ['comments and a last comma', 'p.json', `// Infinity\n${json.replace('"none"', '"none", /* " */')}`],
  ['numbers as text', 'p.JSON', json.replace('1.5', '" 1.5 "')],
  ['UTF-16', 'p.json', iconv.encode(json, 'utf-16')],
  [
    'a backslash inside a Shift JIS character',
    'p.json',
    iconv.encode(json.replace('{', '{"name": "表示",'), 'shift_jis'),
  ],
  ['YAML in snake_case', 'p.yml', yaml],
  ['YAML without an extension', 'p', `---\n${yaml}`],
  [
    "Ruckig's enums and unset options",
    'p.yaml',
    `${yaml.replace('No', 'Synchronization.No')}min_velocity: null\nintermediate_positions: []\ndegrees_of_freedom: 2`,
  ],
])('%s gives the problem', async (_, name, content) => {
  const { jobs } = await read(name, content);
  expect(jobs.map((job) => job.problem)).toEqual([problem]);
});

test.each(['[\n{"position": [1]},', '[{"position": [1]},\n'])('a line break in %j makes no batch', async (list) => {
  const { jobs } = await read('p.json', `{"currentPosition": [0], "intermediatePositions": ${list}{"position": [2]}]}`);
  expect(jobs).toMatchObject([{ problem: { intermediatePositions: [{ position: [1] }, { position: [2] }] } }]);
});

test("Ruckig's settings per axis replace the common ones", async () => {
  const job = await read('p.yaml', `per_dof_synchronization: [Time, TimeIfNecessary]\n${yaml}delta_time: 0.004`);
  expect(job.problem).toMatchObject({ synchronization: ['time', 'timeIfNecessary'], cycleTime: 0.004 });
});

test('a period and soft limits are read', async () => {
  const job = await read('p.yaml', `${yaml}period: [360, .inf]\nsoft_limits: true`);
  expect(job.problem).toMatchObject({ period: [360, Infinity], softLimits: true });
});

test("waypoints and Ruckig's lists per section are read, and held to the outer limits", async () => {
  const more = `intermediate_positions: [[1, 1], {position: [2, 2], dwell: 0.5}]
per_section_max_velocity: [[1, 1], [9, 9], 0.5]
per_section_minimum_duration: [0, 2, 0]`;
  const { problem } = await read('p.yaml', yaml + more, { limits: 'max_velocity: [2, 1.25]' });
  expect(problem).toMatchObject({
    intermediatePositions: [[1, 1], { position: [2, 2], dwell: 0.5 }],
    maxVelocity: [1.5, 1.25],
    sectionLimits: [{ maxVelocity: [1, 1] }, { maxVelocity: [2, 1.25] }, { maxVelocity: [0.5, 0.5] }],
    sectionMinimumDurations: [0, 2, 0],
  });
});

test.each([
  ['JSON Lines', 'b.jsonl', `${line}\n\n# next\n${line}\n`],
  ['JSON Lines saved as .json', 'b.json', `${line}\n${line}`],
  ['an array saved as .jsonl', 'b.jsonl', `[\n${json},\n${json}]`],
  ['YAML documents', 'b.yaml', `${yaml}---\n${yaml}`],
])('%s is a batch', async (_, name, content) => {
  expect((await read(name, content)).jobs.map((job) => job.problem)).toEqual([problem, problem]);
});

test.each([
  [
    'a misspelt limit',
    'p.json',
    json.replace('maxJerk', 'maxJerks'),
    /json:11: unknown key "maxJerks"; did you mean maxJerk\?/,
  ],
  ['a lost limit', 'p.json', json.replace('"Infinity"', 'null'), /json:11: maxJerk must be a number, but is empty/],
  ['a key twice', 'p.json', json.replace('maxJerk', 'maxVelocity'), /json:11: the key "maxVelocity" stands twice/],
  ['a key in two spellings', 'p.yaml', `${yaml}maxJerk: 1`, /yaml:6: maxJerk repeats max_jerk/],
  ['a missing comma', 'p.json', json.replace('1.5,', '1.5'), /json:11: .* a comma is missing/],
  [
    'a decimal comma',
    'p.yaml',
    yaml.replace('1.5', '1,5'),
    /yaml:3: max_velocity must be a number with a decimal point/,
  ],
  ['a bad entry', 'p.json', json.replace('3', '"x"'), /json:8: targetPosition\[1\] must be a number/],
  ['an unknown mode', 'p.yaml', yaml.replace('No', 'fast'), /yaml:5: synchronization must be one of/],
  ['a later version', 'p.yaml', `version: 2\n${yaml}`, /yaml:1: version must be 1/],
  ['too few names', 'p.yaml', `${yaml}joint_names: [a]`, /yaml:6: 1 names for 2 axes/],
  ['a tab', 'p.yaml', 'current_position:\n\t- 1\n', /yaml:2: indent YAML with spaces/],
  ['endless nesting', 'p.json', '['.repeat(100_000), /nested too deeply/],
  ['a file of limits', 'p.yaml', 'joint_limits: {}', /give them to --limits/],
  ['nothing', 'p.json', '\n', /there is nothing in it/],
])('%s is refused with its line and cause', async (_, name, content, message) => {
  await expect(read(name, content)).rejects.toThrow(message);
});

describe('MoveIt limits', () => {
  const limits = `default_velocity_scaling_factor: 0.5
default_acceleration_scaling_factor: 0.25
joint_limits:
  finger: {has_velocity_limits: true, max_velocity: 0}
  b:
    has_velocity_limits: true
    max_velocity: 4
    has_acceleration_limits: false
    max_acceleration: 0
    has_jerk_limits: True
    max_jerk: 100
  a:
    has_position_limits: true
    min_position: !degrees -180
    max_position: 3
    has_velocity_limits: true
    max_velocity: 2
    max_acceleration: 8
    has_jerk_limits: false
    max_jerk: 1
    has_effort_limits: true
    max_effort: 87
`;
  const named = '{"jointNames": ["A", "B"], "currentPosition": [0, 0], "targetPosition": 1}';
  const expected = {
    maxVelocity: [1, 2],
    maxAcceleration: [2, Infinity],
    maxJerk: [Infinity, 100],
    minPosition: [-Math.PI, -Infinity],
    maxPosition: [3, Infinity],
  };

  test('follow their switches, scaling factors and names', async () => {
    const { problem, notes } = await read('p.json', named, { limits });
    expect(problem).toEqual({ currentPosition: [0, 0], targetPosition: 1, ...expected });
    expect(notes).toMatch(/scales the velocity limits by 0.5/);
  });

  test('are found among ROS 2 parameters', async () => {
    const nested = `/**:\n  ros__parameters:\n${limits.replace(/^(?=.)/gm, '    ')}`;
    expect((await read('p.json', named, { limits: nested })).problem).toMatchObject(expected);
  });

  test("take a scale in place of the file's", async () => {
    const { problem } = await read('p.json', named, { limits, velocityScale: 1 });
    expect(problem).toMatchObject({ maxVelocity: [2, 4], maxAcceleration: [2, Infinity] });
  });

  test('keep a lower deceleration limit', async () => {
    const { problem } = await read('p.json', named, {
      limits: `${limits}    has_deceleration_limits: true\n    max_deceleration: -4\n`,
    });
    expect(problem.maxAcceleration).toEqual([1, Infinity]);
  });

  test("hold together with the problem's own", async () => {
    const { problem } = await read('p.json', named.replace('{', '{"maxVelocity": 1.5, "minVelocity": [-0.5, -9],'), {
      limits,
    });
    expect(problem).toMatchObject({ maxVelocity: [1, 1.5], minVelocity: [-0.5, -2] });
  });

  test.each([
    ['max_jerk: 100', 'max_jrek: 100', /limits:11: unknown key "max_jrek"; did you mean max_jerk/],
    ['    max_jerk: 100\n', '', /limits:10: b has has_jerk_limits: true, but no max_jerk/],
    ['max_velocity: 4', 'max_velocity: 0', /limits:7: max_velocity must be above 0 for b/],
    ['0.5', '50', /limits:1: .* must be above 0 and at most 1/],
    ['velocity_scaling', 'velocity_scalling', /limits:1: unknown key/],
    ['!degrees', '!turns', /limits:14: not valid YAML/],
    ['  b:', '  c:', /has no joint B; it has finger, c, a/],
  ])('refuse %j as %j', async (from, to, message) => {
    await expect(read('p.json', named, { limits: limits.replace(from, to) })).rejects.toThrow(message);
  });
});
