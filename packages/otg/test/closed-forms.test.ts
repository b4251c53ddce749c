import { Axis, ClosedForms, Cubic, Profile } from '@typev/profiles';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { between, powerOfTen, runs, units } from '../../profiles/test/support/arbitraries.js';
import { rescaled } from '../../profiles/test/support/kinematics.js';
import { Input, plan, planDurations, Trajectory } from '../src/index.js';
import { continuedFrom, problemOf } from './support/check-trajectory.js';
import { checkedPlan, perAxis } from './support/expectations.js';
import { axesOf, restToRest } from './support/problems.js';

const RUNS = 1500;

/** An arm's values, round ones that make ties, and ones of any magnitude. */
const STYLES = [
  { value: between(-2, 2), limit: between(1, 20) },
  { value: fc.constantFrom(0, 1, -1, 0.5, 2, 4), limit: fc.constantFrom(0.5, 1, 2, 4) },
  {
    value: fc.tuple(fc.constantFrom(0, 1, -1, 1, -1), powerOfTen(-4, 3)).map(([sign, size]) => sign * size),
    limit: powerOfTen(-2, 5),
  },
];
const share = fc.oneof(between(-1, 1), between(-1, 1), fc.constantFrom(0, 1, -1));

const KINDS = {
  'from rest to rest': [({ from, to }) => ({ currentPosition: from, targetPosition: to }), {}],
  'on a line': [({ from, to }) => ({ currentPosition: from, targetPosition: to }), { synchronization: 'phase' }],
  'to rest': [
    ({ from, to, v, a }) => ({ currentPosition: from, targetPosition: to, currentVelocity: v, currentAcceleration: a }),
    {},
  ],
  'a jog': [
    ({ from, to, v, a }) => ({
      currentPosition: from,
      targetVelocity: to,
      currentVelocity: v,
      currentAcceleration: a,
      controlInterface: 'velocity',
    }),
    {},
  ],
};

function problems(states, options) {
  const axes = STYLES.map(({ value, limit }) => axesOf(fc.tuple(value, value, share, share, limit, limit, limit)));
  return fc
    .tuple(fc.oneof(...axes), fc.oneof(units, fc.constant({ length: 1, time: 1 })), fc.constantFrom(0, 0, 0, 4, 1e4))
    .map(([list, { length, time }, least]) => {
      const axisOf = ([from, to, v, a, maxVelocity, maxAcceleration, maxJerk]) =>
        rescaled(
          {
            ...states({ from, to, v: v * maxVelocity, a: a * maxAcceleration }),
            maxVelocity,
            maxAcceleration,
            maxJerk,
          },
          length,
          time,
        );
      return problemOf(list.map(axisOf), { ...options, minimumDuration: least * time });
    });
}

/**
 * No closed form takes a limit that differs by direction, or a target that accelerates. A last digit of either changes
 * nothing else.
 */
function inGeneral(problem) {
  const moves = (dof) =>
    problem.currentAcceleration[dof] !== 0 || problem.currentVelocity[dof] !== problem.targetVelocity[dof];
  if (problem.controlInterface[0] === 'velocity')
    return plan({
      ...problem,
      targetAcceleration: problem.maxAcceleration.map((limit, dof) => (moves(dof) ? 1e-60 * limit : 0)),
    });
  return plan({ ...problem, minAcceleration: problem.minAcceleration.map((limit) => limit * (1 + Number.EPSILON)) });
}

function expectSameMotion(quick, general) {
  expect(Math.abs(quick.duration - general.duration)).toBeLessThanOrEqual(1e-13 * general.duration);
  expect(quick.phaseSynchronized).toBe(general.phaseSynchronized);
  const sizes = perAxis(general, (dof) =>
    Math.max(
      ...general
        .segments(dof)
        .map(({ position, velocity }) => Math.abs(position) + Math.abs(velocity) * general.duration),
    ),
  );
  for (const time of [0, 0.01, 0.3, 0.5, 0.8, 0.999, 1].map((part) => part * general.duration)) {
    const [found, expected] = [quick, general].map((trajectory) => trajectory.at(time).position);
    expect(
      found.findIndex(
        (position, dof) => !(Math.abs(position - expected[dof]) <= 1e-12 * (sizes[dof] + Math.abs(position))),
      ),
    ).toBe(-1);
  }
}

