import { Otg } from '../loop/otg.js';
import { Output } from '../loop/output.js';
import { Input } from '../problem/input.js';
import { alignStates, chance, drawLoop, LIMITS, pick, random, signed, STATES } from './draws.js';

const DOFS = 2;
const CYCLE_TIME = 0.02;
const SCENES = 1500;
const CYCLES = 30;
const EDITED_LIMITS = [0.3, 1, 2, 30, 30, Infinity, 0, NaN, 1e-16];
const ROUNDINGS = [Math.fround, (value: number) => value + 1e-5, (value: number) => value % 1.5];

/** Rehearses position limits, soft limits, braking and feedback. */
export function warmUpLiveControl(): void {
  const input = new Input(DOFS);
  const output = new Output(DOFS);
  const otg = new Otg(DOFS, CYCLE_TIME);
  const braking = new Otg(DOFS, CYCLE_TIME, { onError: 'brake', feedbackTolerance: 1e-4 });

  function drawScene(): void {
    input.assign({
      ...drawLoop(),
      minPosition: pick(-1, -1, -0.2, -Infinity),
      maxPosition: pick(1, 1, 0.2, Infinity, pick(1, 1, NaN, -2)),
      period: pick(Infinity, Infinity, Infinity, 1.5, pick(0.1, 1e-20, -1)),
      softLimits: pick(true, false),
      softTargetVelocity: chance(0.1),
      synchronization: pick('time', 'phase', 'phase', 'none', 'timeIfNecessary'),
      minimumDuration: pick(0, 0, 8),
    });
    const ratio = pick(NaN, -0.5, 0);
    for (const field of STATES) {
      const value = pick(0, 1, 1, pick(1, 1e-12)) * signed();
      input[field].set([value, Number.isNaN(ratio) ? signed() : ratio * value]);
    }
    if (input.softTargetVelocity) input.targetAcceleration = 0;
  }

  function playOtg(): void {
    if (otg.update(input, output) === 'working' && chance(0.7)) {
      // A range just too narrow for the motion calls for a turn.
      const { min, max } = output.trajectory.positionExtrema(0);
      const share = 0.02 * random() * (max - min);
      input.minPosition[0] = min + pick(0, share);
      input.maxPosition[0] = max - pick(0, share);
    }
    for (let cycle = 0; cycle < 5; cycle++) {
      if (chance(0.7)) otg.reset();
      otg.update(input, output, random() ** 2 * (output.trajectory.duration + 1));
      output.passToInput(input);
    }
  }

  function playHardware(): void {
    const round = pick(...ROUNDINGS);
    const step = pick(CYCLE_TIME, 0.3, 1);
    input.durationDiscretization = pick('continuous', 'continuous', 'discrete');
    if (chance(0.1)) braking.reset();
    for (let cycle = 0; cycle < CYCLES; cycle++) {
      if (chance(0.2)) input[pick(...LIMITS)][pick(0, 1)] = pick(...EDITED_LIMITS, pick(1e-120, Number.MIN_VALUE));
      if (chance(0.05)) input[pick(...STATES)][0] = pick(signed(), 0, NaN, 1e18);
      braking.update(input, output, step * pick(1, 1, 0.7));
      output.passToInput(input);
      input.currentPosition[0] = round(input.currentPosition[0]);
    }
  }

  /** Stops that need a turn to keep their range, and an axis that overflows. A new generator has no good limits. */
  function playHardStop(): void {
    const first = new Otg(DOFS, CYCLE_TIME, { onError: 'brake' });
    input.assign({ currentPosition: [0, 0], maxVelocity: 1, maxJerk: 1, synchronization: pick('time', 'phase') });
    input.currentVelocity = [1, pick(1, 1, 1e308)];
    input.minVelocity = [-1, pick(-1, -0.01)];
    input.maxPosition = pick([0.96, 2], [2, 0.96]);
    for (let cycle = 0; cycle < 3; cycle++) {
      first.update(input, output, 1);
      output.passToInput(input);
    }
  }

  /** A jog that turns onto its line, as a joystick moves, and stops on it at a position limit. */
  function playJoystick(): void {
    input.controlInterface = 'velocity';
    input.synchronization = 'phase';
    input.durationDiscretization = pick('continuous', 'continuous', 'discrete');
    input.targetAcceleration = 0;
    if (chance(0.4)) input.maxDeceleration = pick(0.2, 2, 8);
    alignStates(input);
    for (let cycle = 0; cycle < 8; cycle++) {
      input.targetVelocity[pick(0, 1)] += 0.01 * signed();
      otg.update(input, output, pick(CYCLE_TIME, 0.3));
      output.passToInput(input);
    }
  }

  /** A line so long that its rounding would be a jump of the other axis, which must leave it. */
  function playLongLine(): void {
    input.assign({ currentPosition: [1e18, signed()], targetPosition: 0, maxVelocity: 1, synchronization: 'phase' });
    for (let cycle = 0; cycle < 5; cycle++) {
      input.maxJerk = 30 * random();
      otg.update(input, output, 0.3);
      output.passToInput(input);
    }
  }

  for (let scene = 0; scene < SCENES; scene++) {
    for (const play of [playOtg, playOtg, playOtg, playHardware, playJoystick]) {
      drawScene();
      play();
    }
    if (chance(0.1)) pick(playHardStop, playLongLine)();
  }
}
