import { planWaypoints, type WaypointProblem } from '@typev/waypoints';
import { expect, test } from 'vitest';
import { LIMITS } from './support/paths.js';

const base: WaypointProblem = {
  ...LIMITS,
  currentPosition: [0, 0],
  intermediatePositions: [[2, 3], { position: [4, -1], stop: true }],
  targetPosition: [5, 2],
};

/** A value for every field, and what else it needs to matter. A new field does not compile without one. */
const CHANGES: { [Field in keyof Required<WaypointProblem>]: [WaypointProblem[Field], Partial<WaypointProblem>?] } = {
  currentPosition: [[1, 0]],
  currentVelocity: [1],
  currentAcceleration: [1],
  targetPosition: [[6, 2]],
  targetVelocity: [1],
  targetAcceleration: [1],
  maxVelocity: [1],
  maxAcceleration: [1],
  maxJerk: [1],
  minVelocity: [-1],
  minAcceleration: [-1],
  minPosition: [[0, -1], { targetVelocity: [0, 1], targetPosition: [5, -0.9] }],
  maxPosition: [[5, 3], { currentVelocity: [0, 2], currentPosition: [0, 2] }],
  period: [5],
  softLimits: [true, { currentVelocity: [4, 0], currentPosition: [-20, 0] }],
  enabled: [[true, false]],
  controlInterface: ['velocity'],
  synchronization: ['phase', { maxVelocity: [0.5, 5], maxAcceleration: [9, 1] }],
  minimumDuration: [20],
  durationDiscretization: ['discrete', { cycleTime: 0.1 }],
  cycleTime: [0.7, { durationDiscretization: 'discrete', cycleTime: 0.1 }],
  intermediatePositions: [[[1, 1]]],
  sectionMinimumDurations: [[0, 9, 0]],
  sectionLimits: [[null, { maxVelocity: 1 }, null]],
};

function outcomeOf(problem: WaypointProblem): unknown {
  try {
    return planWaypoints(problem).toJSON();
  } catch (error) {
    return (error as Error).message;
  }
}

test.each(Object.entries(CHANGES))(
  '%s changes the motion or is refused, also when it is inherited',
  (field, [value, setting]) => {
    const problem = { ...base, ...setting };
    const outcome = outcomeOf({ ...problem, [field]: value });
    expect(outcome).not.toEqual(planWaypoints(problem).toJSON());
    if (typeof outcome === 'string') expect(outcome).toContain(field);

    const others = Object.fromEntries(Object.entries(problem).filter(([key]) => key !== field));
    expect(outcomeOf(Object.setPrototypeOf(others, { [field]: value }) as WaypointProblem)).toEqual(outcome);
  },
);

test('softLimits settles onto a lowered limit without reversing', () => {
  for (const currentVelocity of [6, 8, 10]) {
    const limits = { maxVelocity: 0.5, maxAcceleration: 2.5, maxJerk: 1 };
    const problem = {
      ...limits,
      currentPosition: [0],
      currentVelocity,
      intermediatePositions: [[150]],
      targetPosition: 300,
    };
    expect(planWaypoints(problem).reverses(0)).toBe(true);
    expect(planWaypoints({ ...problem, softLimits: true }).reverses(0)).toBe(false);
  }
});
