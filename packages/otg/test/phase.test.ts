import { fastestProfile } from '@typev/profiles';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { between, genericAxis, powerOfTen, runs, withFields } from '../../profiles/test/support/arbitraries.js';
import { rescaled, startsWithinLimits } from '../../profiles/test/support/kinematics.js';
import { plan } from '../src/index.js';
import { axisOf, problemOf } from './support/check-trajectory.js';
import { about, axisDurations, checkedPlan, controlLoop, expectRelative } from './support/expectations.js';
import { lines, restToRest } from './support/problems.js';

const phase = { synchronization: 'phase' } as const;
const safePath = genericAxis.filter(startsWithinLimits);

/** Every axis has moved its ratio of what the first has. */
function expectOnLine({ problem, ratios }, { position }) {
  const along = ratios.map((ratio, dof) => (position[dof] - problem.currentPosition[dof]) / ratio);
  expect(Math.max(...along) - Math.min(...along)).toBeLessThan(1e-8);
}

test('different axes may bind on different limits', () => {
  const problem = restToRest([10, -20, 40], {
    ...phase,
    maxVelocity: [2, 99, 99],
    maxAcceleration: [99, 2, 99],
    maxJerk: [99, 99, 16],
  });
  const trajectory = checkedPlan(problem);
  expectRelative(trajectory.duration, 10 / 2 + 2 / 1 + 1 / 4);
  expect(trajectory.phaseSynchronized).toBe(true);
  expect([...trajectory.at(trajectory.duration / 2).velocity]).toEqual(about([2, -4, 8]));
  expect([trajectory.profileType(0), trajectory.profileType(1)]).toEqual([
    'UP UDDU ACC0_ACC1_VEL',
    'DOWN UDDU ACC0_ACC1_VEL',
  ]);
});

test('still, locked and disabled axes do not break the line', () => {
  const problem = restToRest([0, 2, 0, -8, 5], {
    ...phase,
    maxVelocity: [1, 1, 0, 1, 1],
    enabled: [true, true, true, true, false],
  });
  const trajectory = checkedPlan(problem);
  expect(trajectory.phaseSynchronized).toBe(true);
  expect([...trajectory.at(2).position]).toEqual(about([0, 0.25, 0, -1, 0]));
});

test('no motion at all is on the line', () => {
  expect(checkedPlan(restToRest([0, 0], phase))).toMatchObject({ duration: 0, phaseSynchronized: true });
});

test('the line waits for a slower axis that is only synchronized in time', () => {
  const problem = restToRest([2, 4, 18], { synchronization: ['phase', 'phase', 'time'], currentVelocity: [0, 0, 1] });
  const trajectory = checkedPlan(problem);
  expect(axisDurations(trajectory)).toEqual(about([19, 19, 19]));
  expect(trajectory.phaseSynchronized).toBe(true);
  for (const time of [0.1, 0.7, 18.6]) expectOnLine({ problem, ratios: [1, 2] }, trajectory.at(time));
});

test.each([
  { currentVelocity: [0.5, 0] },
  { currentAcceleration: [0.1, 0.200001] },
  { targetVelocity: [0.1, -0.2] },
  { targetAcceleration: [0, 0.1] },
])('input that is not collinear by %o gets time synchronization, and says so', (fields) => {
  const trajectory = checkedPlan(restToRest([2, 4], { ...phase, ...fields }));
  expect(trajectory.phaseSynchronized).toBe(false);
  expect(trajectory.toJSON().axes).toEqual(plan(restToRest([2, 4], fields)).toJSON().axes);
});

test('the line is given up where keeping it would break a limit', () => {
  // Axis 1 can take its acceleration away only slowly, and at that pace axis 0 would get too fast.
  const problem = restToRest([1, 2], {
    ...phase,
    currentAcceleration: [1, 2],
    maxVelocity: [0.5, 9],
    maxAcceleration: 2,
    maxJerk: [3, 0.5],
  });
  expect(checkedPlan(problem).phaseSynchronized).toBe(false);
});

test('a velocity limit that is lowered on the way brakes along the line', () => {
  const problem = restToRest([20, 10], { ...phase, currentVelocity: [3, 1.5], maxVelocity: [1, 9] });
  const trajectory = checkedPlan(problem);
  expect([trajectory.phaseSynchronized, trajectory.brakes(0)]).toEqual([true, true]);
  for (const time of [0.5, 2, 5]) expectOnLine({ problem, ratios: [2, 1] }, trajectory.at(time));
});

