import { expect, test } from 'vitest';
import { planIn, read } from './files.js';

const START = 'currentPosition: &home [0, 0]\nmaxVelocity: 1\ntargetPosition: *home\n';

test('named poses may be used any number of times', async () => {
  const { problem } = await read(
    'p.yaml',
    `${START}intermediatePositions:\n- &pick {position: [1, 1], dwell: 1}\n` +
      `${'- *home\n- {<<: *pick, dwell: 2}\n'.repeat(20_000)}`,
  );
  expect(problem.intermediatePositions).toHaveLength(40_001);
  expect(problem.intermediatePositions.slice(-2)).toEqual([[0, 0], { position: [1, 1], dwell: 2 }]);
});

const doubling = Array.from({ length: 40 }, (_, k) => `a${k + 1}: &a${k + 1} [*a${k}, *a${k}]\n`).join('');
test.each([
  [
    'inside its own anchor',
    'joint_names: [a]\npoints:\n- {positions: [0], time_from_start: &t {sec: *t}}\n- positions: [1]\n',
    /p.yaml:1: an alias stands inside its own anchor/,
  ],
  ['that doubles 40 times', `a0: &a0 [1]\n${doubling}`, /p.yaml:1: its aliases stand for more than 20,000,000 values/],
])('an alias %s is refused', async (_, text, message) => {
  await expect(read('p.yaml', text, { maxVelocity: [1] })).rejects.toThrow(message);
});

test.each([
  ['p.yaml', `${START}intermediatePositions:\n\n  # first\n  - [1, 1]\n  -\n    position:\n      - 1\n      - x\n`, 11],
  ['p.yaml', `${START}intermediatePositions: [\n  [1, 1],\n  {position: [1,\n    x]}]\n`, 7],
  ['p.json', '{"currentPosition": [0, 0], "intermediatePositions": [\n[1, 1],\n{"position": [1,\n"x"]}]}', 4],
])('a bad value deep in %s is found on its line', async (name, text, line) => {
  await expect(read(name, text)).rejects.toThrow(
    `${name}:${line}: intermediatePositions[1].position[1] must be a number`,
  );
});

const json = (waypoints: string) =>
  `{"currentPosition":[0],"targetPosition":1,"maxVelocity":1,"intermediatePositions":[${waypoints}[1]]}`;
test.each([
  [
    'too many waypoints in JSON',
    'p.json',
    () => json('[1],'.repeat(1e6)),
    '1,000,001 waypoints, but at most 1,000,000',
  ],
  [
    'too many waypoints in YAML',
    'p.yaml',
    () => `currentPosition: [0]\nintermediatePositions:\n${'- [1]\n'.repeat(1e6 + 1)}`,
    '1,000,001 waypoints',
  ],
  ['a list without end', 'p.json', () => json('[],'.repeat(3e6)), 'more than 2,000,000 entries'],
  [
    'more than fits into memory',
    'p.json',
    () => json(`[${'{},'.repeat(1e6)}{}],`.repeat(15)),
    'not enough memory to read it',
  ],
  ['nothing but blank lines', 'p.json', () => '\n'.repeat(6e7), 'there is nothing in it'],
])('a file with %s is refused in a heap of 512 MB', async (_, name, text, message) => {
  expect(await planIn({ [name]: text() }, name, ['--max-old-space-size=512'])).toMatchObject({
    code: 3,
    stderr: expect.stringContaining(message),
  });
});

test('a long text without an ASCII character is read whole', async () => {
  const name = 'é軸'.repeat(100_000);
  expect(await read('p.json', JSON.stringify({ name, currentPosition: [0] }))).toMatchObject({ name, notes: '' });
});
