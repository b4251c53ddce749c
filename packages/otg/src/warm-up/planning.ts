import { AxisSolver, Profile } from '@typev/profiles';
import { Otg } from '../loop/otg.js';
import { Output } from '../loop/output.js';
import { Input } from '../problem/input.js';
import type { Synchronization } from '../problem/problem.js';
import { State } from '../trajectory/state.js';
import { Trajectory } from '../trajectory/trajectory.js';
import { LIMITS, STATES, type Draws } from './draws.js';

const DOFS = 3;
const CYCLE_TIME = 0.01;
const PROBLEMS = 30_000;
const SYNCHRONIZATIONS: readonly Synchronization[] = ['time', 'timeIfNecessary', 'phase', 'none'];
const MODES = ['synchronization', 'controlInterface', 'durationDiscretization', 'softLimits'];
const ODD_LIMITS = [0, Infinity, Infinity, 1e9, 1e-9, 1e300, NaN];

/** Makes up problems of every kind. */
class Rehearsal {
  private readonly otg = new Otg(DOFS, CYCLE_TIME);
  private readonly input = new Input(DOFS);
  private readonly output = new Output(DOFS);
  private readonly trajectory = new Trajectory(DOFS);
  private readonly state = new State(DOFS);
  /** One axis alone takes shortcuts of its own. */
  private readonly single = { otg: new Otg(1, CYCLE_TIME), input: new Input(1), output: new Output(1) };
  private readonly solver = new AxisSolver();
  private readonly profile = new Profile();

  constructor(private readonly draws: Draws) {}

  run(): void {
    const { otg, input, output } = this;
    this.drawStatesAndLimits();
    if (this.chance(0.3)) this.makeCommon();
    this.runSingle();
    if (this.chance(0.4)) this.drawOptions();
    if (this.chance(0.05)) this.spoil();
    if (otg.calculate(input, this.trajectory) === 'working') {
      this.blend();
      this.moveAlong();
    }
    for (let cycle = 0; cycle < 3; cycle++) {
      if (this.chance(0.5)) otg.update(input, output);
      else otg.update(input, output, this.chance(0.02) ? NaN : this.draws.random() * this.trajectory.duration);
      output.passToInput(input);
    }
  }

  private chance(share: number): boolean {
    return this.draws.random() < share;
  }

  private pick<T>(values: readonly T[]): T {
    return this.draws.pick(...values);
  }

  private drawStatesAndLimits(): void {
    const { input } = this;
    input.assign({ currentPosition: this.state.position, ...(this.chance(0.5) && { enabled: [true, true, true] }) });
    // Round numbers make ties, and small moves make the axes compete.
    const round = this.chance(0.2);
    const size = this.pick([4, 4, 0.5, 0.05]);
    for (let dof = 0; dof < DOFS; dof++) {
      for (const field of LIMITS) input[field][dof] = round ? this.pick([1, 2]) : 0.5 + 4 * this.draws.random() ** 2;
      for (const field of STATES) {
        const value = round ? this.pick([-1, -0.5, 0, 0, 0.5, 1]) : this.draws.signed();
        const scale = field.endsWith('Position') ? size : field.startsWith('target') ? 0.5 : this.pick([0, 1, 1, 2]);
        input[field][dof] = value * scale;
      }
      if (this.chance(0.1)) input.minVelocity[dof] = -0.5 - this.draws.random();
      if (this.chance(0.1)) input.minAcceleration[dof] = -0.5 - this.draws.random();
    }
  }

  /** The kinds of problem that have a closed form. */
  private makeCommon(): void {
    const { input } = this;
    const kind = this.pick(['to rest', 'from rest', 'straight', 'jog']);
    input.targetAcceleration = 0;
    if (kind === 'jog') input.controlInterface = 'velocity';
    else input.targetVelocity = 0;
    if (kind === 'from rest' || kind === 'straight') input.currentVelocity = input.currentAcceleration = 0;
    if (kind === 'straight') input.synchronization = 'phase';
    if (this.chance(0.5)) input.maxJerk = input.maxJerk.map((jerk) => 50 * jerk);
  }

