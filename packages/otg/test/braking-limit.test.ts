import { Input, Otg, Output, plan, planDurations, Player, StreamPlayer, Tracker, Trajectory } from '@typev/otg';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { axisOfAnyKind, between, powerOfTen, runs, units } from '../../profiles/test/support/arbitraries.js';
import { mirrored, rescaled, startsWithinLimits, stateAfter } from '../../profiles/test/support/kinematics.js';
import { continuedFrom, problemOf } from './support/check-trajectory.js';
import { checkedPlan, controlLoop, errorOf, expectRelative } from './support/expectations.js';
import { randomSource, sine } from './tracker-support.js';

const DT = 0.002;
/** It starts gently and stops hard. */
const BASE = { maxVelocity: 1, maxAcceleration: 0.5, maxDeceleration: 2, maxJerk: 20 };
const from = (velocity, fields = {}) => ({ ...BASE, currentPosition: [0], currentVelocity: velocity, ...fields });
const jog = (velocity, targetVelocity, fields = {}) =>
  from(velocity, { controlInterface: 'velocity', targetVelocity, ...fields });
/** From 1 at a limit of 2, with ramps of 0.1 s. */
const STOP = { time: 0.6, way: 0.3 };

/** Runs `update` and holds each output to the limit that applies to it. */
function expectWithin({ maxAcceleration, maxDeceleration }, cycles, update) {
  let [speedingUp, braking] = [0, 0];
  for (let cycle = 0; cycle < cycles; cycle++) {
    const { velocity, acceleration } = update(cycle);
    velocity.forEach((v, dof) => {
      if (Math.abs(v) < 1e-9) return;
      if (v * acceleration[dof] > 0) speedingUp = Math.max(speedingUp, Math.abs(acceleration[dof]));
      else braking = Math.max(braking, Math.abs(acceleration[dof]));
    });
  }
  expect(speedingUp).toBeLessThanOrEqual(maxAcceleration * (1 + 2e-7));
  expect(braking).toBeLessThanOrEqual(maxDeceleration * (1 + 2e-7));
  return { speedingUp, braking };
}

const stepping = (generator, input, edit = (_cycle) => {}) => {
  const output = new Output(input.dofs);
  return (cycle) => {
    edit(cycle);
    generator.update(input, output);
    output.passToInput(input);
    return output;
  };
};

