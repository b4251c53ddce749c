import { expect, test } from 'vitest';
import { plan, planDurations, Trajectory } from '../src/index.js';
import { checkedPlan, errorOf, expectRelative } from './support/expectations.js';

const turntable = {
  currentPosition: [350],
  targetPosition: 10,
  maxVelocity: 100,
  maxAcceleration: 50,
  maxJerk: 200,
  period: 360,
};
const endOf = (trajectory) => [...trajectory.at(trajectory.duration).position];

test.each([
  ['the shorter way', {}, 370],
  ['from many turns away', { currentPosition: [-3590], targetPosition: 7200 }, -3600],
  ['to the target as given, at a tie', { currentPosition: [190] }, 10],
  ['to the target as given, at a tie from below', { currentPosition: [-170] }, 10],
  ['on past its stop at 853, since turning back takes longer', { currentVelocity: 100, maxAcceleration: 10 }, 1090],
  ['forward, if it cannot go back', { targetPosition: 340, minVelocity: 0 }, 700],
  ['the longer way, if that is the faster', { targetPosition: 300, minVelocity: -1 }, 660],
  ['to an equivalent within its range', { minPosition: 0, maxPosition: 360 }, 10],
  ['to an equivalent of a target outside its range', { targetPosition: -20, minPosition: 0, maxPosition: 360 }, 340],
  ['nowhere, from an equivalent', { currentPosition: [730] }, 730],
])('an axis that wraps goes %s', (_, change, end) => {
  const trajectory = plan({ ...turntable, ...change });
  expect(endOf(trajectory)).toEqual([end]);
  expect(trajectory.segments(0)).toEqual(
    checkedPlan({ ...turntable, ...change, period: undefined, targetPosition: end }).segments(0),
  );
});

test('a period far below the way leaves no step at the start', () => {
  const state = {
    currentPosition: [-479.55],
    currentVelocity: 340.4895,
    currentAcceleration: -0.00568,
    targetVelocity: 340.4907,
  };
  const trajectory = plan({
    ...state,
    targetPosition: 0,
    maxVelocity: 1766,
    maxAcceleration: 6e4,
    maxJerk: 2.88e-4,
    period: 1e-9,
  });
  expect(trajectory.at(0.5).position[0]).toBeCloseTo(-479.55 + 340.4895 / 2 - 0.00568 / 8, 4);
  const segments = trajectory.segments(0);
  for (const [index, { position, velocity, acceleration, jerk, duration: t }] of segments.slice(0, -1).entries()) {
    expect(position + t * (velocity + t * (acceleration / 2 + (t * jerk) / 6))).toBeCloseTo(
      segments[index + 1].position,
      9,
    );
  }
});

test('no equivalent is reached sooner', () => {
  let seed = 5;
  const signed = () => (2 * (seed = (seed * 48271) % 2147483647)) / 2147483647 - 1;
  for (let n = 0; n < 1500; n++) {
    const period = 1.2 + signed();
    const problem = {
      currentPosition: [3 * signed()],
      currentVelocity: 2 * signed(),
      currentAcceleration: signed(),
      targetVelocity: n % 2 ? signed() : 0,
      targetAcceleration: n % 4 === 1 ? 0.5 * signed() : 0,
      maxVelocity: 1.5,
      minVelocity: -1.7 + 0.5 * signed(),
      maxAcceleration: 1.5 + signed(),
      maxJerk: n % 5 ? 2 + signed() : Infinity,
    };
    const target = signed();
    const all = planDurations({
      ...problem,
      dofs: 1,
      targetPosition: Array.from({ length: 201 }, (_, k) => target + (k - 100) * period),
    });
    expectRelative(plan({ ...problem, targetPosition: target, period }).duration, Math.min(...all));
  }
});

test('each axis has its own period, also on a line, in a batch and in the stored problem', () => {
  const problem = { ...turntable, currentPosition: [350, 350], period: [360, Infinity], synchronization: 'phase' };
  const trajectory = plan(problem);
  expect([endOf(trajectory), trajectory.phaseSynchronized]).toEqual([[370, 10], true]);
  expect(planDurations({ ...problem, dofs: 2 })[0]).toBe(trajectory.duration);
  const restored = Trajectory.fromJSON(JSON.stringify(trajectory));
  expect(restored.toJSON().problem).toMatchObject({ targetPosition: [370, 10], period: [360, 'Infinity'] });
  expect(restored.minimumDuration(0)).toBe(plan(turntable).duration);
});

test.each([0, -360, NaN])('a period of %d is refused', (value) => {
  expect(errorOf(() => plan({ ...turntable, currentPosition: [0, 0], period: [360, value] }))).toMatchObject({
    code: 'invalid-input',
    field: 'period',
    dof: 1,
    value,
  });
});

test('a range without any equivalent is refused', () => {
  expect(errorOf(() => plan({ ...turntable, minPosition: 300, maxPosition: 360 }))).toMatchObject({
    field: 'targetPosition',
    value: 10,
  });
});
