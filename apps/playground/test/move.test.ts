import { plotMotion } from '@typev/plot';
import { expect, test } from 'vitest';
import { read } from '../../cli/test/files.js';
import { explain } from '../src/bench/explain.js';
import { asJson } from '../src/bench/export.js';
import { Playback } from '../src/bench/playback.js';
import { LinkReader, writeLink } from '../src/link.js';
import { addAxis, addWaypoint, pointsOf, rowsOf } from '../src/move/draft.js';
import { Follower } from '../src/move/follower.js';
import { draftOfLink, linkOfDraft } from '../src/move/link.js';
import { PRESETS } from '../src/move/presets.js';
import { solveDraft } from '../src/move/solve.js';
import { pointOf } from '../src/plane/plane.js';
import { Viewport } from '../src/plane/viewport.js';
import { runCode } from './run-code.js';

const decodeLink = (link: string) => draftOfLink(new LinkReader(link));
const MOVE = 'v=1&currentPosition=0,0&targetPosition=10,1&maxVelocity=1,1&maxAcceleration=1,1&maxJerk=1,';
const solved = (link: string) => solveDraft(decodeLink(link)).solution!;

test('a link of version 1 keeps its meaning', () => {
  expect(solved(`#${MOVE}&minVelocity=,-0.5&synchronization=none&minimumDuration=13`).problem).toEqual({
    currentPosition: [0, 0],
    targetPosition: [10, 1],
    maxVelocity: [1, 1],
    minVelocity: [-1, -0.5],
    maxAcceleration: [1, 1],
    maxJerk: [1, Infinity],
    synchronization: 'none',
    minimumDuration: 13,
  });
});

test('whatever is typed comes back from a link', () => {
  const draft = decodeLink(MOVE);
  addWaypoint(draft);
  addAxis(draft);
  draft.axes.maxJerk[1] = '1,5 & #=%é';
  draft.names[0] = '<b>, & co';
  draft.waypoints[0].position.fill('');
  expect(decodeLink(writeLink(linkOfDraft(draft)))).toEqual(draft);
});

test.each([
  [MOVE.replace('v=1', 'v=2'), /version 2/],
  [MOVE.replace('maxJerk', 'maxJrek'), /maxJrek is not a field/],
  [MOVE.slice(0, -1), /maxJerk has 1 values, not 2/],
  [`${MOVE}&waypoint2.position=1,1`, /waypoint2.position/],
  [`${MOVE}&synchronization=fast`, /must be one of/],
  [`${MOVE}%`, /escape/],
  [`${MOVE}&maxJerk=2,2`, /maxJerk twice/],
  [`${MOVE}&v=1`, /v twice/],
  [`${MOVE}&minimumDuration=2=3`, /second "="/],
])('the link %s is refused', (link, message) => {
  expect(() => decodeLink(link)).toThrow(message);
});

test.each([
  ['&targetVelocity=0,2', 'targetVelocity', 1],
  ['&currentVelocity=1%2C5,', 'currentVelocity', 0],
  ['&waypoint1.position=1,', 'waypoint1.position', 1],
  ['&waypoint1.position=1,1&waypoint2.position=2,2&waypoint2.velocity=0,3', 'waypoint2.velocity', 1],
  ['&waypoint1.position=1,5&maxPosition=,2', 'waypoint1.position', 1],
])('the fault in %s is placed at its field', (more, key, dof) => {
  expect(solveDraft(decodeLink(MOVE + more)).faults).toMatchObject([{ key, dof }]);
});

test.each([...PRESETS, { name: 'no jerk limit', link: MOVE }])(
  '$name is the same as JSON and as code',
  async ({ link }) => {
    const solution = solved(link);
    const job = await read('copied.json', asJson(solution));
    expect(job).toMatchObject({ problem: solution.problem, axisNames: solution.names });
    expect(runCode(solution)).toEqual([solution.trajectory.duration]);
  },
);

test('the point replans from its own state, and skips waypoints behind it', () => {
  const solution = solved(`${MOVE}&waypoint1.position=2,3&waypoint2.position=8,0`);
  const follower = new Follower(solution, new Playback(solution.trajectory));
  follower.playback.advance(solution.waypointTimes[0] + 2);
  const step = () => {
    const { playback } = follower;
    const [before] = playback.state.position;
    playback.advance(1e-3);
    return playback.state.position[0] - before;
  };
  const before = step();
  follower.retarget({ ...solution, problem: { ...solution.problem, targetPosition: [9, -1] } }, 2);
  expect(step()).toBeCloseTo(before, 5);
  while (!follower.playback.finished) expect(step()).toBeGreaterThan(-1e-9);
  expect([...follower.playback.state.position]).toEqual([expect.closeTo(9, 9), expect.closeTo(-1, 9)]);
});

test("beside a waypoint's fixed velocity, an empty cell is 0", () => {
  const draft = decodeLink(`${MOVE}&waypoint1.position=2,3&waypoint1.velocity=0.5,`);
  addAxis(draft);
  expect(solveDraft(draft).solution.problem.intermediatePositions).toEqual([
    { position: [2, 3, 0], velocity: [0.5, 0, 0] },
  ]);
});

test.each(['1.7e308', '-1e308', '1e150', '1e-150', '5e-324'])('%s in any cell is refused, or else drawn', (value) => {
  const keys = rowsOf(decodeLink(MOVE)).map(([key]) => key);
  for (const key of [...keys, 'minimumDuration']) {
    const draft = decodeLink(MOVE);
    if (key === 'minimumDuration') draft.settings[key] = value;
    else new Map(rowsOf(draft)).get(key)[0] = value;
    const points = pointsOf(draft).map((cells) => pointOf(cells.map(Number)));
    const view = new Viewport(points, 400, 400);
    const { solution, faults } = solveDraft(draft);
    const shown = [view.gridValues(0), points.map((point) => view.toPixels(point))];
    const result = solution ? [plotMotion(solution), explain(solution)] : faults[0].key;
    expect(String([shown, result]), key).not.toMatch(/NaN|Infinity/);
  }
});

const linkOf = (name: string) => PRESETS.find((preset) => preset.name.includes(name)).link;

test.each([
  // 12 s: 8 at full velocity, and 4 ramps of 1 s.
  [MOVE, 'x is the slowest axis. Limited by velocity for 67% of the time and jerk for 33%.'],
  [`${MOVE}&minimumDuration=20`, 'The minimum duration sets it; the axes could arrive sooner.'],
  [MOVE.replace('10,1', '0,0'), 'The axes are at their target already.'],
  [
    linkOf('common duration'),
    'x cannot arrive at any time between 2 s and 2.606 s, so the motion lasts to the end of that blocked interval.',
  ],
  [linkOf('straight line'), /^The axes keep to a straight line. Limited by .*acceleration \(y\)/],
  [`${MOVE}&currentVelocity=3,0&axisNames=lift,`, /^lift is the slowest axis.* It first brakes/],
  [linkOf('waypoints'), /^Limited by \w+ \((x, )?y\) for \d+% of the time/],
])('the headline of %s says what limits it', (link, words) => {
  expect(explain(solved(link))).toMatch(words);
});