describe.each([1, -1])('going the way %i', (side) => {
  test('a stop takes the way that the braking limit gives', () => {
    const stop = checkedPlan(jog(side, 0));
    expectRelative(stop.duration, STOP.time);
    expectRelative(stop.at(stop.duration).position[0], side * STOP.way);
  });

  test('a move starts under the one limit and stops under the other', () => {
    // The start takes 2.025 s, and each of the two changes covers half its time at full speed.
    const move = checkedPlan(from(0, { targetPosition: 5 * side }));
    expectRelative(move.duration, 5 + 0.5 * (2.025 + STOP.time));
    expect(move.reverses(0)).toBe(false);
    expect(move.peaks(0).acceleration).toMatchObject(side > 0 ? { min: -2, max: 0.5 } : { min: -0.5, max: 2 });
  });

  test('a reversal brakes under the one limit and leaves under the other', () => {
    expectRelative(checkedPlan(jog(side, -side, { maxJerk: Infinity })).duration, 1 / 2 + 1 / 0.5);
    // Ramps of 0.1 and 0.075 s lose 0.19375, and one of 0.025 s gains 0.00625. The holds do the rest.
    const reversal = checkedPlan(jog(side, -side));
    expectRelative(reversal.duration, 0.175 + (1 - 0.19375) / 2 + 0.025 + (1 - 0.00625) / 0.5);
    expect(reversal.brakes(0)).toBe(false);
    const [before, after] = reversal.limits(0).acceleration;
    expect([before, after].map(({ min, max }) => side * (side > 0 ? min : max))).toEqual([-2, -0.5]);
    expect(reversal.at(after.from).velocity[0]).toBeCloseTo(0, 12);
    expect(reversal.peaks(0).acceleration.nearest).toMatchObject({ field: 'maxDeceleration', share: 1 });
  });

  test('a lowered velocity limit is reached under the braking limit, although the other would save time', () => {
    const slowed = checkedPlan(from(side, { targetPosition: 5 * side, maxVelocity: 0.1, maxJerk: Infinity }));
    expect(slowed.brakes(0)).toBe(true);
    expectRelative(slowed.at(0.45).velocity[0], 0.1 * side);
  });

  test('a jog stops at a position limit from the last instant', () => {
    const trajectory = plan(jog(side, side, { minPosition: -2, maxPosition: 2 }));
    expectRelative(trajectory.duration, 2 - STOP.way + STOP.time);
    expect(trajectory.at(trajectory.duration).position[0]).toBe(2 * side);
  });

  test('a turn before a position limit leaves within the limit on speeding up', () => {
    const move = from(side, {
      targetPosition: 0,
      minimumDuration: 20_000,
      minPosition: -0.29999,
      maxPosition: 0.29999,
    });
    const { min, max } = checkedPlan(move).positionExtrema(0);
    expectRelative(Math.max(max, -min), 0.29999, 1e-9);
    // Braking on at 2 through zero velocity would turn at 0.29917.
    expect(errorOf(() => plan({ ...move, minPosition: -0.2993, maxPosition: 0.2993 })).code).toBe('position-limit');
  });

  test.each([Otg, Tracker])('the stop for an error takes that way too', (Generator) => {
    const input = Input.from(jog(side, side));
    const generator = new Generator(1, DT, { onError: 'brake' });
    const update = stepping(generator, input, (cycle) => cycle === 1 && (input.targetVelocity[0] = NaN));
    expectWithin(BASE, 400, update);
    expectRelative(input.currentPosition[0], side * (DT + STOP.way), 1e-9);
  });

  test('a tracked step takes as long as the planned move, and is not passed', () => {
    const problem = from(-0.5 * side, { targetPosition: side });
    const [input, tracker] = [Input.from(problem), new Tracker(1, DT)];
    const update = stepping(tracker, input);
    const peaks = expectWithin(BASE, Math.ceil(plan(problem).duration / DT) + 1, (cycle) => {
      expect(side * input.currentPosition[0]).toBeLessThanOrEqual(1 + 1e-12);
      return update(cycle);
    });
    expect(tracker.caught).toBe(true);
    expect(peaks).toEqual({ speedingUp: expect.closeTo(0.5, 9), braking: expect.closeTo(2, 9) });
  });
});

test('an axis that runs on past a target at which it brakes hard does not speed up as hard', () => {
  const { input, otg } = controlLoop(from(0, { targetPosition: 1, targetVelocity: 0.3, targetAcceleration: -2 }), DT);
  expectWithin(BASE, 2000, stepping(otg, input));
  expect(input.currentAcceleration[0]).toBe(0);
});

test.each(['position', 'velocity'] as const)(
  'under %s control, a tiny limit backward does not spoil a stop',
  (control) => {
    // It is bound to reach 0.001 forward, and must brake from there.
    const problem = from(-0.099, { currentAcceleration: 2, minAcceleration: -1e-9, controlInterface: control });
    const stop = plan({
      ...problem,
      controlInterface: 'velocity',
      maxAcceleration: 2,
      maxDeceleration: undefined,
      minAcceleration: -2,
    });
    const trajectory = checkedPlan({ ...problem, targetPosition: stop.at(stop.duration).position });
    expectRelative(trajectory.duration, stop.duration, 1e-4);
    expectRelative(trajectory.peaks(0).velocity.max, 0.001, 1e-6);
  },
);

