import { AxisSolver, Profile } from '@typev/profiles';
import { Otg } from '../loop/otg.js';
import { Output } from '../loop/output.js';
import { Input } from '../problem/input.js';
import type { Problem, Synchronization } from '../problem/problem.js';
import { State } from '../trajectory/state.js';
import { Trajectory } from '../trajectory/trajectory.js';
import { chance, LIMITS, pick, random, signed, STATES } from './draws.js';

const DOFS = 3;
const CYCLE_TIME = 0.01;
const PROBLEMS = 30_000;
const SYNCHRONIZATIONS: readonly Synchronization[] = ['time', 'timeIfNecessary', 'phase', 'none'];
const MODES = ['synchronization', 'controlInterface', 'durationDiscretization', 'softLimits', 'softTargetVelocity'];
const ODD_LIMITS = [0, Infinity, Infinity, 1e9, 1e-9, 1e300, NaN];
/** What one axis alone may have besides. */
const SINGLE_EXTRAS: Partial<Problem>[] = [
  { minPosition: -9 },
  { maxPosition: 9 },
  { period: 3 },
  { enabled: [false] },
  { minVelocity: -1, minAcceleration: -1 },
  { minimumDuration: 3 },
  { softLimits: true },
  { maxDeceleration: 3 },
  { softTargetVelocity: true },
];
const EXTRAS_EVERY = 50;

