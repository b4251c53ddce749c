import type { Route } from '../route/route.js';
import type { SectionSolver } from '../route/section-solver.js';
import { calm } from './calm.js';
import { Easing } from './easing.js';
import { improve, rescue } from './improve.js';
import { alignStates } from './straighten.js';

/** The search in one leg of several sections. Its route holds the best motion so far, from construction on. */
export class LegSearch {
  /** The motion that stops at every node. */
  private readonly stops = this.route.slice(0, this.route.sections);
  private readonly easing = new Easing(this.stops, this.solver);
  private readonly isWarm: boolean;

  /** @param reused a better motion to begin with. */
  constructor(
    private readonly route: Route,
    reused: Route | undefined,
    private readonly solver: SectionSolver,
  ) {
    this.isWarm = reused !== undefined;
    if (reused) route.adopt(reused, 0);
    rescue(route, solver);
    if (route.duration.includes(Infinity)) for (const steps = this.easing.search(route, 1); !steps.next().done; );
  }

  /** Yields after each step. */
  *run(effort: number): Generator<void> {
    const { route, stops, easing, solver, isWarm } = this;
    yield* improve(route, { solver, effort, isWarm });
    if (isWarm) {
      // The search is local, so the earlier motion can hold it in a worse optimum than a fresh start finds.
      const fresh = stops.slice(0, stops.sections);
      yield* improve(fresh, { solver, effort, isWarm: false });
      const brakesSooner = route.easedSections > 0 && !easing.loops(fresh);
      if (brakesSooner || fresh.totalDuration() < route.totalDuration()) route.adopt(fresh, 0);
    }
    if (easing.loops(route)) yield* easing.search(route, effort);
    yield* alignStates(route, solver);
    yield* calm(route, solver);
  }
}
