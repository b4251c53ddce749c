import type { AxisLimits } from '@typev/otg';
import type { PathProgress } from '@typev/waypoints';
import { identity } from '../geometry/transform.js';
import { Chain } from '../kinematics/chain.js';
import { carriersOf } from '../kinematics/scale.js';
import type { ToolTolerance } from './problem.js';
import type { ToolSpace } from './space.js';
import type { Stretch } from './stretches.js';
import { sagOf, walk } from './walk.js';

/** In rad. So short a step cannot get to another branch of the inverse kinematics. */
const LONGEST_STEP = 0.03;
const NEWTON_STEPS = 12;
/** Keeps a direction in which the arm cannot move at all from turning rounding errors into steps. */
const DAMPING = 1e-14;
/** Newton's method has come to rest when no joint moves more than this. */
const AT_REST = 1e-10;
/** The share of the tolerances by which an arm of few joints may then miss a pose. */
const MISS_SHARE = 0.05;
/** A joint gives way to the others from this distance to the end of its range, in rad and as a share of the range. */
const MARGIN = 0.4;
const MARGIN_SHARE = 0.2;
const LEAST_WEIGHT = 1e-3;
/** The joints' tolerance is at most this many radians, so that the Jacobian holds within it. */
const WIDEST_RADIUS = 0.01;
/** The share of that tolerance which is left after the Jacobian's change, and the sag of a step's thirds. */
const RESERVE = 0.85;
/** It takes this many values to each doubling. */
const RADIUS_STEPS = 6;

/** The joints' way along one stretch. */
export interface Trail {
  nodes: Float64Array[];
  /** How far the joints may be from it. */
  tolerance: number;
}

/** Where the joints could not go on. */
export interface Halt {
  stretch: number;
  q: Float64Array;
  /** The joint that would leave its range, or else the one that moved most. */
  dof: number;
  /** The end of that range, if that was the cause. */
  limit?: number;
}

/** Draws spare joints toward some positions, by `gain` times the way that the tool needs of them. */
export interface Drift {
  toward: ArrayLike<number>;
  gain: number;
  /** The last stretch on which it does. */
  until: number;
}

/** Finds the joint positions along a path of the tool, each from the one before. */
export class Follower {
  private readonly chain = new Chain(this.space.model);
  private readonly target = identity();
  private readonly carriers = new Set(carriersOf(this.space.model).map(({ dof }) => dof));
  /** By joint: 1 if it is this class's to choose, and else 0. */
  private readonly chosen = Float64Array.from(this.limits, ({ vMin, vMax }, dof) =>
    Number(this.carriers.has(dof) && !this.space.led.includes(dof) && vMax > vMin),
  );
  /** How many more of those there are than the path needs. */
  readonly spare = this.chosen.reduce((sum, own) => sum + own) - { full: 6, axis: 5, free: 3 }[this.space.orientation];

  constructor(
    private readonly space: ToolSpace,
    private readonly limits: readonly AxisLimits[],
    private readonly progress: PathProgress,
  ) {
    this.chain.orientation = space.orientation;
    this.chain.damping = DAMPING;
  }

  follow(
    start: ArrayLike<number>,
    stretches: readonly Stretch[],
    tolerances: readonly ToolTolerance[],
    drift?: Drift,
  ): Trail[] | Halt {
    const trails: Trail[] = [];
    let q: Float64Array = Float64Array.from(start);
    for (const [index, stretch] of stretches.entries()) {
      const trail: Trail = { nodes: [], tolerance: this.radiusAt(q, tolerances[index]) };
      const halt: Halt = { stretch: index, q, dof: this.chosen.indexOf(1) };
      const isThrough = walk(stretch, this.progress, (thirds, parameters) => {
        const nodes = [q];
        const coasted = stretch.coast && parameters.map(stretch.coast);
        for (const [k, coordinates] of thirds.entries()) {
          const next = this.stepTo(
            coordinates,
            nodes[k],
            nodes[k].map((own, dof) => (coasted ? own + (coasted[k + 1][dof] - coasted[k][dof]) : own)),
            tolerances[index],
            index <= (drift?.until ?? -1) ? drift : undefined,
          );
          if (!this.admits(nodes[k], next, halt)) return Infinity;
          nodes.push(next as Float64Array);
        }
        const radius = Math.min(trail.tolerance, this.radiusAt(nodes[3], tolerances[index]));
        const longest = Math.max(...nodes.slice(1).map((node, k) => this.farthest(nodes[k], node).way));
        const strain = Math.max(sagOf(nodes) / (radius / 2), (longest / LONGEST_STEP) ** 2);
        if (!(strain <= 1)) return strain;
        trail.nodes.push(...nodes.slice(1));
        [trail.tolerance, halt.q, q] = [radius, nodes[3], nodes[3]];
        return strain;
      });
      if (!isThrough) return halt;
      if (trail.nodes.length === 0) trail.nodes.push(q);
      trails.push(trail);
    }
    return trails;
  }

