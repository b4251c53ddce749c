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