test('an axis that may not brake keeps its velocity in the stop for an error', () => {
  const input = Input.from(jog(1, 1, { maxJerk: Infinity, maxDeceleration: undefined, maxAcceleration: 0 }));
  const update = stepping(new Tracker(1, DT, { onError: 'brake' }), input);
  update(0);
  input.targetVelocity[0] = NaN;
  expect(update(1).velocity[0]).toBe(1);
});

test.each([Otg, Tracker])('the greatest double as a limit still gives a stop for an error', (Generator) => {
  const input = Input.from(jog(1, 2, { maxJerk: Infinity, maxDeceleration: Number.MAX_VALUE }));
  const generator = new Generator(1, DT, { onError: 'brake' });
  const update = stepping(generator, input, (cycle) => cycle === 1 && (input.targetVelocity[0] = NaN));
  expect([0, 1].map((cycle) => update(cycle).velocity[0])).toEqual([expect.closeTo(1.001, 12), 0]);
});

test('a jog that reverses with time to spare changes its velocity evenly', () => {
  const { acceleration } = checkedPlan(jog(1, -1, { minimumDuration: 10 })).peaks(0);
  expect(acceleration.size).toBeCloseTo(0.2, 3);
});

test('a line keeps the braking limit of each axis, also where only one has it', () => {
  const line = { ...BASE, currentPosition: [0, 0], currentVelocity: [-0.4, 0.8], targetPosition: [1, -2] };
  expect(checkedPlan({ ...line, synchronization: 'phase' }).phaseSynchronized).toBe(true);
  const input = Input.from({ ...line, maxDeceleration: undefined, synchronization: 'phase' });
  input.maxDeceleration[0] = 0.1;
  const mixed = plan(input.toProblem());
  expect(mixed.phaseSynchronized).toBe(true);
  expect(mixed.peaks(0).acceleration.nearest).toMatchObject({ field: 'maxDeceleration', share: expect.closeTo(1, 9) });
});

test('the limit is part of the JSON, of a batch and of an input', () => {
  const problem = from(1, { targetPosition: -1, maxDeceleration: [Infinity] });
  const trajectory = plan(problem);
  const restored = Trajectory.fromJSON(JSON.stringify(trajectory));
  expect(restored.limits(0)).toEqual(trajectory.limits(0));
  expect(restored.minimumDuration(0)).toBe(trajectory.duration);
  expect(planDurations({ ...problem, dofs: 1, maxDeceleration: [2, Infinity] })[1]).toBe(trajectory.duration);
  const input = Input.from(problem);
  input.maxDeceleration = undefined;
  expect(input.toProblem()).not.toHaveProperty('maxDeceleration');
});

test.each([
  [{ maxDeceleration: -2 }, 'invalid-input', 'maxDeceleration', 'must be 0 or more'],
  [{ maxDeceleration: NaN }, 'invalid-input', 'maxDeceleration', 'must be 0 or more'],
  [{ maxDeceleration: 0 }, 'no-solution', 'maxDeceleration', 'cannot be reached'],
  [{ targetVelocity: 1, targetAcceleration: 1 }, 'invalid-input', 'targetAcceleration', 'from -2 to 0.5'],
  [{ targetAcceleration: -1 }, 'invalid-input', 'targetAcceleration', 'from -0.5 to 0.5'],
  [jog(1, 0, { maxJerk: Infinity, maxDeceleration: Infinity }), 'invalid-input', 'maxDeceleration', 'must be finite'],
])('%j is refused', (fields, code, field, words) => {
  const error = errorOf(() => plan(from(1, { targetPosition: 5, ...fields })));
  expect(error).toMatchObject({ code, field, dof: 0, message: expect.stringContaining(words) });
});