  private runSingle(): void {
    const { otg, input, output } = this.single;
    input.synchronization = this.input.synchronization;
    input.controlInterface = this.input.controlInterface;
    for (const field of [...STATES, ...LIMITS]) input[field][0] = this.input[field][0];
    otg.update(input, output);
  }

  private drawOptions(): void {
    const { input } = this;
    const controls = ['position', 'position', 'velocity'] as const;
    input.synchronization = this.chance(0.7)
      ? this.pick(SYNCHRONIZATIONS)
      : [0, 1, 2].map(() => this.pick(SYNCHRONIZATIONS));
    input.controlInterface = this.chance(0.7) ? this.pick(controls) : [0, 1, 2].map(() => this.pick(controls));
    if (this.chance(0.1)) input.enabled[1] = false;
    if (this.chance(0.2)) input.minimumDuration = 5 * this.draws.random();
    if (this.chance(0.2)) input.durationDiscretization = 'discrete';
    if (this.chance(0.3)) input.maxJerk.fill(Infinity);
    if (this.chance(0.15)) input.maxAcceleration.fill(Infinity);
    if (this.chance(0.3)) for (const field of ['targetVelocity', 'targetAcceleration'] as const) input[field].fill(0);
    if (this.chance(0.4)) input[this.pick(LIMITS)][0] = this.pick(ODD_LIMITS);
    if (this.chance(0.2)) input[this.pick(['minVelocity', 'minAcceleration'] as const)][0] = -this.pick(ODD_LIMITS);
    if (this.chance(0.6)) {
      const ratios = [this.pick([1, 1, 1, 0]), this.pick([0, -0.7]), this.pick([0, 0.4])];
      for (const field of STATES) input[field].set(ratios.map((ratio) => ratio * input[field][0]));
    }
  }

  private spoil(): void {
    const { input } = this;
    const draw = this.draws.random();
    if (draw < 0.3) for (const field of STATES) input[field].set(input[field].map((value) => value * 1e-200));
    else if (draw < 0.7) input[this.pick(STATES)][0] = this.pick([NaN, 1e308, 10]);
    else if (draw < 0.8) input.minimumDuration = this.pick([-1, 1e308]);
    else if (draw < 0.85) input.enabled = this.pick([[], [true, true, undefined]]) as boolean[];
    else if (draw < 0.9) Object.assign(input, { [this.pick(MODES)]: '' });
    else Object.assign(input, { [this.pick(MODES.slice(0, 2))]: this.pick([[''], ['', '', '']]) });
  }

  /** No ordinary problem needs the blend, so it is forced. */
  private blend(): void {
    const { solver } = this;
    if (!this.chance(0.3)) return;
    this.input.packed.loadAxis(solver.axis, 1);
    solver.forceBlend(true);
    solver.duration = this.trajectory.duration;
    solver.solveNear(this.profile);
  }

  /** A state on the trajectory, as another program might round it, lies on the border of what is possible. */
  private moveAlong(): void {
    const { input, state, trajectory } = this;
    trajectory.at(trajectory.duration * this.pick([0, 1, this.draws.random(), 1 - this.draws.random() ** 4]), state);
    input.currentPosition = state.position;
    input.currentVelocity = state.velocity;
    input.currentAcceleration = state.acceleration;
    input.minimumDuration = 0;
    const noise = this.pick([0, 1e-15, 1e-13, 1e-11, 1e-5]);
    for (let dof = 0; dof < DOFS; dof++) input[this.pick(STATES)][dof] *= 1 + noise * (this.draws.random() - 0.5);
  }
}

/** Rehearses the solver and the plain loop. */
export function warmUpPlanning(draws: Draws): void {
  const rehearsal = new Rehearsal(draws);
  for (let n = 0; n < PROBLEMS; n++) rehearsal.run();
}
