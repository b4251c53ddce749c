import { describe, expect, test, vi } from 'vitest';
import { Input, Output, plan, SampledSignal, Tracker, type Problem } from '../src/index.js';
import { checkedRun, CYCLE_TIME, offLine, randomMachine } from './support/lines.js';
import { sine } from './tracker-support.js';

type Signal = (time: number) => number[];

const SEEDS = [1, 2, 3, 4, 5, 6];
const step: Signal = () => [2, 0, 0];
const thereAndBack: Signal = (time) => [time < 0.7 ? 2 : -0.5, 0, 0];
const trackerOf = ({ currentPosition }: Problem) =>
  new Tracker(currentPosition.length, CYCLE_TIME, { onError: 'brake' });

function aim(input: Input, states: number[][]): void {
  states.forEach(([p, v, a], dof) => {
    input.targetPosition[dof] = p;
    input.targetVelocity[dof] = v;
    input.targetAcceleration[dof] = a;
  });
}

/** Follows a signal along the line of a machine. `miss` is how far the axes get from that line. */
function followLine({ problem, start, direction }, signal: Signal, edit = (_: Input, _time: number): void => {}) {
  const tracker = trackerOf(problem);
  const rows = checkedRun(tracker, problem, 1200, (input, time) => {
    const [p, v, a] = signal(time);
    aim(
      input,
      direction.map((entry, dof) => [start[dof] + entry * p, entry * v, entry * a]),
    );
    edit(input, time);
  });
  return { rows, tracker, miss: Math.max(...rows.map(({ p }) => offLine(p, direction, start))) };
}

describe.each([{}, { range: true }, { brakingLimit: true }, { range: true, brakingLimit: true }])('with %o', (kind) => {
  test.each([
    ['a step', step],
    ['a step that is taken back', thereAndBack],
    ['a conveyor', (time) => [0.3 + 0.3 * time, 0.3, 0]],
    ['a wave', sine(0.4, 1)],
    ['a wave beyond the limits', sine(0.8, 5)],
  ])('%s keeps to its line', (_, signal) => {
    for (const seed of SEEDS.slice(0, 4)) {
      const { rows, miss } = followLine(randomMachine(seed, kind), signal);
      expect(rows.filter(({ result }) => result !== 'working')).toEqual([]);
      expect(miss).toBeLessThan(1e-10);
    }
  });
});

test('a step takes as long as its plan, and gives no warning', () => {
  const warn = vi.spyOn(console, 'warn');
  for (const seed of SEEDS) {
    const machine = randomMachine(seed);
    const { rows, tracker } = followLine(machine, step);
    const targetPosition = machine.start.map((origin, dof) => origin + 2 * machine.direction[dof]);
    const cycles = 1 + rows.findIndex(({ p }) => p.every((entry, dof) => entry === targetPosition[dof]));
    expect(cycles).toBe(Math.ceil(plan({ ...machine.problem, targetPosition }).duration / CYCLE_TIME));
    expect(tracker.caught).toBe(true);
  }
  expect(warn).not.toHaveBeenCalled();
  warn.mockRestore();
});

test('all axes rest where the line meets a position limit', () => {
  const problem = { ...randomMachine(2).problem, currentPosition: [0, 0], maxPosition: [0.3, 9] };
  const { rows } = followLine({ problem, start: [0, 0], direction: [0.6, 0.8] }, step);
  expect(rows.at(-1)?.p).toEqual([expect.closeTo(0.3, 12), expect.closeTo(0.4, 12)]);
});

test('a signal of velocities and accelerations keeps to its line', () => {
  for (const seed of SEEDS) {
    const machine = randomMachine(seed, { range: seed > 3 });
    const problem = { ...machine.problem, controlInterface: 'velocity' };
    expect(followLine({ ...machine, problem }, sine(0.8, 3)).miss).toBeLessThan(1e-10);
  }
});

test('the stop for an error keeps to the line, and so does the way on', () => {
  for (const seed of SEEDS) {
    const { rows, miss, tracker } = followLine(randomMachine(seed), (time) => [time > 0.5 && time < 2 ? NaN : 2, 0, 0]);
    expect([rows[490].result, Math.hypot(...rows[490].v), tracker.caught]).toEqual(['invalid-input', 0, true]);
    expect(miss).toBeLessThan(1e-13);
  }
});

test('feedback in single precision changes nothing', () => {
  const machine = randomMachine(3);
  const { rows } = followLine(machine, thereAndBack, (input, time) => {
    for (const state of time > CYCLE_TIME ? [input.currentPosition, input.currentVelocity] : [])
      state.set(state.map(Math.fround));
  });
  expect(rows).toEqual(followLine(machine, thereAndBack).rows);
});