test('an axis that holds only rounding noise does not lead the line', () => {
  const stop = { currentPosition: [0, 0], controlInterface: 'velocity', maxAcceleration: 10, maxJerk: 500 };
  const trajectory = plan({ ...stop, ...phase, currentVelocity: [6e-31, -0.02], currentAcceleration: [2e-27, -0.04] });
  const alone = checkedPlan({ ...stop, currentVelocity: [0, -0.02], currentAcceleration: [0, -0.04] });
  expectRelative(trajectory.duration, alone.duration);
  expect(trajectory.segments(1)).toEqual(about(alone.segments(1)));
});

test('axes that differ in size by up to 1e12 stay on their line', () => {
  const holds = ({ problem, path }, sizes) => {
    const axes = sizes.map((size, dof) => rescaled(axisOf(problem, dof), size, 1));
    const trajectory = checkedPlan(problemOf(axes, phase));
    expect(trajectory.phaseSynchronized).toBe(true);
    expectRelative(trajectory.duration, fastestProfile(path).duration, 1e-9);
  };
  fc.assert(
    fc.property(lines(safePath), fc.array(powerOfTen(-6, 6), { minLength: 3, maxLength: 3 }), holds),
    runs(150),
  );
});

describe.each([
  [
    'from rest to rest',
    withFields(genericAxis, { currentVelocity: 0, currentAcceleration: 0, targetVelocity: 0, targetAcceleration: 0 }),
  ],
  ['between moving states', safePath],
  ['without a jerk limit', withFields(safePath, { maxJerk: Infinity, currentAcceleration: 0, targetAcceleration: 0 })],
  ['under velocity control', withFields(safePath, { controlInterface: 'velocity' })],
])('collinear input %s', (_, path) => {
  test('stays on the line, at the shortest duration that the line allows', () => {
    const holds = (line, share) => {
      const trajectory = checkedPlan(line.problem);
      expect(trajectory.phaseSynchronized).toBe(true);
      expectRelative(trajectory.duration, fastestProfile(line.path).duration, 1e-9);
      expectOnLine(line, trajectory.at(share * trajectory.duration));
    };
    fc.assert(fc.property(lines(path), between(0, 1), holds), runs(80));
  });

  test('stays on it with a minimum or discrete duration', () => {
    const holds = (line, options, share) => {
      const trajectory = checkedPlan({ ...line.problem, ...options });
      expect(trajectory.phaseSynchronized).toBe(true);
      expectOnLine(line, trajectory.at(share * trajectory.duration));
    };
    const options = fc.constantFrom({ minimumDuration: 7 }, { durationDiscretization: 'discrete', cycleTime: 0.1 });
    fc.assert(fc.property(lines(path), options, between(0, 1), holds), runs(40));
  });

  test('stays on it, and arrives on time, in a loop that plans anew on every cycle', () => {
    const holds = (line) => {
      const { otg, output, finish } = controlLoop(line.problem, plan(line.problem).duration / 399.5 || 1);
      let left = 0;
      const cycles = finish(() => {
        otg.reset();
        if (output.newCalculation && !output.trajectory.phaseSynchronized) left++;
      });
      expect(left).toBe(0);
      expect(cycles).toBe(plan(line.problem).duration > 0 ? 400 : 1);
      expectOnLine(line, output);
    };
    fc.assert(fc.property(lines(path), holds), runs(40));
  });
});

test('the ratio of the axes does not drift on a long last ramp', () => {
  const problem = {
    ...phase,
    currentPosition: [0.2936518706325524, 1.0371261129252856],
    targetPosition: [7.373083004649237, 2.0956240039501535],
    targetAcceleration: [0.5106450955474928, 0.07635030929279459],
    maxVelocity: [5.548261896661016, 2.966296990387067],
    maxAcceleration: [4.784916904828102, 2.3738421875059093],
    maxJerk: [4.172275382979306, 6.2965198781656],
  };
  const { otg, output, finish } = controlLoop(problem, 0.01);
  finish(() => {
    otg.reset();
    expect(output.trajectory.phaseSynchronized).toBe(output.newCalculation);
  });
});

test.each([1e20, Number.MAX_VALUE])(
  'velocities off the line stay off it when one direction is limited only by %d',
  (huge) => {
    const trajectory = plan({
      ...phase,
      currentPosition: [0, 0],
      currentVelocity: [-2, 0],
      targetPosition: [-1, -1],
      targetVelocity: [-5, -5],
      maxVelocity: [10, 10],
      minVelocity: [-huge, -huge],
      maxAcceleration: [4, 4],
      minAcceleration: [-Infinity, -Infinity],
      maxJerk: [Infinity, Infinity],
      minimumDuration: 3,
    });
    expect(trajectory.phaseSynchronized).toBe(false);
    expect(trajectory.at(0.01).velocity[0]).toBeCloseTo(-2 + 4 * 0.01, 12);
  },
);
