import { OtgError } from '@typev/otg';
import type { Pose } from '../geometry/pose.js';
import type { Model } from '../model/model.js';
import { Chain } from './chain.js';
import { Descent, TURN } from './descent.js';
import { goalOf, type Goal, type InverseOptions } from './inverse-options.js';
import { carriersOf } from './scale.js';

/** Starts away from the seed: so many to choose from, and at most so many to find any solution. */
const STARTS = 32;
const MAX_STARTS = 400;
/** Radians. A solution that moves no joint farther than this from the seed needs no rivals. */
const SAME_BRANCH = 0.5;
/** How often a solution is drawn toward the seed, and the least share of the way that is worth a try. */
const MAX_PULLS = 20;
const LEAST_PULL = 0.1;

/** Numbers from 0 to 1 that are the same for every call: Lehmer's generator. */
function evenDraws(): () => number {
  const modulus = 2 ** 31 - 1;
  let state = 123_456_789;
  return () => (state = (state * 48_271) % modulus) / modulus;
}

/** Inverse kinematics: where to start the descents, and which of their solutions to take. */
export class Inverse {
  private readonly chain = new Chain(this.model);
  /** By joint: the bodies by which it moves the tool. */
  private readonly driven = this.model.joints.map((_, dof) =>
    carriersOf(this.model).filter((body) => body.dof === dof),
  );
  private readonly periodic = this.driven.map(
    (bodies) => bodies.length > 0 && bodies.every(({ slides, multiplier }) => !slides && Number.isInteger(multiplier)),
  );

  constructor(private readonly model: Model) {}

  solve(pose: Pose, options: InverseOptions): number[] {
    const goal = goalOf(this.model, this.chain.unit, pose, options);
    const descent = new Descent(this.chain, goal, this.periodic);
    this.chain.orientation = goal.orientation;
    const q = goal.seed.slice();
    const solution = descent.quick(q) ? this.turnedToSeed(descent, goal, q) : this.nearestOfSeveral(descent, goal);
    if (solution) return Array.from(solution);
    throw this.noSolution(descent, goal, pose);
  }

  private turnedToSeed(descent: Descent, { seed }: Goal, q: Float64Array): Float64Array {
    return q.map((position, dof) => (this.periodic[dof] ? descent.equivalent(dof, position, seed[dof]) : position));
  }

  private distance({ seed }: Goal, q: Float64Array): number {
    return Math.hypot(...q.map((position, dof) => (position - seed[dof]) / this.chain.units[dof]));
  }

  /** Whole turns do not count: a joint that goes round from one end of its range leaves the arm's shape alone. */
  private isOnSeedsBranch({ seed }: Goal, q: Float64Array): boolean {
    return q.every((position, dof) => {
      const way = (position - seed[dof]) / this.chain.units[dof];
      return Math.abs(this.periodic[dof] ? way - TURN * Math.round(way / TURN) : way) <= SAME_BRANCH;
    });
  }

  private nearestOfSeveral(descent: Descent, goal: Goal): Float64Array | undefined {
    let nearest: Float64Array | undefined;
    let least = Infinity;
    /** Whether a start leads to a solution that is nearer than the others, and not just by rounding. */
    const improves = (q: Float64Array, goesRound = true): boolean => {
      if (!descent.thorough(q, goesRound)) return false;
      const solution = this.turnedToSeed(descent, goal, q);
      const distance = this.distance(goal, solution);
      if (nearest && !(distance < 0.999 * least)) return false;
      [nearest, least] = [solution, distance];
      return true;
    };
    for (const goesRound of [false, true]) {
      const q = goal.seed.slice();
      if (improves(q, goesRound) && this.isOnSeedsBranch(goal, q)) return nearest;
    }
    const draw = evenDraws();
    for (let start = 1; start <= (nearest ? STARTS : MAX_STARTS); start++) {
      // The first half of them widen from the seed to the whole ranges.
      const spread = Math.min(1, (2 * start) / STARTS);
      improves(goal.seed.map((own, dof) => own + spread * (this.somewhere(goal, dof, draw()) - own)));
    }
    // With joints to spare, a start ends anywhere on a curve of solutions. Slide along that.
    for (let pull = 0, share = 1 / 2; nearest && pull < MAX_PULLS && share > LEAST_PULL; pull++)
      if (!improves(nearest.map((position, dof) => position + share * (goal.seed[dof] - position)))) share /= 2;
    return nearest;
  }

  /** A position at a share of a joint's range. A range without an end is cut to one turn, or as many units. */
  private somewhere({ seed, min, max }: Goal, dof: number, share: number): number {
    if (this.driven[dof].length === 0) return seed[dof];
    if (max[dof] - min[dof] < Infinity) return min[dof] + share * (max[dof] - min[dof]);
    const slowest = Math.min(1, ...this.driven[dof].map(({ multiplier }) => Math.abs(multiplier) || 1));
    const width = (TURN * this.chain.units[dof]) / slowest;
    return Math.max(min[dof], Math.min(max[dof] - width, seed[dof] - width / 2)) + share * width;
  }

  private noSolution({ distance, angle }: Descent, { orientation, min, max }: Goal, pose: Pose): OtgError {
    const rounded = (value: number, digits = 3): number => Number(value.toPrecision(digits));
    const place = pose.position.map((value) => rounded(value, 6)).join(', ');
    const miss = `${rounded(distance)} m${orientation === 'free' ? '' : ` and ${rounded(angle)} rad`}`;
    const free = this.driven.filter((bodies, dof) => bodies.length > 0 && min[dof] < max[dof]).length;
    const less =
      orientation === 'full' && free < 6 ? "'axis' or 'free'" : orientation === 'axis' && free < 5 && "'free'";
    const hint = less ? `; with fewer than ${orientation === 'full' ? 6 : 5} joints, try the orientation ${less}` : '';
    const cause = `no joint positions within the ranges reach the pose at (${place}); the nearest miss it by ${miss}`;
    return new OtgError('no-solution', cause + hint, { field: 'pose', value: pose });
  }
}
