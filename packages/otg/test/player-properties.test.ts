import fc from 'fast-check';
import { expect, test } from 'vitest';
import { axisOfAnyKind, between, runs, units } from '../../profiles/test/support/arbitraries.js';
import { rescaled } from '../../profiles/test/support/kinematics.js';
import { plan } from '../src/index.js';
import { problemOf } from './support/check-trajectory.js';
import { perAxis } from './support/expectations.js';
import { playback } from './support/playback.js';
import { axesOf } from './support/problems.js';

const slider = fc.array(
  fc.tuple(fc.oneof(fc.constantFrom(0, 1, 0.999, NaN), between(0, 1)), fc.constantFrom(1, 4, 25)),
  { minLength: 4, maxLength: 8 },
);

test('any plan, in any units, keeps its curve and its limits under any slider, can be paused, and ends', () => {
  const holds = (axes, { length, time }, speeds, cycles, isUneven) => {
    const problem = problemOf(axes.map((axis) => rescaled({ ...axis, targetAcceleration: 0 }, length, time)));
    const trajectory = plan(problem);
    fc.pre(trajectory.duration > 0 && !perAxis(trajectory, (dof) => trajectory.brakes(dof)).includes(true));
    const { maxVelocity, minVelocity, maxAcceleration, minAcceleration, maxJerk } = problem;
    const cycleTime = trajectory.duration / cycles;
    const { run, reach, cycle, expectSound } = playback(
      trajectory,
      { maxVelocity, minVelocity, maxAcceleration, minAcceleration, maxJerk },
      cycleTime,
    );
    let n = 0;
    for (const [speed, count] of speeds)
      run(speed, count, () => (isUneven ? cycleTime * [1, 0.5, 1.3, 3][n++ % 4] : undefined));
    reach(0);
    expect(cycle()).toMatch(/paused|finished/);
    reach(1, true);
    run(0, 20);
    expectSound();
  };
  fc.assert(
    fc.property(axesOf(axisOfAnyKind, 4), units, slider, fc.constantFrom(10, 100, 400), fc.boolean(), holds),
    runs(300),
  );
});

const wideSlider = fc.array(
  fc.tuple(fc.oneof(fc.constantFrom(-2, -1, 0, 1, 3, NaN), between(-2, 3)), fc.constantFrom(1, 4, 25, 80)),
  { minLength: 4, maxLength: 8 },
);
/** How far the player's limits on velocity, acceleration and jerk are above those of the plan. */
const room = fc.array(fc.constantFrom(1, 1, 1.3, 4, 30), { minLength: 3, maxLength: 3 });

test('from any time, backward and above 1, any plan keeps its curve and its limits, and reaches both its ends', () => {
  const holds = (axes, { length, time }, speeds, [v, a, j], cycles, startShare, isUneven) => {
    const problem = problemOf(axes.map((axis) => rescaled({ ...axis, targetAcceleration: 0 }, length, time)));
    const trajectory = plan(problem);
    fc.pre(trajectory.duration > 0 && !perAxis(trajectory, (dof) => trajectory.brakes(dof)).includes(true));
    const times = (values, factor) => Array.from(values as number[], (value) => value * factor);
    const limits = {
      maxVelocity: times(problem.maxVelocity, v),
      minVelocity: times(problem.minVelocity, v),
      maxAcceleration: times(problem.maxAcceleration, a),
      minAcceleration: times(problem.minAcceleration, a),
      maxJerk: times(problem.maxJerk, j),
    };
    const cycleTime = trajectory.duration / cycles;
    const options = { speedRange: [-2, 3], startTime: startShare * trajectory.duration } as const;
    const { run, reach, runOut, output, expectSound } = playback(trajectory, limits, cycleTime, options);
    run(0, 3);
    let n = 0;
    for (const [speed, count] of speeds)
      run(speed, count, () => (isUneven ? cycleTime * [1, 0.5, 1.3, 3, 0.1, 0.1][n++ % 6] : undefined));
    reach(3, true);
    expect([runOut(-2), output.time]).toEqual(['paused', 0]);
    expect(run(-1, 3)).toEqual(['paused']);
    expect(runOut(3)).toBe('finished');
    expectSound();
  };
  const [cycles, startShare] = [fc.constantFrom(10, 100, 300), fc.oneof(fc.constantFrom(0, 1), between(0, 1))];
  const inputs = [axesOf(axisOfAnyKind, 4), units, wideSlider, room, cycles, startShare, fc.boolean()] as const;
  fc.assert(fc.property(...inputs, holds), runs(200));
});
