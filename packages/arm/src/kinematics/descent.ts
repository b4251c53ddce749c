// Two ways from some joint positions to a pose, within the ranges.
import type { Chain } from './chain.js';
import type { Goal } from './inverse-options.js';

export const TURN = 2 * Math.PI;

const QUICK_STEPS = 60;
const FIRST_DAMPING = 0.01;
const DAMPING_DECAY = 0.6;

const MAX_STEPS = 300;
/** A descent is given up after so many steps that each leave more than this share of the least squared error. */
const PATIENCE = 12;
const PROGRESS = 0.98;
/** The damping as a share of the squared error: at first, and its factors after a good and a bad step. */
const FIRST_SHARE = 0.1;
const BOLDER = 0.5;
const WARIER = 6;

/** Descents toward one goal. They remember how near they came. */
export class Descent {
  /** By how much the best attempt missed, in m and rad. */
  distance = Infinity;
  angle = Infinity;
  private least = Infinity;

  /** @param periodic By joint: whether a whole turn leaves the tool where it was. */
  constructor(
    private readonly chain: Chain,
    private readonly goal: Goal,
    private readonly periodic: readonly boolean[],
  ) {}

  /** Newton steps under a damping that fades. A joint that runs into a limit is held there for the next step. */
  quick(q: Float64Array): boolean {
    const { chain } = this;
    const { min, max, target } = this.goal;
    chain.damping = FIRST_DAMPING;
    for (let step = 0; step < QUICK_STEPS; step++) {
      for (let dof = 0; dof < q.length; dof++) {
        const inside = Math.min(Math.max(q[dof], min[dof]), max[dof]);
        chain.free[dof] = Number(inside === q[dof] && min[dof] < max[dof]);
        q[dof] = inside;
      }
      if (chain.reaches(q, target)) return true;
      chain.aim();
      chain.advance(q);
      chain.damping *= DAMPING_DECAY;
    }
    return false;
  }

  /**
   * Levenberg-Marquardt steps, which also converge on a singularity or a limit. If the pose is out of reach, `q` is
   * left where the tool was nearest.
   *
   * @param goesRound Whether a joint may leave its range at one end and enter it a turn away.
   */
  thorough(q: Float64Array, goesRound: boolean): boolean {
    const { chain, goal } = this;
    const best = q.slice();
    let [least, last, share] = [Infinity, Infinity, FIRST_SHARE];
    for (let step = 0, idle = 0; step < MAX_STEPS && idle < PATIENCE; step++) {
      this.confine(q, goesRound);
      if (chain.reaches(q, goal.target)) return true;
      const { squares } = chain;
      idle = squares < PROGRESS * least ? 0 : idle + 1;
      if (squares < least) {
        least = squares;
        best.set(q);
      }
      // A bad step is kept: along a bent valley, the next one more than makes up for it.
      share *= squares < last ? BOLDER : WARIER;
      last = squares;
      chain.damping = share * squares;
      this.aimWithinRanges(q, goesRound);
      chain.advance(q);
    }
    q.set(best);
    return this.isNearEnough(q);
  }

  /** The position within the range that is whole turns from `position` and nearest to `near`, or NaN. */
  equivalent(dof: number, position: number, near: number): number {
    const [min, max] = [this.goal.min[dof], this.goal.max[dof]];
    const [fewest, most] = [Math.ceil((min - position) / TURN), Math.floor((max - position) / TURN)];
    if (!this.periodic[dof] || fewest > most) return NaN;
    const turns = Math.min(Math.max(Math.round((near - position) / TURN), fewest), most);
    return Math.min(Math.max(position + turns * TURN, min), max);
  }

  private confine(q: Float64Array, goesRound: boolean): void {
    const { min, max } = this.goal;
    for (let dof = 0; dof < q.length; dof++) {
      if (q[dof] >= min[dof] && q[dof] <= max[dof]) continue;
      const turned = goesRound ? this.equivalent(dof, q[dof], q[dof]) : NaN;
      q[dof] = Number.isNaN(turned) ? Math.min(Math.max(q[dof], min[dof]), max[dof]) : turned;
    }
  }

  /** Holds the joints that are at a limit and would pass it, the one that pushes hardest first. */
  private aimWithinRanges(q: Float64Array, goesRound: boolean): void {
    const { chain, periodic } = this;
    const { min, max } = this.goal;
    for (let dof = 0; dof < q.length; dof++) chain.free[dof] = Number(min[dof] < max[dof]);
    for (let round = 0; round <= q.length; round++) {
      chain.aim();
      let [hardest, push] = [-1, 0];
      for (let dof = 0; dof < q.length; dof++) {
        if (goesRound && periodic[dof] && max[dof] - min[dof] >= TURN) continue;
        const outward = q[dof] === max[dof] ? chain.change[dof] : q[dof] === min[dof] ? -chain.change[dof] : 0;
        if (outward > push) [hardest, push] = [dof, outward];
      }
      if (hardest < 0) return;
      chain.free[hardest] = 0;
    }
  }

  private isNearEnough(q: Float64Array): boolean {
    const { chain, goal } = this;
    const { error } = chain;
    chain.reaches(q, goal.target);
    const distance = chain.unit * Math.hypot(error[0], error[1], error[2]);
    const angle = Math.hypot(error[3], error[4], error[5]);
    if (chain.squares <= this.least) [this.least, this.distance, this.angle] = [chain.squares, distance, angle];
    return distance <= goal.translation && angle <= goal.rotation;
  }
}
