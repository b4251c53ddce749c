import { InteriorPoint } from '../optimizer/interior-point.js';
import { RouteProgram, type ForcedArrival } from '../optimizer/program.js';
import type { Route } from '../route/route.js';
import type { SectionSolver } from '../route/section-solver.js';
import { forcedArrivals } from './forced-arrival.js';
import { nextWindowStart, windowEnd } from './windows.js';

/** Sections on each side of one without a motion that are searched for a way through it. */
const RESCUE_REACH = 1024;

const FIRST_BARRIER = 0.06;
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
  effort: number;
  /** The route already holds good states. */
  isWarm: boolean;
}

/** The search for the best motion through one window. `best` only ever changes to a shorter, valid motion. */
class WindowSearch {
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
    const { effort, isWarm } = this.search;
    const cold = (): Float64Array => this.program.rest;
    const warm = (): Float64Array => this.program.read();
    const loose = (): Float64Array => this.program.readLoosely();
    // Moving states may call for passing through or for a loop, and no search gets from one to the other.
    // The first guess leads to the former where it can. The others are the fallback.
    const guesses = isWarm ? [warm, cold] : continues ? [loose, warm, cold] : [cold, warm];
    const isSolved = yield* this.descend(guesses[0], FIRST_BARRIER);
    let hasMotion = isSolved;
    for (const guess of guesses.slice(1)) {
      if (!hasMotion || effort > 1) hasMotion = (yield* this.descend(guess, FIRST_BARRIER)) || hasMotion;
    }
    for (let attempt = 1; attempt < effort; attempt++) {
      yield* this.descend(() => this.variedGuess(attempt), FIRST_BARRIER * 10 ** (1 - 2.5 * ((attempt * GOLDEN) % 1)));
    }

    // Only the first waypoint is tried in several ways, or the work would double with each.
    const arrivals = continues || this.passed === MOST_FORCED ? [] : forcedArrivals(this.best, this.search.solver);
    for (const forced of this.passed > 0 ? arrivals.slice(0, 1) : arrivals) {
      const mayBeDetour = this.best.duration[0] > DETOUR * forced.duration;
      if (isSolved && !mayBeDetour) continue;
      if (yield* this.goOnFrom(forced)) continue;
      this.forced = forced;
      this.halted.fill(0);
      this.setUp();
      yield* this.descend(cold, FIRST_BARRIER);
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
      const share = ((section + attempt) ** 2 * attempt * GOLDEN) % 1;
      guess[program.timeIndex(section)] *= 1 + 4 * share ** 3;
    }
    return guess;
  }

  /** Follows one guess down to a local optimum. Returns whether that was a valid motion. */
  private *descend(guess: () => Float64Array, barrier: number): Generator<void, boolean> {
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

/** Shortens a route from a node to its end, yielding after each step. It is valid at every yield if it was before. */
export function* improve(route: Route, search: Search, from = route.easedSections): Generator<void> {
  while (route.sections - from > 1) {
    const to = windowEnd(route, from);
    const window = new WindowSearch(route.slice(from, to), search);
    let adopted = window.best.totalDuration();
    const steps = window.run(from > route.easedSections);
    for (let isDone = false; !isDone;) {
      isDone = steps.next().done === true;
      const duration = window.best.totalDuration();
      if (duration < adopted) route.adopt(window.best, from);
      adopted = duration;
      yield;
    }
    if (to === route.sections) return;
    from = nextWindowStart(route, from, to);
  }
}

/** Under position limits or a limit of zero a motion may exist although one that stops does not. Looks for one. */
export function rescue(route: Route, solver: SectionSolver): void {
  for (
    let section = route.duration.indexOf(Infinity);
    section >= 0;
    section = route.duration.indexOf(Infinity, section)
  ) {
    const from = Math.max(0, section - RESCUE_REACH);
    const part = route.slice(from, Math.min(route.sections, section + RESCUE_REACH));
    const steps = improve(part, { solver, effort: 1, isWarm: false });
    while (part.duration[section - from] === Infinity) if (steps.next().done) return;
    route.adopt(part, from);
  }
}