describe.each(Object.entries(KINDS))('%s', (_, [states, options]) => {
  test('the closed form gives the answer of the general solver', () => {
    const holds = (problem) => expectSameMotion(checkedPlan(problem), inGeneral(problem));
    fc.assert(fc.property(problems(states, options), holds), runs(RUNS));
  });

  test('planning again from a sample gives the rest of the motion', () => {
    const holds = (problem, part) => {
      const first = plan({ ...problem, minimumDuration: 0 });
      const rest = { ...continuedFrom(problem, first.at(part * first.duration)), minimumDuration: 0 };
      expect(plan(rest).duration).toBeLessThanOrEqual(
        Math.max((1 - part + 1e-6) * first.duration, inGeneral(rest).duration * (1 + 1e-6)),
      );
    };
    fc.assert(fc.property(problems(states, options), between(0, 1), holds), runs(RUNS / 3));
  });

  // A control loop relies on this, and looks for no jump in a closed form where it would be too small to feel.
  test('the segments of a closed form join up to 1e-14 of the size of its motion', () => {
    const [forms, axis, profile] = [new ClosedForms(), new Axis(), new Profile()];
    const holds = (problem) => {
      Input.from(problem).packOrThrow().loadAxis(axis, 0);
      profile.duration = problem.minimumDuration;
      if (!forms.plan(axis, profile)) return;
      const { duration, count } = profile;
      const size = Math.abs(axis.p0) + (Math.abs(axis.v0) + (axis.aMax - axis.aMin) * duration) * duration;
      const reached = new Cubic();
      reached.startAt(axis);
      for (let index = 0; index <= count; index++) {
        const segment = profile.read(index);
        const miss = (key) => Math.abs(segment[key] - reached[key]);
        const step = miss('position') + (miss('velocity') + miss('acceleration') * duration) * duration;
        expect(step).toBeLessThanOrEqual(1e-14 * size);
        reached.copyFrom(segment.advance());
      }
    };
    fc.assert(fc.property(problems(states, options), holds), runs(RUNS));
  });

  test('a batch, a stored trajectory and position limits that are not reached agree to the last digit', () => {
    const holds = (problem) => {
      const trajectory = plan(problem);
      const time = 0.37 * trajectory.duration;
      expect(planDurations({ ...problem, dofs: trajectory.dofs })[0]).toBe(trajectory.duration);
      expect(Trajectory.fromJSON(JSON.stringify(trajectory)).at(time)).toEqual(trajectory.at(time));
      if (problem.controlInterface[0] === 'position')
        expect(plan({ ...problem, maxPosition: 1e30 }).at(time)).toEqual(trajectory.at(time));
    };
    fc.assert(fc.property(problems(states, options), holds), runs(RUNS / 5));
  });
});

test.each([
  ['no hold and no cruise', { pf: 0.25, vMax: 9, aMax: 9 }, 2],
  ['a hold', { pf: 6, vMax: 9 }, 6],
  ['a cruise', { pf: 4, aMax: 9 }, 6],
  ['both', { pf: 10, vMax: 2 }, 8],
  ['from a cruise', { pf: 4, v0: 1 }, 5],
  ['a jog', { velocityControl: true, vf: 3, a0: 1 }, 3.5],
])('a form solves %s itself', (_, fields, duration) => {
  const axis = Object.assign(new Axis(), {
    p0: 0,
    v0: 0,
    a0: 0,
    pf: 0,
    vf: 0,
    af: 0,
    vMax: 1,
    aMax: 1,
    jMax: 1,
    ...fields,
  });
  Object.assign(axis, { vMin: -axis.vMax, aMin: -axis.aMax });
  const form = new ClosedForms().of(axis);
  form.duration = 0;
  expect(form.applies(axis) && form.solve(axis)).toBe(true);
  expect(form.duration).toBeCloseTo(duration, 14);
  form.duration = 20;
  expect([form.solve(axis), form.duration]).toEqual([true, 20]);
  const [written, planned] = [new Profile(), Object.assign(new Profile(), { duration: 20 })];
  form.write(axis, written);
  expect(new ClosedForms().plan(axis, planned)).toBe(true);
  expect(planned.segments()).toEqual(written.segments());
});

test('a jog that is asked for less time than its acceleration needs to end takes that time', () => {
  const jog = {
    currentPosition: [0],
    currentAcceleration: 2,
    targetVelocity: 1.9,
    controlInterface: 'velocity',
    maxAcceleration: 5,
    maxJerk: 1,
  };
  expect(checkedPlan({ ...jog, minimumDuration: 0.1 }).duration).toBeCloseTo(2 + 2 * Math.sqrt(0.1), 12);
});

test('a line is led by the axis that its velocity limit holds back most', () => {
  expect(plan(restToRest([4, 3, 5], { maxVelocity: [1, 0.5, 1], synchronization: 'phase' })).limitingAxis).toBe(1);
});
