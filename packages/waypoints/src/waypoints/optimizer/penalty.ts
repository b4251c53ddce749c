import type { RouteProgram } from './program.js';

/** A diagonal entry that keeps its variable from moving. */
const RIGID = 1e200;
/** Soft enough that missing a goal by the axis's whole range costs less than a stop. */
const FIRST_STIFFNESS = 0.2;
const TIGHTENING = 16;
const MOST_TIGHTENING = 1e14;

/**
 * Holds the variables that are not free. A search from rest cannot begin with moving end states in place: a fast
 * start just before a waypoint could only overshoot it and come back, and no small steps lead from that loop to
 * passing through. So those variables begin at rest too, and a quadratic penalty on their distance from their
 * goals grows until they are there. Its weight on a variable is called its stiffness.
 */
export class Penalty {
  /** By variable: 0 if free, RIGID if at its goal, otherwise the penalty's weight. */
  readonly stiffness = new Float64Array(this.program.free.length);
  /** Falls from 1 toward 0 as the penalty grows. */
  softness = NaN;
  /** The variables that are not yet at their goal. */
  private pending: number[] = [];

  constructor(private readonly program: RouteProgram) {}

  get isActive(): boolean {
    return this.pending.length > 0;
  }

  /** Whether a variable may move. */
  lets(index: number): boolean {
    return this.stiffness[index] < RIGID;
  }

  /** Penalises each variable of `point` that is not yet at its goal. */
  attach(point: Float64Array): void {
    const { free, goal } = this.program;
    const duration = this.program.duration(point);
    this.pending = [];
    this.softness = 1;
    for (let index = 0; index < free.length; index++) {
      const isPending = !free[index] && point[index] !== goal[index];
      this.stiffness[index] = isPending ? this.firstStiffness(index, duration) : free[index] ? 0 : RIGID;
      if (isPending) this.pending.push(index);
    }
  }

  /** Raises the penalty, the more the longer the last step was. False if it is as high as is of any use. */
  tighten(stepLength: number): boolean {
    const factor = TIGHTENING ** stepLength;
    for (const index of this.pending) this.stiffness[index] *= factor;
    this.softness /= Math.sqrt(factor);
    return this.softness * this.softness * MOST_TIGHTENING > 1;
  }

  energy(point: Float64Array): number {
    let energy = 0;
    for (const index of this.pending)
      energy += 0.5 * this.stiffness[index] * (this.program.goal[index] - point[index]) ** 2;
    return energy;
  }

  addPull(point: Float64Array, forces: Float64Array): void {
    for (const index of this.pending)
      forces[index] += this.stiffness[index] * (this.program.goal[index] - point[index]);
  }

  /** Clears what rounding left of a step in the rigid variables. */
  holdFast(step: Float64Array): void {
    const { stiffness } = this;
    for (let index = 0; index < step.length; index++) if (stiffness[index] === RIGID) step[index] = 0;
  }

  place(point: Float64Array): void {
    for (const index of this.pending) point[index] = this.program.goal[index];
  }

  /** In units of the time that the axis takes to reach full speed, and of what it can change in that time. */
  private firstStiffness(index: number, duration: number): number {
    const { program } = this;
    const node = Math.floor(index / program.stride);
    const within = index - node * program.stride;
    if (within === 2 * program.dofs) return FIRST_STIFFNESS / program.goal[index];
    const [up, down] = program.sides[Math.min(node, program.sections - 1) * program.dofs + (within >> 1)];
    const speed = Math.max(up.speed, down.speed);
    const push = Math.max(up.push, up.pull);
    const toFullSpeed = Math.max(speed / push, 2 * Math.sqrt(speed * up.ramp));
    const time = toFullSpeed > 0 && toFullSpeed < duration ? toFullSpeed : duration;
    const acceleration = Math.min(push, time / up.ramp);
    const change = within & 1 ? acceleration : Math.min(speed, acceleration * time);
    const scale = change > 0 && change < Infinity ? change : program.goal[index];
    return (FIRST_STIFFNESS * time) / (scale * scale);
  }
}
