import { Input } from '@typev/otg';
import {
  MAX_WAYPOINTS,
  planWaypoints,
  WaypointPlanner,
  type WaypointOptions,
  type WaypointProblem,
} from '@typev/waypoints';
import { expect, test } from 'vitest';
import { LIMITS, through } from './support/paths.js';

const good = through(
  [
    [0, 0],
    [1, 1],
    [2, 0],
    [3, 1],
  ],
  LIMITS,
);
const second = (waypoint: unknown) => ({ intermediatePositions: [[1, 1], waypoint] });
const position = [2, 0];

test.each<[object, string, number?]>([
  [{ maxDeceleration: 2 }, 'maxDeceleration'],
  [{ softTargetVelocity: true }, 'softTargetVelocity'],
  [second([2, NaN]), 'intermediatePositions[1]', 1],
  [second([2, '0']), 'intermediatePositions[1]', 1],
  [second([2]), 'intermediatePositions[1]'],
  [second(2), 'intermediatePositions[1]'],
  [second(null), 'intermediatePositions[1]'],
  [second({}), 'intermediatePositions[1].position'],
  [second({ position: [Infinity, 0] }), 'intermediatePositions[1].position', 0],
  [second({ position, velocity: [0, 3] }), 'intermediatePositions[1].velocity', 1],
  [second({ position, velocity: [0] }), 'intermediatePositions[1].velocity'],
  [second({ position, acceleration: [4, 0] }), 'intermediatePositions[1].acceleration', 0],
  [second({ position, velocity: 2, acceleration: [0, 1] }), 'intermediatePositions[1].acceleration', 1],
  [second({ position, velocity: 2, acceleration: [0, -1] }), 'intermediatePositions[1].acceleration', 1],
  [second({ position, velocity: 1, stop: true }), 'intermediatePositions[1].velocity', 0],
  [second({ position, dwell: -1 }), 'intermediatePositions[1].dwell'],
  [second({ position, dwell: 1, stop: false }), 'intermediatePositions[1].stop'],
  [second({ position, stop: 1 }), 'intermediatePositions[1].stop'],
  [second({ position, speed: 1 }), 'intermediatePositions[1].speed'],
  [{ intermediatePositions: 'none' }, 'intermediatePositions'],
  [{ intermediatePositions: new Array(MAX_WAYPOINTS + 1) }, 'intermediatePositions'],
  [{ intermediate_positions: [] }, 'intermediate_positions'],
  [{ maxjerk: 1 }, 'maxjerk'],
  [{ sectionMinimumDurations: [0, 0] }, 'sectionMinimumDurations'],
  [{ sectionMinimumDurations: [0, NaN, 0] }, 'sectionMinimumDurations[1]'],
  [{ sectionLimits: [null] }, 'sectionLimits'],
  [{ sectionLimits: [null, 1, null] }, 'sectionLimits[1]'],
  [{ sectionLimits: [null, { maxjerk: 1 }, null] }, 'sectionLimits[1].maxjerk'],
  [{ sectionLimits: [null, { maxJerk: [1, -1] }, null] }, 'sectionLimits[1].maxJerk', 1],
  [{ sectionLimits: [null, null, { maxVelocity: 0.1 }], targetVelocity: [0, 1] }, 'targetVelocity', 1],
  [{ maxVelocity: undefined }, 'maxVelocity', 0],
  [{ minAcceleration: [-1, 1] }, 'minAcceleration', 1],
  [{ minPosition: 1, maxPosition: 0 }, 'minPosition', 0],
  [{ targetPosition: undefined }, 'targetPosition'],
  [{ currentVelocity: [0, NaN] }, 'currentVelocity', 1],
  [{ synchronization: 'none' }, 'synchronization', 0],
  [{ controlInterface: ['position', 'velocity'] }, 'controlInterface', 1],
  [{ durationDiscretization: 'discrete' }, 'cycleTime'],
  [{ period: [1, 0] }, 'period', 1],
  [{ period: NaN }, 'period', 0],
  [{ period: 4, minPosition: 0, maxPosition: 1.5 }, 'intermediatePositions[1]', 0],
  [{ softLimits: 1 }, 'softLimits'],
  [{ minimumDuration: -1 }, 'minimumDuration'],
])('bad problem %# is refused', (change, field, dof) => {
  const message = expect.stringContaining(dof === undefined ? field : `${field} of axis ${dof}`);
  expect(() => planWaypoints({ ...good, ...change })).toThrow(
    expect.objectContaining({ code: 'invalid-input', field, dof, message }),
  );
});

test.each([{ effort: -1 }, { effort: 0.5 }, { effort: 101 }, { efort: 1 }, { previous: {} }, null])(
  'the options %j are refused',
  (options) => {
    expect(() => planWaypoints(good, options as WaypointOptions)).toThrow(
      expect.objectContaining({ code: 'invalid-input' }),
    );
  },
);

test('many axes allow fewer waypoints', () => {
  const point = new Float64Array(100);
  const problem = {
    ...LIMITS,
    currentPosition: point,
    targetPosition: point,
    intermediatePositions: new Array(100_001).fill(point),
  };
  expect(() => planWaypoints(problem)).toThrow('at most 100000 are allowed for 100 axes');
});

test('what is not a problem is refused', () => {
  expect(() => planWaypoints(undefined as unknown as WaypointProblem)).toThrow('problem is undefined');
  expect(() => new WaypointPlanner(good).refine(NaN)).toThrow('steps is NaN');
});

test('a limit of zero that blocks a section is named with its waypoint and axis', () => {
  const problem = through(
    [
      [5, 0, 0],
      [5, 1, 1],
      [5, 2, 0],
      [5, 3, 1],
    ],
    { ...LIMITS, minVelocity: 0 },
  );
  const message = expect.stringMatching(/^on the way to intermediatePositions\[1\]: minVelocity of axis 2 is 0/);
  expect(() => planWaypoints(problem)).toThrow(expect.objectContaining({ code: 'no-solution', dof: 2, message }));
});

test("an Input's arrays can be passed on as they are", () => {
  const { minVelocity, minAcceleration } = new Input(2);
  expect(planWaypoints({ ...good, minVelocity, minAcceleration }).duration).toBe(planWaypoints(good).duration);
});