/** Rehearses the solver and the plain loop, with problems of every kind. */
export function warmUpPlanning(): void {
  const otg = new Otg(DOFS, CYCLE_TIME);
  const input = new Input(DOFS);
  const output = new Output(DOFS);
  const trajectory = new Trajectory(DOFS);
  const state = new State(DOFS);
  /** One axis alone takes shortcuts of its own. */
  const single = { otg: new Otg(1, CYCLE_TIME), input: new Input(1), output: new Output(1) };
  const solver = new AxisSolver();
  const profile = new Profile();

  function drawStatesAndLimits(): void {
    input.assign({ currentPosition: state.position, ...(chance(0.5) && { enabled: [true, true, true] }) });
    // Round numbers make ties, and small moves make the axes compete.
    const round = chance(0.2);
    const size = pick(4, 4, 0.5, 0.05);
    for (let dof = 0; dof < DOFS; dof++) {
      for (const field of LIMITS) input[field][dof] = round ? pick(1, 2) : 0.5 + 4 * random() ** 2;
      for (const field of STATES) {
        const value = round ? pick(-1, -0.5, 0, 0, 0.5, 1) : signed();
        const scale = field.endsWith('Position') ? size : field.startsWith('target') ? 0.5 : pick(0, 1, 1, 2);
        input[field][dof] = value * scale;
      }
      if (chance(0.1)) input.minVelocity[dof] = -0.5 - random();
      if (chance(0.1)) input.minAcceleration[dof] = -0.5 - random();
    }
  }

  /** The kinds of problem that have a closed form. */
  function makeCommon(): void {
    const kind = pick('to rest', 'from rest', 'straight', 'jog');
    input.targetAcceleration = 0;
    if (kind === 'jog') input.controlInterface = 'velocity';
    else input.targetVelocity = 0;
    if (kind === 'from rest' || kind === 'straight') input.currentVelocity = input.currentAcceleration = 0;
    if (kind === 'straight') input.synchronization = 'phase';
    if (chance(0.5)) input.maxJerk = input.maxJerk.map((jerk) => 50 * jerk);
  }

  function runSingle(extras: Partial<Problem> | undefined): void {
    single.input.assign({ ...extras, currentPosition: [0] });
    single.input.synchronization = input.synchronization;
    single.input.controlInterface = input.controlInterface;
    for (const field of [...STATES, ...LIMITS]) single.input[field][0] = input[field][0];
    single.otg.update(single.input, single.output);
  }

  function drawOptions(): void {
    const controls = ['position', 'position', 'velocity'] as const;
    input.synchronization = chance(0.7) ? pick(...SYNCHRONIZATIONS) : [0, 1, 2].map(() => pick(...SYNCHRONIZATIONS));
    input.controlInterface = chance(0.7) ? pick(...controls) : [0, 1, 2].map(() => pick(...controls));
    if (chance(0.1)) input.enabled[1] = false;
    if (chance(0.2)) input.minimumDuration = 5 * random();
    if (chance(0.2)) input.durationDiscretization = 'discrete';
    if (chance(0.3)) input.maxJerk.fill(Infinity);
    if (chance(0.15)) input.maxAcceleration.fill(Infinity);
    if (chance(0.3)) for (const field of ['targetVelocity', 'targetAcceleration'] as const) input[field].fill(0);
    if (chance(0.4)) input[pick(...LIMITS)][0] = pick(...ODD_LIMITS);
    if (chance(0.2)) input[pick('minVelocity', 'minAcceleration')][0] = -pick(...ODD_LIMITS);
    if (chance(0.6)) {
      const ratios = [pick(1, 1, 1, 0), pick(0, -0.7), pick(0, 0.4)];
      for (const field of STATES) input[field].set(ratios.map((ratio) => ratio * input[field][0]));
    }
  }

  function drawDrive(): void {
    if (chance(0.7))
      input.maxDeceleration = input.maxAcceleration.map(() =>
        chance(0.97) ? 0.2 + 6 * random() : pick(...ODD_LIMITS),
      );
    input.softTargetVelocity = chance(0.4);
    if (chance(input.softTargetVelocity ? 0.97 : 0.5)) input.targetAcceleration = 0;
  }

  function spoil(): void {
    const draw = random();
    if (draw < 0.3) for (const field of STATES) input[field].set(input[field].map((value) => value * 1e-200));
    else if (draw < 0.7) input[pick(...STATES)][0] = pick(NaN, 1e308, 10);
    else if (draw < 0.8) input.minimumDuration = pick(-1, 1e308);
    else if (draw < 0.85) input.enabled = pick([], [true, true, undefined]) as boolean[];
    else if (draw < 0.9) Object.assign(input, { [pick(...MODES)]: '' });
    else Object.assign(input, { [pick(...MODES.slice(0, 2))]: pick([''], ['', '', '']) });
  }

  /** No ordinary problem needs the blend, so it is forced. */
  function blend(): void {
    if (!chance(0.3)) return;
    input.packed.loadAxis(solver.axis, 1);
    solver.forceBlend(true);
    solver.duration = trajectory.duration;
    solver.solveNear(profile);
  }

  /** A state on the trajectory, as another program might round it, lies on the border of what is possible. */
  function moveAlong(): void {
    trajectory.at(trajectory.duration * pick(0, 1, random(), 1 - random() ** 4), state);
    input.currentPosition = state.position;
    input.currentVelocity = state.velocity;
    input.currentAcceleration = state.acceleration;
    input.minimumDuration = 0;
    const noise = pick(0, 1e-15, 1e-13, 1e-11, 1e-5);
    for (let dof = 0; dof < DOFS; dof++) input[pick(...STATES)][dof] *= 1 + noise * (random() - 0.5);
  }

  for (let n = 0; n < PROBLEMS; n++) {
    drawStatesAndLimits();
    if (chance(0.3)) makeCommon();
    runSingle(SINGLE_EXTRAS.at(n % EXTRAS_EVERY));
    if (chance(0.4)) drawOptions();
    if (chance(0.12)) drawDrive();
    if (chance(0.05)) spoil();
    if (otg.calculate(input, trajectory) === 'working') {
      blend();
      moveAlong();
    }
    for (let cycle = 0; cycle < 3; cycle++) {
      if (chance(0.5)) otg.update(input, output);
      else otg.update(input, output, chance(0.02) ? NaN : random() * trajectory.duration);
      output.passToInput(input);
    }
  }
}
