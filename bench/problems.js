// The random problems of the paper's experiments (Berscheid and Kröger, RSS 2021), those of an arm, and its paths.
import { EXPONENTIAL, NORMAL, Random } from './random.js';

/** The fields that a problem sets, in the order of one axis in a packed list. */
export const FIELDS = [
  'currentPosition',
  'currentVelocity',
  'currentAcceleration',
  'targetPosition',
  'targetVelocity',
  'targetAcceleration',
  'maxVelocity',
  'maxAcceleration',
  'maxJerk',
];

const POSITION_SIGMA = 4;
const RATE_SIGMA = 0.8;
const LIMIT_SCALE = 2;
const LEAST_LIMIT = 0.05;

/** One try at an axis takes six normal and six exponential numbers. */
const PER_TRY = 6;
const POOL = PER_TRY * 128;

/**
 * Positions are normal with σ = 4, velocities and accelerations with σ = 0.8, and limits are 0.05 plus a gamma variate
 * of shape 2 and scale 2. An axis whose target cannot be reached within its limits is drawn again.
 */
export class PaperProblems {
  normals = new Float64Array(POOL);
  exponentials = new Float64Array(POOL);
  used = POOL;

  constructor(seed, stream = 0) {
    this.random = new Random(seed, stream);
  }

  /** Writes `axes` axes into `packed`, from its start. Allocates nothing. */
  draw(packed, axes) {
    const { normals, exponentials } = this;
    for (let at = 0; at < axes * FIELDS.length; this.used += PER_TRY) {
      if (this.used === POOL) {
        this.random.fill(normals, NORMAL);
        this.random.fill(exponentials, EXPONENTIAL);
        this.used = 0;
      }
      const i = this.used;
      // A gamma variate of shape 2 is the sum of two exponential ones.
      const vMax = LEAST_LIMIT + LIMIT_SCALE * (exponentials[i] + exponentials[i + 1]);
      const aMax = LEAST_LIMIT + LIMIT_SCALE * (exponentials[i + 2] + exponentials[i + 3]);
      const jMax = LEAST_LIMIT + LIMIT_SCALE * (exponentials[i + 4] + exponentials[i + 5]);
      const vf = RATE_SIGMA * normals[i];
      const af = RATE_SIGMA * normals[i + 1];
      // The axis had this velocity, at best, when its acceleration was last zero.
      const approach = vf - (af * Math.abs(af)) / (2 * jMax);
      if (Math.abs(af) > aMax || Math.abs(vf) > vMax || Math.abs(approach) > vMax) continue;

      packed[at++] = POSITION_SIGMA * normals[i + 2];
      packed[at++] = RATE_SIGMA * normals[i + 3];
      packed[at++] = RATE_SIGMA * normals[i + 4];
      packed[at++] = POSITION_SIGMA * normals[i + 5];
      packed[at++] = vf;
      packed[at++] = af;
      packed[at++] = vMax;
      packed[at++] = aMax;
      packed[at++] = jMax;
    }
    return packed;
  }
}

/** `count` problems of `dofs` axes, packed one after the other. */
export function drawProblems(dofs, count, seed = 1) {
  return new PaperProblems(seed, dofs).draw(new Float64Array(count * dofs * FIELDS.length), count * dofs);
}

const positions = new Float64Array(2);

/** One axis of an arm, in the order of FIELDS: from rest, or else in motion, to rest, or else to a velocity. */
function armAxis(random, { moves = false, jogs = false, limits }) {
  const [from, to] = random.fill(positions, NORMAL);
  const start = moves ? [random.between(-1.2, 1.2), random.between(-6, 6)] : [0, 0];
  return [
    from,
    ...start,
    to,
    jogs ? random.between(-1.2, 1.2) : 0,
    0,
    ...(limits ?? [random.between(1.5, 3), random.between(7, 20), 10 ** random.between(2, 4)]),
  ];
}

const armProblems = (kind) => (dofs, count) => {
  const random = new Random(1, dofs);
  const packed = new Float64Array(count * dofs * FIELDS.length);
  for (let at = 0; at < packed.length; at += FIELDS.length) packed.set(armAxis(random, kind), at);
  return packed;
};

/** What speed is judged on. `draw` is like `drawProblems`, and `mode` is a key of MODES. */
export const WORKLOADS = {
  paper: { draw: drawProblems, mode: 'time' },
  restToRest: { draw: armProblems({}), mode: 'time' },
  retarget: { draw: armProblems({ moves: true }), mode: 'time' },
  straight: { draw: armProblems({ limits: [2, 10, 500] }), mode: 'phase' },
  jog: { draw: armProblems({ moves: true, jogs: true }), mode: 'velocity' },
};

/** The fields of a problem that each mode of the peer format stands for. */
export const MODES = { time: {}, phase: { synchronization: 'phase' }, velocity: { controlInterface: 'velocity' } };

/** Copies problem number `index` of a packed list into an Input of `dofs` axes. Allocates nothing. */
export function loadProblem(input, dofs, packed, index) {
  const { currentPosition, currentVelocity, currentAcceleration } = input;
  const { targetPosition, targetVelocity, targetAcceleration, maxVelocity, maxAcceleration, maxJerk } = input;
  for (let dof = 0, at = index * dofs * FIELDS.length; dof < dofs; dof++) {
    currentPosition[dof] = packed[at++];
    currentVelocity[dof] = packed[at++];
    currentAcceleration[dof] = packed[at++];
    targetPosition[dof] = packed[at++];
    targetVelocity[dof] = packed[at++];
    targetAcceleration[dof] = packed[at++];
    maxVelocity[dof] = packed[at++];
    maxAcceleration[dof] = packed[at++];
    maxJerk[dof] = packed[at++];
  }
}

/** The first `axes` axes of a packed list, in the form that `plan` takes. */
export function toProblem(packed, axes) {
  const column = (offset) => Array.from({ length: axes }, (_, axis) => packed[axis * FIELDS.length + offset]);
  return Object.fromEntries(FIELDS.map((field, offset) => [field, column(offset)]));
}

/** A Panda's, with a tenth of its jerk limits. */
export const ARM_LIMITS = {
  maxVelocity: [2.175, 2.175, 2.175, 2.175, 2.61, 2.61, 2.61],
  maxAcceleration: [15, 7.5, 10, 12.5, 15, 20, 20],
  maxJerk: [750, 375, 500, 625, 750, 1000, 1000],
};
const STRIDE = 0.45;

/** A random walk of seven joints. */
export function armPoints(count, seed) {
  const random = new Random(seed);
  let point = new Float64Array(7);
  return Array.from(
    { length: count },
    () => (point = random.fill(new Float64Array(7), NORMAL).map((x, dof) => point[dof] + STRIDE * x)),
  );
}

export const listOf = (length, make) => Array.from({ length }, (_, index) => make(index));

/** Seven joints that swing at unrelated rates, so that a longer path has more of the same. */
export const armCurve = (count) =>
  listOf(count, (k) => listOf(7, (dof) => Math.sin(0.002 * k * Math.sqrt(dof + 1) + dof)));