test('a time step that varies keeps the line', () => {
  for (const seed of SEEDS) {
    const { problem, start, direction, random } = randomMachine(seed);
    const input = Input.from({ ...problem, targetPosition: start.map((origin, dof) => origin + 2 * direction[dof]) });
    const [tracker, output] = [trackerOf(problem), new Output(start.length)];
    for (let cycle = 0; cycle < 400; cycle++) {
      tracker.update(input, output, CYCLE_TIME * random.pick([0, 1, random.between(0, 3), random.between(0, 20)]));
      output.passToInput(input);
      expect(offLine(output.position, direction, start)).toBeLessThan(1e-13);
    }
    expect(tracker.caught).toBe(true);
  }
});

test('a step through a SampledSignal keeps to its line', () => {
  for (const seed of SEEDS) {
    const machine = randomMachine(seed);
    const camera = new SampledSignal(machine.start.length, CYCLE_TIME);
    const { miss, tracker } = followLine(
      machine,
      (time) => [time > 0.2 ? 2 : 0, 0, 0],
      (input, time) => {
        if (Math.round(time / CYCLE_TIME) % 8 === 1) camera.add(input.targetPosition);
        camera.update(input);
      },
    );
    expect(tracker.caught).toBe(true);
    expect(miss).toBeLessThan(1e-10);
  }
});

test.each(['phase', 'time', 'none'] as const)(
  'a sampled move in %s is followed without overshoot',
  (synchronization) => {
    for (const seed of SEEDS) {
      const { problem, start, direction } = randomMachine(seed);
      const end = start.map((position, dof) => position + direction[dof]);
      const move = plan({ ...problem, synchronization, targetPosition: end });
      const camera = new SampledSignal(start.length, CYCLE_TIME, { overshoot: false });
      const rows = checkedRun(new Tracker(start.length, CYCLE_TIME), problem, 800, (input, time) => {
        if (Math.round(time / CYCLE_TIME) % 8 === 1) camera.add(move.at(Math.min(move.duration, time - 0.1)).position);
        camera.update(input);
      });
      const past = rows.flatMap(({ p }) => p.map((position, dof) => (position - end[dof]) * Math.sign(direction[dof])));
      expect(Math.abs(Math.max(...past))).toBeLessThan(1e-5);
      if (synchronization !== 'phase') continue;
      expect(Math.max(...rows.map(({ p }) => offLine(p, direction, start)))).toBeLessThan(1e-3);
    }
  },
);

test('an axis that is disabled, or not in phase, neither joins nor slows the line', () => {
  const problem: Problem = {
    currentPosition: [0, 0, 0, 0],
    targetPosition: [1.2, 1.6, 1, 1],
    synchronization: ['phase', 'phase', 'phase', 'none'],
    enabled: [true, true, false, true],
    maxVelocity: [1, 2, 0.1, 0.1],
    maxAcceleration: [4, 2, 1, 1],
    maxJerk: 20,
  };
  const run = (fields: Partial<Problem>) => checkedRun(trackerOf(problem), { ...problem, ...fields }, 500, () => {});
  const rows = run({});
  expect(Math.max(...rows.map(({ p }) => offLine(p, [0.6, 0.8])))).toBeLessThan(1e-13);
  expect(rows.at(-1)?.p.slice(0, 3)).toEqual([1.2, 1.6, 0]);
  expect(rows.map(({ p }) => p[3])).toEqual(run({ synchronization: 'none' }).map(({ p }) => p[3]));
});

test('a new direction in mid-move converges onto its own line', () => {
  const problem = { ...randomMachine(2).problem, currentPosition: [0, 0] };
  const target = [-2, 4];
  const rows = checkedRun(trackerOf(problem), problem, 1500, (input, time) => {
    input.targetPosition = time < 0.6 ? [3, 0.5] : target;
  });
  const way = target.map((entry, dof) => entry - rows[650].p[dof]);
  const direction = way.map((entry) => entry / Math.hypot(...way));
  expect(Math.hypot(...way)).toBeGreaterThan(1);
  expect(Math.max(...rows.slice(650).map(({ p }) => offLine(p, direction, target)))).toBeLessThan(1e-9);
  expect(rows.at(-1)?.p).toEqual(target);
});

test.each([
  ['a conveyor', (offset, rate) => (time) => [offset + 0.3 * rate * time, 0.3 * rate, 0]],
  ['a wave', (offset, rate) => sine(0.2, 1.2 + 0.5 * rate, 3 * offset)],
])('%s that is off any line is caught nearly as soon as without phase, and then reproduced', (_, signalOf) => {
  for (let seed = 1; seed <= 12; seed++) {
    const { problem, start, random } = randomMachine(seed);
    const signals: Signal[] = start.map(() => signalOf(random.signed(), random.signed()));
    const [inPhase, alone] = (['phase', 'none'] as const).map((synchronization) => {
      const tracker = trackerOf(problem);
      let lastMissed = 0;
      checkedRun(tracker, { ...problem, synchronization }, 1200, (input, time) => {
        if (!tracker.caught) lastMissed = time;
        aim(
          input,
          signals.map((signal) => signal(time)),
        );
      });
      return lastMissed;
    });
    expect(inPhase).toBeLessThan(Math.min(4.5, 1.3 * alone));
  }
});