describe('a player', () => {
  const problem = { ...BASE, currentPosition: [0, 0], currentVelocity: [-0.8, 0.5], targetPosition: [3, -2] };

  test('pauses under the braking limit, and keeps both at any speed', () => {
    const [trajectory, output, random] = [plan(problem), new Output(2), randomSource(1)];
    const player = new Player(trajectory, problem, DT, { speedRange: [-1, 2] });
    const { braking } = expectWithin(BASE, 20_000, (cycle) => {
      if (cycle % 500 === 499) player.speed = random.pick([0, 1, 1, 2, 0.5, -1]);
      player.update(output);
      return output;
    });
    expect(braking).toBeGreaterThan(1.9);
  });

  test('refuses a plan that brakes harder than its limit', () => {
    const error = errorOf(() => new Player(plan(problem), { ...BASE, maxDeceleration: 1 }, DT));
    expect(error).toMatchObject({ field: 'maxDeceleration', dof: 0 });
  });
});

test('a stream refuses a plan with a braking limit, which its pauses would not keep', () => {
  const rest = {
    start: 0,
    duration: 0,
    segments: [new Float64Array(5)],
    firstPoint: 1,
    pointTimes: new Float64Array(),
  };
  const answer = () => new StreamPlayer([0], {}, DT).answer({ ...rest, limits: BASE, values: [], isLast: false });
  expect(errorOf(answer).field).toBe('maxDeceleration');
});

describe('a tracker', () => {
  test('reproduces a signal that brakes harder than it may speed up', () => {
    const signal = plan(
      from(0, { currentVelocity: -0.5, targetPosition: 1, maxAcceleration: 0.45, maxDeceleration: 1.9 }),
    );
    const [input, tracker] = [Input.from(from(-0.5, { targetPosition: 0 })), new Tracker(1, DT)];
    const update = stepping(tracker, input, (cycle) => {
      const { position, velocity, acceleration } = signal.at((cycle + 1) * DT);
      Object.assign(input, { targetPosition: position, targetVelocity: velocity, targetAcceleration: acceleration });
    });
    for (let cycle = 0; cycle * DT < signal.duration; cycle++) {
      update(cycle);
      expect(tracker.caught).toBe(true);
    }
  });

  test('keeps both limits for any signal', () => {
    const random = randomSource(2);
    for (let scene = 0; scene < 40; scene++) {
      const limits = { maxAcceleration: random.spread(0.5, 8), maxDeceleration: random.spread(0.5, 8) };
      const range = random.pick([{}, { minPosition: -0.3, maxPosition: 0.3 }]);
      const input = Input.from(from(0, { ...limits, ...range, maxJerk: random.pick([5, 500, Infinity]) }));
      const signal = sine(random.spread(0.05, 1), random.spread(1, 10));
      const aim = (cycle) =>
        ([input.targetPosition[0], input.targetVelocity[0], input.targetAcceleration[0]] = signal(cycle * DT));
      const { braking } = expectWithin(limits, 2000, stepping(new Tracker(1, DT), input, aim));
      expect(braking).toBeGreaterThan(0);
    }
  });
});

