import { InteriorPoint } from '../optimizer/interior-point.js';
import { RouteProgram, type ForcedArrival } from '../optimizer/program.js';
import type { Route } from '../route/route.js';
import type { SectionSolver } from '../route/section-solver.js';
import { forcedArrivals } from './forced-arrival.js';

/** The barrier with which a descent starts. A higher one forgets more of its guess. */
const FIRST_BARRIER = 0.06;
/** A further attempt starts with FIRST_BARRIER times a power of ten between these two. */
const BARRIER_EXPONENTS = { highest: 1, lowest: -1.5 };
/** A further attempt gives a section up to this many times its duration on top. */
const MOST_SPARE_TIME = 4;
/** A first section that takes this many times as long as it might is suspected of being a detour. */
const DETOUR = 2;
/** How often a window is solved again with more axes halted, when its motion breaks a position limit. */
const REPAIRS = 4;
/** A start can leave no choice at several waypoints in a row. This many are passed so. */
const MOST_FORCED = 3;
/** Its multiples spread evenly over [0, 1), so it varies guesses without any random state. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

export interface Search {
  solver: SectionSolver;
  /** 1 stops at the first guess that gives a motion. More tries all guesses, and `effort` − 1 varied ones. */
  effort: number;
  /** The route already holds good states. */
  isWarm: boolean;
}

/**
 * The search for the best motion through one window. `best` only ever changes to a shorter, valid motion.
 *
 * The optimizer is local: moving states may call for passing through or for a loop, and no descent gets from one to the
 * other. So it starts from several guesses, and the core confirms each result section by section.
 */
export class WindowSearch {
  /** By node and axis: states that are kept at rest, since the core found no motion through the optimizer's. */
  private readonly halted = new Uint8Array(this.best.position.length);
  private forced: ForcedArrival | undefined;
  private program!: RouteProgram;
  private optimizer!: InteriorPoint;

  /** @param passed how many forced waypoints lead up to the start. */
  constructor(
    readonly best: Route,
    private readonly search: Search,
    private readonly passed = 0,
  ) {
    this.setUp();
  }

  /** Yields after each step. `continues` says that the window starts in the middle of an optimised motion. */
  *run(continues: boolean): Generator<void> {
    const isSolved = yield* this.tryGuesses(continues);
    for (let attempt = 1; attempt < this.search.effort; attempt++) {
      const { highest, lowest } = BARRIER_EXPONENTS;
      const exponent = highest - (highest - lowest) * ((attempt * GOLDEN) % 1);
      yield* this.descend(() => this.variedGuess(attempt), FIRST_BARRIER * 10 ** exponent);
    }
    if (!continues && this.passed < MOST_FORCED) yield* this.tryForcedArrivals(isSolved);
  }

  /** The first guess leads to passing through, where that is possible. Returns whether it gave a motion. */
  private *tryGuesses(continues: boolean): Generator<void, boolean> {
    const { effort, isWarm } = this.search;
    const cold = (): Float64Array => this.program.rest;
    const warm = (): Float64Array => this.program.read();
    const loose = (): Float64Array => this.program.readLoosely();
    const [first, ...fallbacks] = isWarm ? [warm, cold] : continues ? [loose, warm, cold] : [cold, warm];
    const isSolved = yield* this.descend(first);
    let hasMotion = isSolved;
    for (const guess of fallbacks) if (!hasMotion || effort > 1) hasMotion = (yield* this.descend(guess)) || hasMotion;
    return isSolved;
  }

  /** For a start that leaves too little choice at the first waypoint for a search that keeps inside the limits. */
  private *tryForcedArrivals(isSolved: boolean): Generator<void> {
    const arrivals = forcedArrivals(this.best, this.search.solver);
    // Only the first waypoint is tried in several ways, or the work would double with each.
    for (const forced of this.passed > 0 ? arrivals.slice(0, 1) : arrivals) {
      const mayBeDetour = this.best.duration[0] > DETOUR * forced.duration;
      if (isSolved && !mayBeDetour) continue;
      if (yield* this.goOnFrom(forced)) continue;
      this.forced = forced;
      this.halted.fill(0);
      this.setUp();
      yield* this.descend(() => this.program.rest);
    }
  }

  /** Searches from the first waypoint on, if an arrival gives the state of every axis there. False if it does not. */
  private *goOnFrom({ duration, states }: ForcedArrival): Generator<void, boolean> {
    const { best, search } = this;
    const found = best.slice();
    for (let dof = 0; dof < best.dofs; dof++) {
      const state = states[dof];
      if (!state) return false;
      found.velocity[best.dofs + dof] = state.velocity;
      found.acceleration[best.dofs + dof] = state.acceleration;
    }
    found.duration[0] = search.solver.solve(found, 0, duration);
    if (!(found.duration[0] <= DETOUR * duration)) return false;
    const rest = found.slice(1);
    if (search.solver.brakes(rest).some(Boolean)) return false;
    rest.duration[0] = search.solver.solve(rest, 0, 0);
    if (rest.sections > 1) yield* new WindowSearch(rest, { ...search, isWarm: false }, this.passed + 1).run(false);
    found.adopt(rest, 1);
    if (found.totalDuration() < best.totalDuration()) best.adopt(found, 0);
    return true;
  }

  private setUp(): void {
    this.program = new RouteProgram(this.best, this.search.solver.brakes(this.best), this.halted, this.forced);
    this.optimizer = new InteriorPoint(this.program);
  }

  /** Rest, with some sections given more time, so that they may find a use for it. */
  private variedGuess(attempt: number): Float64Array {
    const { program } = this;
    const guess = program.rest.slice();
    for (let section = 0; section < program.sections; section++) {
      // The square keeps neighbours from falling into step, and the cube leaves most sections nearly as they are.
      const share = ((section + attempt) ** 2 * attempt * GOLDEN) % 1;
      guess[program.timeIndex(section)] *= 1 + MOST_SPARE_TIME * share ** 3;
    }
    return guess;
  }

  /** Follows one guess down to a local optimum. Returns whether that was a valid motion. */
  private *descend(guess: () => Float64Array, barrier = FIRST_BARRIER): Generator<void, boolean> {
    const { best } = this;
    for (let repairs = 0; repairs <= REPAIRS; repairs++) {
      const { optimizer, program } = this;
      if (!optimizer.start(guess(), barrier)) return false;
      do yield;
      while (optimizer.iterate());
      if (!optimizer.isValid) return false;
      if (!(program.duration(optimizer.point) < best.totalDuration())) return true;

      const found = best.slice();
      program.write(optimizer.point, found);
      if (this.confirm(found)) {
        if (found.totalDuration() < best.totalDuration()) best.adopt(found, 0);
        return true;
      }
      this.setUp();
    }
    return false;
  }

  /** Has the core plan each section. Where it cannot, the axis at fault is halted at both ends from now on. */
  private confirm(found: Route): boolean {
    const { solver } = this.search;
    let isValid = true;
    for (let section = 0; section < found.sections; section++) {
      found.duration[section] = solver.solve(found, section, found.duration[section]);
      const faulty = found.duration[section] < Infinity ? solver.brakingAxis(section) : (solver.error?.dof ?? 0);
      if (faulty < 0) continue;
      const start = section * found.dofs + faulty;
      this.halted[start] = this.halted[start + found.dofs] = 1;
      isValid = false;
    }
    return isValid;
  }
}
