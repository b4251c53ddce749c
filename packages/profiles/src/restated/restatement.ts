import { Axis } from '../problem/axis.js';
import { tidyLimits } from '../problem/limits.js';
import type { Profile } from '../profile/profile.js';
import { DURATION_AGREEMENT } from '../tolerance.js';

/** A duration that is this share below the end of a blocked interval still lies in it. */
const JUST_BELOW = 1e3 * DURATION_AGREEMENT;

/** What a restatement needs of the `AxisSolver` that it serves. */
export interface Solver {
  readonly axis: Axis;
  duration: number;
  shortestAllowed: number;
  readonly least: number;
  readonly greatest: number;
  solveFrom(profile?: Profile): boolean;
  solveNear(profile?: Profile): boolean;
  measureReach(): boolean;
  blockedIntervals(): [number, number][];
}

/**
 * Solves an axis that is no problem of the paper, by putting simpler ones into the solver's own `axis`. Afterwards
 * that is as it was. Only `gapProbes` allocates.
 */
export abstract class Restatement {
  protected readonly given = new Axis();
  /** The solver's `duration` and `shortestAllowed` when it asked, and whether it did so in `solveNear`. */
  protected wanted = NaN;
  private shortest = NaN;
  private isNear = false;
  /** The seconds that the motion spends outside the simpler problem. */
  protected overhead = NaN;

  constructor(protected readonly solver: Solver) {}

  /** `solveNear` or `solveFrom` of the solver. */
  solve(isNear: boolean, profile: Profile | undefined): boolean {
    this.begin(isNear);
    const isSolved = this.search(profile);
    this.end();
    return isSolved;
  }

  /** `fits` of the solver, or with a profile its `build`. */
  fit(profile: Profile | undefined): boolean {
    const { solver } = this;
    const { duration, shortestAllowed } = solver;
    solver.shortestAllowed = duration;
    const fits = this.solve(true, profile) && solver.duration === duration;
    solver.duration = duration;
    solver.shortestAllowed = shortestAllowed;
    return fits;
  }

  /** Times of which every blocked interval holds one, since it ends where one of the simpler problems begins to fit. */
  gapProbes(): number[] {
    const { solver } = this;
    const ends: number[] = [];
    this.begin(false);
    this.forEachProblem(() => {
      solver.duration = 0;
      if (!solver.solveFrom()) return;
      const own = [solver.duration, ...solver.blockedIntervals().map(([, end]) => end)];
      ends.push(...own.map((end) => (this.overhead + end) * (1 - JUST_BELOW)).filter(Number.isFinite));
    });
    this.end();
    return ends;
  }

  /** Leaves the duration in the solver. */
  protected abstract search(profile: Profile | undefined): boolean;

  /** Loads each simpler problem with which a blocked interval may end. */
  protected abstract forEachProblem(visit: () => void): void;

  /** Solves the problem that is loaded for what the overhead leaves of the wanted duration, and adds that again. */
  protected solveLoaded(profile: Profile | undefined): boolean {
    const { solver, wanted, overhead } = this;
    const left = (solver.duration = Math.max(0, wanted - overhead));
    // The overhead brings the rounding of the whole motion into a part that may be far shorter.
    const tolerance = overhead > 0 ? DURATION_AGREEMENT * wanted : 0;
    solver.shortestAllowed = Math.max(0, Math.min(this.shortest, wanted - tolerance) - overhead);
    if (!(this.isNear && left > 0 ? solver.solveNear(profile) : solver.solveFrom(profile))) return false;
    const total = overhead + solver.duration;
    const isOnTime = (left > 0 && solver.duration === left) || Math.abs(total - wanted) <= tolerance;
    solver.duration = isOnTime ? wanted : total;
    return true;
  }

  private begin(isNear: boolean): void {
    const { solver, given } = this;
    given.copyFrom(solver.axis);
    tidyLimits(given);
    this.wanted = solver.duration;
    this.shortest = solver.shortestAllowed;
    this.isNear = isNear;
    this.overhead = 0;
  }

  private end(): void {
    this.solver.axis.copyFrom(this.given);
    this.solver.shortestAllowed = this.shortest;
  }
}
