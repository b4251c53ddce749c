import { Output } from '../loop/output.js';
import { Input } from '../problem/input.js';
import { SampledSignal } from '../tracking/sampled-signal.js';
import { Tracker } from '../tracking/tracker.js';
import { alignStates, chance, drawLoop, LIMITS, pick, random, signed, STATES } from './draws.js';

const DOFS = 2;
const CYCLE_TIME = 0.02;
const SCENES = 3500;
const CYCLES = 30;

/** Rehearses `Tracker` and `SampledSignal`. */
export function warmUpTracking(): void {
  const input = new Input(DOFS);
  const output = new Output(DOFS);
  const braking = (): Tracker => new Tracker(DOFS, CYCLE_TIME, { onError: 'brake', feedbackTolerance: 1e-6 });
  const trackers = [new Tracker(DOFS, CYCLE_TIME), braking()];
  const signals = [{}, { smoothing: 0.1, timeout: 0.1 }]
    .flatMap((options) => [options, { ...options, overshoot: false }])
    .map((options) => new SampledSignal(DOFS, CYCLE_TIME, options));

  function drawScene(): void {
    input.assign({
      ...drawLoop(),
      minPosition: pick(-1, -0.2, -Infinity, -Infinity),
      maxPosition: pick(1, 0.2, Infinity, Infinity),
      period: pick(Infinity, Infinity, pick(0.3, 2)),
      synchronization: pick('time', 'none', 'phase', 'phase'),
    });
    for (const field of STATES) input[field].set([signed() * pick(0, 1, 1, pick(1, 1e-12)), signed() * pick(0, 1)]);
    if (chance(0.4)) alignStates(input);
    if (input.synchronization === 'phase' && chance(0.3)) input.maxDeceleration = pick(0.2, 2, 8);
    if (chance(0.3)) input.targetAcceleration = 0;
    if (chance(0.2)) input.targetVelocity = 0;
    if (chance(0.5)) input.currentPosition = input.targetPosition;
  }

  /** What makes an error, or else a cycle at the edge of double precision. */
  function spoil(): void {
    const draw = random();
    if (draw < 0.5) input[pick(...LIMITS)][pick(0, 1)] = pick(0, 1e-9, 1e-300, 1e12, 1e300, Infinity, NaN);
    else if (draw < 0.65) input[pick('minVelocity', 'minAcceleration')][0] = -pick(0, 1e-9, 0.1, Infinity);
    else input[pick(...STATES, 'maxPosition', 'period')][0] = pick(NaN, 1e308, -2);
  }

  function play(tracker: Tracker): void {
    const signal = chance(0.5) ? pick(...signals) : undefined;
    const jerk = pick(0, 0, 0.5, 20, 100);
    const rate = pick(0.1, 0.5, 1);
    // Samples of a steady motion, since a signal that writes targets at rest would only be shown its own.
    const drift = pick(0, 0, 3) * signed() * CYCLE_TIME;
    const noise = pick(0, 0, 0, 1e-7);
    const varies = chance(0.2);
    const spoiled = Math.floor(pick(0, 1, 1, 10) * random() * 2 * CYCLES);
    if (chance(0.5)) for (const user of [tracker, ...signals]) user.reset();
    for (let cycle = 0; cycle < CYCLES; cycle++) {
      const timeStep = varies ? CYCLE_TIME * pick(0, 1e-15, 2 * random(), 300 * random(), pick(1, 1, -1)) : undefined;
      const t = timeStep ?? CYCLE_TIME;
      for (let dof = 0; dof < DOFS; dof++) {
        input.targetPosition[dof] += t * (input.targetVelocity[dof] + 0.5 * t * input.targetAcceleration[dof]);
        input.targetVelocity[dof] += t * input.targetAcceleration[dof];
        input.targetAcceleration[dof] += Math.min(t, CYCLE_TIME) * jerk * signed();
      }
      if (cycle === spoiled) spoil();
      if (signal && drift !== 0) input.targetPosition.fill(drift * cycle);
      if (chance(rate)) signal?.add(input.targetPosition, pick(0, 0.01, 0.01, 1));
      signal?.update(input, timeStep);
      tracker.update(input, output, timeStep);
      output.passToInput(input);
      input.currentPosition[0] += noise;
    }
  }

  for (let scene = 0; scene < SCENES; scene++) {
    drawScene();
    // A new tracker has no good limits to brake under.
    play(chance(0.05) ? braking() : pick(...trackers));
  }
}
