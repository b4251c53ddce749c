import { Input, Otg, Output, plan, planDurations, Trajectory } from '@typev/otg';
import { expect, test } from 'vitest';
import { motionFault } from '../../profiles/test/support/check-motion.js';
import { stateAfter } from '../../profiles/test/support/kinematics.js';
import { axisOf, continuedFrom, trajectoryFault } from './support/check-trajectory.js';
import { randomLimits, randomSource, stepFault } from './tracker-support.js';

const RUNS = Number(process.env.TYPEV_RUNS ?? 150);

/** A random motion within the limits, by the tests' own integration: proof that its ends can be joined in its range. */
function witness(random, { maxVelocity, minVelocity, maxAcceleration, minAcceleration, maxJerk }) {
  const ramp = Math.min(maxAcceleration / maxJerk, Math.sqrt(maxVelocity / maxJerk));
  for (;;) {
    let state = {
      position: 0,
      velocity: random.signed(maxJerk * ramp * ramp),
      acceleration: random.signed(maxJerk * ramp),
    };
    const segments = Array.from({ length: random.pick([2, 3, 5]) }, () => {
      const segment = {
        ...state,
        duration: random.between(0.1, 2) * ramp,
        jerk: random.pick([1, -1, random.signed()]) * 0.99 * maxJerk,
      };
      state = stateAfter(segment);
      return segment;
    });
    const states = segments.flatMap((segment) =>
      Array.from({ length: 41 }, (_, step) => stateAfter(segment, (segment.duration * step) / 40)),
    );
    const allowed = states.every(({ velocity: v, acceleration: a }) => {
      const onRamp = (a * a) / (2 * maxJerk);
      return v + onRamp < maxVelocity && v - onRamp > minVelocity && a < maxAcceleration && a > minAcceleration;
    });
    if (allowed) return { start: segments[0], end: state, motion: Trajectory.fromSegments([segments]) };
  }
}

function excursion(problem, trajectory, dof) {
  const { min, max } = trajectory.positionExtrema(dof);
  const limit = (values) => values[dof] ?? values;
  return Math.max(max - limit(problem.maxPosition), limit(problem.minPosition) - min) / (max - min || 1);
}

test('where some motion stays in the range, one of the same duration is found, and replanning keeps it', () => {
  let detours = 0;
  for (let seed = 1; seed <= 10 * RUNS; seed++) {
    const random = randomSource(seed);
    const { limits } = randomLimits(random);
    if (limits.maxJerk === Infinity) continue;
    const { start, end, motion } = witness(random, limits);
    const { min, max } = motion.positionExtrema(0);
    const problem = {
      ...limits,
      currentPosition: [0],
      currentVelocity: start.velocity,
      currentAcceleration: start.acceleration,
      targetPosition: end.position,
      targetVelocity: end.velocity,
      targetAcceleration: end.acceleration,
      minPosition: min,
      maxPosition: max,
    };
    for (const minimumDuration of [motion.duration, 0]) {
      const timed = { ...problem, minimumDuration };
      const trajectory = plan(timed);
      expect(trajectoryFault(timed, trajectory), `seed ${seed}`).toBeUndefined();
      expect(excursion(timed, trajectory, 0), `seed ${seed}`).toBeLessThan(1e-10);
      expect(trajectory.duration, `seed ${seed}`).toBeLessThanOrEqual(motion.duration);
      if (trajectory.profileType(0) !== 'GIVEN') continue;
      detours++;
      expect(planDurations({ ...timed, dofs: 1 })[0]).toBe(trajectory.duration);
      const time = random.next() * trajectory.duration;
      const rest = plan({
        ...continuedFrom(problem, trajectory.at(time)),
        minimumDuration: Math.max(0, minimumDuration - time),
      });
      expect((time + rest.duration) / trajectory.duration, `seed ${seed}`).toBeCloseTo(1, 4);
    }
  }
  expect(detours).toBeGreaterThan(RUNS / 10);
});

test('many axes either stay in their ranges or are refused', () => {
  let planned = 0;
  for (let seed = 1; seed <= 10 * RUNS; seed++) {
    const random = randomSource(seed);
    const { length, time, limits } = randomLimits(random);
    const draw = (size) => [0, 1, 2].map(() => random.signed(size));
    const slowest = Math.min(limits.maxVelocity, -limits.minVelocity);
    const modes = ['time', 'timeIfNecessary', 'phase', 'none'];
    const problem = {
      ...limits,
      currentPosition: draw(length),
      currentVelocity: draw(1.2 * slowest),
      targetPosition: draw(length),
      targetVelocity: draw(slowest).map((v) => random.pick([0, v])),
      minPosition: -length,
      maxPosition: length,
      softLimits: random.pick([true, false]),
      synchronization: [0, 1, 2].map(() => random.pick(modes)),
      durationDiscretization: random.pick(['continuous', 'discrete']),
      cycleTime: 0.01 * time,
    };
    const [otg, trajectory] = [new Otg(3, problem.cycleTime), new Trajectory(3)];
    const result = otg.calculate(Input.from(problem), trajectory);
    if (result !== 'working') {
      expect([result, otg.error.amount > 0], `seed ${seed}`).toEqual(['position-limit', true]);
      continue;
    }
    planned++;
    expect(trajectoryFault(problem, trajectory), `seed ${seed}`).toBeUndefined();
    for (const dof of [0, 1, 2]) expect(excursion(problem, trajectory, dof), `seed ${seed}`).toBeLessThan(1e-10);
  }
  expect(planned).toBeGreaterThan(2 * RUNS);
});