  /** Whether a step stays in the ranges, or on its way back into them. Tells `halt` which joint is in question. */
  private admits(from: Float64Array, to: Float64Array | undefined, halt: Halt): boolean {
    halt.limit = undefined;
    if (!to) return false;
    const outside = this.limits.findIndex(
      ({ pMin, pMax }, dof) => to[dof] < Math.min(pMin, from[dof]) || to[dof] > Math.max(pMax, from[dof]),
    );
    if (outside >= 0)
      [halt.dof, halt.limit] = [outside, this.limits[outside][to[outside] > from[outside] ? 'pMax' : 'pMin']];
    else if (this.farthest(from, to).way > 0) halt.dof = this.farthest(from, to).dof;
    return outside < 0;
  }

  private farthest(from: Float64Array, to: Float64Array): { dof: number; way: number } {
    const ways = to.map((position, dof) => Math.abs(position - from[dof]) / this.chain.units[dof]);
    const way = Math.max(...ways);
    return { dof: ways.indexOf(way), way };
  }

  /**
   * The least change of `seed` that reaches some coordinates. With joints to spare it is then found again, with
   * those that it takes toward the end of their range weighing more, until they all but stand still there.
   */
  private stepTo(
    coordinates: ArrayLike<number>,
    from: Float64Array,
    seed: Float64Array,
    tolerance: ToolTolerance,
    drift?: Drift,
  ): Float64Array | undefined {
    const { chain, chosen } = this;
    this.space.apply(coordinates, this.target, seed);
    chain.free.set(chosen);
    let q = this.solve(seed, tolerance);
    if (!q || this.spare <= 0) return q;
    if (drift) {
      const pull = seed.map((own, dof) => chosen[dof] * (drift.toward[dof] - own));
      const share = (drift.gain * this.farthest(from, q).way) / Math.max(MARGIN, Math.hypot(...pull));
      pull.forEach((way, dof) => (seed[dof] += share * way * this.weightOf(dof, from[dof], way) ** 2));
      if (!(q = this.solve(seed, tolerance))) return q;
    }
    q.forEach((position, dof) => (chain.free[dof] *= this.weightOf(dof, from[dof], position - from[dof])));
    return chain.free.every((weight, dof) => weight === chosen[dof]) ? q : this.solve(seed, tolerance);
  }

  /** 1 far from the end that a joint moves toward, falling smoothly to almost 0 at it. */
  private weightOf(dof: number, position: number, way: number): number {
    const { pMin, pMax } = this.limits[dof];
    const margin = Math.min(MARGIN * this.chain.units[dof], MARGIN_SHARE * (pMax - pMin));
    const room = Math.max(0, Math.min(1, (way > 0 ? pMax - position : position - pMin) / margin || 0));
    return Math.max(LEAST_WEIGHT, room * (2 - room));
  }

  private solve(seed: Float64Array, { translation, rotation = Infinity }: ToolTolerance): Float64Array | undefined {
    const { chain, target } = this;
    const { change, error } = chain;
    const q = seed.slice();
    for (let step = 0; !chain.reaches(q, target); step++) {
      chain.aim();
      if (q.every((_, dof) => Math.abs(change[dof]) < AT_REST)) {
        const miss = [
          (chain.unit * Math.hypot(...error.subarray(0, 3))) / translation,
          Math.hypot(...error.subarray(3)) / rotation,
        ];
        if (Math.max(...miss) > MISS_SHARE) return undefined;
        chain.advance(q);
        break;
      }
      if (step === NEWTON_STEPS) return undefined;
      chain.advance(q);
    }
    // A path may run along the end of a range, or end on it.
    return q.map((position, dof) => {
      const inside = Math.max(this.limits[dof].pMin, Math.min(this.limits[dof].pMax, position));
      return Math.abs(inside - position) < AT_REST ? inside : position;
    });
  }

  /** The radius of a ball round some joint positions in which the tool keeps its tolerances. */
  private radiusAt(q: Float64Array, { translation, rotation = Infinity }: ToolTolerance): number {
    this.chain.forward(q);
    const radius = Math.min(
      translation / Math.max(this.gainOf(0), this.space.lever / 4),
      rotation / Math.max(this.gainOf(3), 1),
    );
    // The planner merges short stretches only if they have the same tolerance.
    const inSteps = Math.floor(RADIUS_STEPS * Math.log2(RESERVE * (1 - MISS_SHARE) * radius));
    return Math.min(WIDEST_RADIUS, 2 ** (inSteps / RADIUS_STEPS));
  }

  /** At least the greatest singular value of three rows J of the Jacobian: the root of the Frobenius norm of J·Jᵀ. */
  private gainOf(first: number): number {
    const { jacobian } = this.chain;
    const dofs = this.limits.length;
    let squares = 0;
    for (let row = first; row < first + 3; row++) {
      for (let other = first; other < first + 3; other++) {
        let entry = 0;
        for (let dof = 0; dof < dofs; dof++) entry += jacobian[row * dofs + dof] * jacobian[other * dofs + dof];
        squares += entry * entry;
      }
    }
    return squares ** 0.25;
  }
}
