import { checkPoint, invalidInput, isList } from '@typev/otg';
import { Dynamics } from './dynamics/dynamics.js';
import { MassMatrix } from './dynamics/mass-matrix.js';
import { Pose } from './geometry/pose.js';
import { Chain } from './kinematics/chain.js';
import { Frames } from './kinematics/frames.js';
import type { InverseOptions } from './kinematics/inverse-options.js';
import { Inverse } from './kinematics/inverse.js';
import type { RobotDescription } from './model/description.js';
import type { ArmLimits } from './model/limits.js';
import { modelOf, type Model } from './model/model.js';
import type { ArmOptions } from './model/options.js';

/** An array or a typed array of the caller's. */
export interface Writable {
  readonly length: number;
  [index: number]: number;
}

function read(field: string, values: ArrayLike<number>, into: Float64Array): Float64Array {
  checkPoint(field, values, into.length);
  for (let dof = 0; dof < into.length; dof++) into[dof] = values[dof];
  return into;
}

function write<T extends Writable>(values: Float64Array, out: T): T {
  if (!isList(out) || out.length !== values.length)
    throw invalidInput('out', out, `must be a list of ${values.length}`);
  for (let index = 0; index < values.length; index++) out[index] = values[index];
  return out;
}

/**
 * The kinematics and dynamics of a robot's arm. Positions are in rad, or in m for a joint that slides, and poses are in
 * the frame of the root link. Given an array `out` to write into, a method allocates nothing.
 */
export class Arm {
  /** The number of joints, and their names. */
  readonly dofs: number;
  readonly joints: readonly string[];
  readonly tip: string;
  /** As the description states them. Those of a mimic joint also hold its leader. */
  readonly limits: ArmLimits;
  /** @internal */
  readonly model: Model;

  private readonly frames: Frames;
  private readonly dynamics: Dynamics;
  private readonly masses: MassMatrix;
  private readonly q: Float64Array;
  private readonly dq: Float64Array;
  private readonly ddq: Float64Array;
  private readonly result: Float64Array;
  private solver: Inverse | undefined;

  /** For a robot that has no URDF. Throws an OtgError that names the option, link or joint at fault. */
  constructor(robot: RobotDescription, options: ArmOptions = {}) {
    const model = (this.model = modelOf(robot, options));
    this.dofs = model.joints.length;
    this.joints = Object.freeze(model.joints.map(({ name }) => name));
    this.tip = model.tip;
    this.limits = model.limits;
    this.frames = new Frames(model);
    this.dynamics = new Dynamics(this.frames);
    this.masses = new MassMatrix(this.frames);
    [this.q, this.dq, this.ddq, this.result] = Array.from({ length: 4 }, () => new Float64Array(this.dofs));
  }

  /** The pose of the tool. */
  pose(q: ArrayLike<number>): Pose;
  /** Writes the 16 numbers of its `matrix`. */
  pose<T extends Writable>(q: ArrayLike<number>, out: T): T;
  pose(q: ArrayLike<number>, out?: Writable): Pose | Writable {
    const { frames } = this;
    frames.forward(read('q', q, this.q));
    return out === undefined ? Pose.fromMatrix(frames.pose) : write(frames.pose, out);
  }

  /** The pose of each link, by its name. */
  linkPoses(q: ArrayLike<number>): Map<string, Pose> {
    this.frames.place(read('q', q, this.q));
    const bodies = this.frames.frames.map((frame) => Pose.fromMatrix(frame));
    return new Map(Array.from(this.model.links, ([name, { body, offset }]) => [name, bodies[body].multiply(offset)]));
  }

  /** Six rows with a column per joint: the tool's linear, then angular velocity per unit of the joint's. */
  jacobian(q: ArrayLike<number>): number[][];
  /** Writes the rows one after another. */
  jacobian<T extends Writable>(q: ArrayLike<number>, out: T): T;
  jacobian(q: ArrayLike<number>, out?: Writable): number[][] | Writable {
    const { frames } = this;
    frames.forward(read('q', q, this.q));
    return out === undefined ? rowsOf(frames.jacobian, 6) : write(frames.jacobian, out);
  }

  /** What each joint must give in a state, in Nm or N. A velocity or an acceleration that is left out is 0. */
  torques(q: ArrayLike<number>, dq?: ArrayLike<number>, ddq?: ArrayLike<number>): number[];
  /** Writes them. */
  torques<T extends Writable>(q: ArrayLike<number>, dq: ArrayLike<number>, ddq: ArrayLike<number>, out: T): T;
  torques(q: ArrayLike<number>, dq?: ArrayLike<number>, ddq?: ArrayLike<number>, out?: Writable): Writable {
    this.dynamics.torques(
      read('q', q, this.q),
      dq === undefined ? this.dq.fill(0) : read('dq', dq, this.dq),
      ddq === undefined ? this.ddq.fill(0) : read('ddq', ddq, this.ddq),
      this.result,
    );
    return out === undefined ? Array.from(this.result) : write(this.result, out);
  }

  /** A row and a column per joint: the torques per unit of acceleration, with the rotors' inertia. */
  massMatrix(q: ArrayLike<number>): number[][];
  /** Writes the rows one after another. */
  massMatrix<T extends Writable>(q: ArrayLike<number>, out: T): T;
  massMatrix(q: ArrayLike<number>, out?: Writable): number[][] | Writable {
    const entries = this.masses.solve(read('q', q, this.q));
    return out === undefined ? rowsOf(entries, this.dofs) : write(entries, out);
  }

  /**
   * Joint positions within their ranges that put the tool at `pose`. They are those that a descent from the seed
   * reaches, or else the nearest to the seed of several others. The same call always gives the same answer. Throws a
   * 'no-solution' OtgError, which says how near it came, if it finds none.
   */
  inverse(pose: Pose, options: InverseOptions = {}): number[] {
    return (this.solver ??= new Inverse(this.model)).solve(pose, options);
  }

  /** A new chain, to follow a moving pose in a control loop. */
  chain(): Chain {
    return new Chain(this.model);
  }
}

export function checkArm(arm: unknown): Arm {
  if (arm instanceof Arm) return arm;
  throw invalidInput('arm', arm, 'must be an Arm, such as readUrdf gives');
}

function rowsOf(matrix: Float64Array, rows: number): number[][] {
  const dofs = matrix.length / rows;
  return Array.from({ length: rows }, (_, row) => Array.from(matrix.subarray(row * dofs, (row + 1) * dofs)));
}