describe('any axis with a braking limit', () => {
  const hasRoom = (axis) => Math.min(axis.maxAcceleration, -axis.minAcceleration, axis.maxJerk) > 0;
  const braked = fc
    .tuple(axisOfAnyKind.filter(hasRoom), powerOfTen(-1, 1))
    .map(([axis, maxDeceleration]) => ({ ...axis, targetAcceleration: 0, maxDeceleration }));
  const several = fc.array(braked, { minLength: 1, maxLength: 3 });
  const problemFor = (axes, fields = {}) =>
    problemOf(axes, { maxDeceleration: axes.map((x) => x.maxDeceleration), ...fields });
  const durationOf = (...axes) => checkedPlan(problemFor(axes)).duration;
  const expectAtMost = (duration, most) => void expect(duration).toBeLessThanOrEqual(most * (1 + 1e-9));

  test('is never slower than under the lower of its limits', () => {
    const lower = ({ maxDeceleration, ...axis }) => ({
      ...axis,
      maxAcceleration: Math.min(axis.maxAcceleration, maxDeceleration),
      minAcceleration: Math.max(axis.minAcceleration, -maxDeceleration),
    });
    const holds = (axes) => expectAtMost(durationOf(...axes), plan(problemOf(axes.map(lower))).duration);
    const notTooFast = (axis) => startsWithinLimits({ ...axis, maxAcceleration: Infinity, minAcceleration: -Infinity });
    fc.assert(fc.property(fc.array(braked.filter(notTooFast), { minLength: 1, maxLength: 3 }), holds), runs(600));
  });

  test('is never slower than a motion without a reversal', () => {
    const holds = ({ maxDeceleration, ...axis }) => {
      const forward = {
        ...axis,
        currentVelocity: Math.abs(axis.currentVelocity),
        targetVelocity: Math.abs(axis.targetVelocity),
      };
      const signed = plan(problemOf([{ ...forward, minAcceleration: -maxDeceleration }]));
      fc.pre(signed.peaks(0).velocity.min >= 0);
      expectAtMost(durationOf({ ...forward, maxDeceleration }), signed.duration);
    };
    const symmetric = braked.filter((axis) => axis.minVelocity === -axis.maxVelocity);
    fc.assert(fc.property(symmetric, holds), runs(300));
  });

  test('gets to rest no later than by a stop and a fresh start, and can take any longer time', () => {
    const holds = (given, stretch) => {
      const problem = problemFor([{ ...given, targetVelocity: 0 }]);
      const stop = plan({ ...problem, controlInterface: 'velocity' });
      const { duration } = checkedPlan(problem);
      expectAtMost(duration, stop.duration + plan(continuedFrom(problem, stop.at(stop.duration))).duration);
      expect(checkedPlan({ ...problem, minimumDuration: stretch * duration }).duration).toBe(stretch * duration);
    };
    // A start that is too fast has to get under its limit first, which a stop need not.
    const limited = braked.filter(
      (axis) => axis.maxAcceleration - axis.minAcceleration < Infinity && startsWithinLimits(axis),
    );
    fc.assert(fc.property(limited, between(1.001, 3), holds), runs(400));
  });

  test('takes as long mirrored, and in other units', () => {
    const holds = ({ maxDeceleration, ...axis }, { length, time }) => {
      const other = {
        ...rescaled(mirrored(axis), length, time),
        maxDeceleration: (maxDeceleration * length) / time ** 2,
      };
      expectRelative(durationOf(other), time * durationOf({ ...axis, maxDeceleration }), 1e-4);
    };
    fc.assert(fc.property(braked, units, holds), runs(300));
  });

  test('is sampled on its segments, also from its JSON, and takes no longer when planned again from there', () => {
    const holds = (axes, share) => {
      const problem = problemFor(axes);
      const trajectory = plan(problem);
      const time = share * trajectory.duration;
      expect([...Trajectory.fromJSON(JSON.stringify(trajectory)).at(time).position]).toEqual([
        ...trajectory.at(time).position,
      ]);
      let start = 0;
      for (const segment of trajectory.segments(0)) {
        const middle = stateAfter(segment, segment.duration / 2).position;
        expect(trajectory.at(start + segment.duration / 2).position[0]).toBeCloseTo(middle, 7);
        start += segment.duration;
      }
      const { duration } = checkedPlan(continuedFrom(problem, trajectory.at(time)));
      expect(duration).toBeLessThanOrEqual((1 - share + 1e-6) * trajectory.duration);
    };
    fc.assert(fc.property(several, between(0.01, 0.99), holds), runs(400));
  });

  test('meets just the durations outside its blocked intervals', () => {
    const holds = (axis, stretch) => {
      const shortest = plan(problemFor([axis]));
      const minimumDuration = stretch * shortest.duration;
      const blocked = shortest
        .blockedIntervals(0)
        .find(([start, end]) => minimumDuration > start && minimumDuration < end);
      expectRelative(
        checkedPlan(problemFor([axis], { minimumDuration })).duration,
        blocked?.[1] ?? minimumDuration,
        1e-9,
      );
    };
    fc.assert(fc.property(braked, between(1.001, 4), holds), runs(300));
  });
});
