import type { Route } from '../route/route.js';
import type { SectionSolver } from '../route/section-solver.js';
import { calm } from './calm.js';
import { Easing } from './easing.js';
import { improve, rescue } from './improve.js';
import { fillNotches } from './notches.js';
import { retime } from './reuse.js';
import { alignStates } from './straighten.js';

/** The search in one leg of several sections. Its route holds the best motion so far, from construction on. */
export class LegSearch {
  /** The motion that stops at every node. */
  private readonly stops = this.route.slice();
  private readonly easing = new Easing(this.stops, this.solver);
  private readonly isWarm: boolean;

  /** @param earlier the states and durations of an earlier motion, which need not keep today's limits. */
  constructor(
    private readonly route: Route,
    earlier: Route | undefined,
    private readonly solver: SectionSolver,
  ) {
    this.isWarm = earlier !== undefined && this.reuse(earlier);
    rescue(route, solver);
    if (route.duration.includes(Infinity)) for (const steps = this.easing.search(route, 1); !steps.next().done;);
  }

  /** Yields after each step. */
  *run(effort: number): Generator<void> {
    const { route, stops, easing, solver, isWarm } = this;
    if (isWarm) yield* improve(route, { solver, effort, isWarm });
    // The search is local, so the earlier motion can hold it in a worse optimum than a fresh start finds.
    const fresh = isWarm ? stops.slice() : route;
    yield* improve(fresh, { solver, effort, isWarm: false });
    if (easing.loops(fresh)) yield* easing.search(fresh, effort);
    // An earlier motion that is beyond the limits is the shorter one for that very reason.
    const brakesSooner = route.easedSections > 0 && fresh.totalDuration() < Infinity && !easing.loops(fresh);
    if (isWarm && (brakesSooner || fresh.totalDuration() < route.totalDuration())) route.adopt(fresh, 0);
    yield* fillNotches(route, solver);
    yield* alignStates(route, solver);
    yield* calm(route, solver);
  }

  /** Begins with the earlier motion, if that is possible and shorter. */
  private reuse(earlier: Route): boolean {
    const { route, easing, solver } = this;
    const guess = earlier.slice();
    const isTimed = (): boolean => retime(guess, earlier, solver);
    const isBetter = (isTimed() || easing.fit(guess, isTimed)) && guess.totalDuration() < route.totalDuration();
    if (isBetter) route.adopt(guess, 0);
    return isBetter;
  }
}