test.each(['when the command changes', 'on every cycle'])('jog commands never break a limit, planning %s', (when) => {
  for (let seed = 1; seed <= RUNS; seed++) {
    const random = randomSource(seed);
    const { length, time, limits } = randomLimits(random);
    if (limits.maxJerk === Infinity && limits.maxAcceleration === Infinity) continue;
    const dofs = random.pick([1, 2, 3]);
    const origin = random.pick([0, 0, 100]) * length;
    const perAxis = (value) => Array.from({ length: dofs }, value);
    const problem = {
      ...limits,
      currentPosition: perAxis(() => origin),
      minPosition: perAxis(() => origin - random.pick([0, random.spread(0.001, 1), Infinity]) * length),
      maxPosition: perAxis(() => origin + random.pick([0, random.spread(0.001, 1), 1]) * length),
      controlInterface: 'velocity',
      synchronization: random.pick(['time', 'time', 'phase', 'none']),
    };
    const dt = random.pick([0.001, 0.01, 0.05]) * time;
    const [otg, input, output] = [new Otg(dofs, dt), Input.from(problem), new Output(dofs)];
    const rows = perAxis(() => [{ p: origin, v: 0, a: 0 }]);
    const direction = perAxis(() => random.signed());
    for (let cycle = 0; cycle < 400; cycle++) {
      if (cycle === 0 || random.next() < 0.02) {
        const speed = (random.pick([0, 1, -1, random.signed(3), 1e-5, 1e-17]) * length) / time;
        input.targetVelocity = direction.map((part) => speed * (random.next() < 0.9 ? part : random.signed()));
      }
      if (when === 'on every cycle') otg.reset();
      const result = otg.update(input, output);
      if (result !== 'working' && result !== 'finished')
        throw new Error(`seed ${seed}, cycle ${cycle}: ${otg.error.message}`);
      output.passToInput(input);
      rows.forEach((list, dof) =>
        list.push({ p: output.position[dof], v: output.velocity[dof], a: output.acceleration[dof] }),
      );
    }
    rows.forEach((list, dof) => {
      const range = { minPosition: problem.minPosition[dof], maxPosition: problem.maxPosition[dof] };
      expect(
        stepFault({ ...limits, ...range, maxVelocity: Infinity, minVelocity: -Infinity }, list, dt, length),
        `seed ${seed}`,
      ).toBeUndefined();
    });
  }
});

test('a loop that plans on every cycle arrives at a target on the limit', () => {
  for (let seed = 1; seed <= RUNS; seed++) {
    const random = randomSource(seed);
    const { length, limits } = randomLimits(random);
    const origin = random.pick([0, 0, 1, 100]) * length;
    const ends = [0, 1, 2].map(() => [origin, origin + random.signed(2) * length]);
    const ranges = {
      minPosition: ends.map((pair) => Math.min(...pair)),
      maxPosition: ends.map((pair) => Math.max(...pair)),
    };
    const from = random.pick([0, 1]);
    const problem = {
      ...limits,
      ...ranges,
      currentPosition: ends.map((pair) => pair[from]),
      targetPosition: ends.map((pair) => pair[1 - from]),
      synchronization: random.pick(['time', 'phase', 'none']),
    };
    const cycles = random.between(20, 200);
    const [otg, input, output] = [new Otg(3, plan(problem).duration / cycles), Input.from(problem), new Output(3)];
    let result = 'working';
    for (let cycle = 0; cycle < cycles + 1 && result === 'working'; cycle++) {
      otg.reset();
      result = otg.update(input, output);
      output.passToInput(input);
    }
    expect([result, ...output.position], `seed ${seed}: ${otg.error?.message}`).toEqual([
      'finished',
      ...problem.targetPosition,
    ]);
  }
});

test('a jog from any state is one continuous motion that ends at rest on the limit', () => {
  let planned = 0;
  for (let seed = 1; seed <= 10 * RUNS; seed++) {
    const random = randomSource(seed);
    const { length, time, limits } = randomLimits(random);
    if (limits.maxJerk === Infinity && limits.maxAcceleration === Infinity) continue;
    const problem = {
      ...limits,
      currentPosition: [random.signed(length)],
      currentVelocity: random.signed(length / time),
      currentAcceleration: random.signed(length / time ** 2),
      targetVelocity: random.signed((2 * length) / time),
      targetAcceleration: random.pick([0, 0, random.signed((0.05 * length) / time ** 2)]),
      minPosition: -length,
      maxPosition: length,
      controlInterface: 'velocity',
      minimumDuration: random.pick([0, 3 * time]),
    };
    const [otg, trajectory] = [new Otg(1, time), new Trajectory(1)];
    if (otg.calculate(Input.from(problem), trajectory) !== 'working') {
      expect(otg.error.code).toBe('position-limit');
      continue;
    }
    planned++;
    const atRest = { ...axisOf(problem, 0), targetVelocity: 0, targetAcceleration: 0 };
    expect(motionFault(atRest, trajectory.segments(0), trajectory.axisDuration(0)), `seed ${seed}`).toBeUndefined();
    expect(excursion(problem, trajectory, 0), `seed ${seed}`).toBeLessThan(1e-10);
    expect(Math.abs(trajectory.at(trajectory.duration).position[0]), `seed ${seed}`).toBe(length);
  }
  expect(planned).toBeGreaterThan(5 * RUNS);
});
