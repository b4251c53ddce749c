import type { Route } from '../route/route.js';
import type { SectionSolver } from '../route/section-solver.js';
import { calm } from './calm.js';
import { Easing } from './easing.js';
import { forLeaving, forPassing } from './excess.js';
import { improve, rescue } from './improve.js';
import { fillNotches } from './notches.js';
import { retime } from './reuse.js';
import { alignStates } from './straighten.js';
import { stoppingTime } from './windows.js';

/** The search in one leg of several sections. Its route holds the best motion so far, from construction on. */
export class LegSearch {
  /** The motion that stops at every node. */
  private readonly stops = this.route.slice(0, this.route.sections);
  private readonly easing = new Easing(this.stops, this.solver);
  private readonly isWarm: boolean;

  /** @param earlier the states and durations of an earlier motion, which need not keep today's limits. */
  constructor(
    private readonly route: Route,
    private readonly earlier: Route | undefined,
    private readonly solver: SectionSolver,
  ) {
    this.isWarm = earlier !== undefined && this.reuse(earlier);
    rescue(route, solver);
    if (route.duration.includes(Infinity)) for (const steps = this.easing.search(route, 1); !steps.next().done; );
  }

  /** Yields after each step. */
  *run(effort: number): Generator<void> {
    const { route, stops, easing, solver, isWarm, earlier } = this;
    if (isWarm) yield* improve(route, { solver, effort, isWarm });
    // The search is local, so the earlier motion can hold it in a worse optimum than a fresh start finds.
    const fresh = isWarm ? stops.slice(0, stops.sections) : route;
    yield* this.searchAfresh(fresh, easing, effort);
    if (earlier && easing.loops(fresh)) yield* this.brakeLater(fresh, earlier, effort);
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
    const guess = earlier.slice(0, earlier.sections);
    const isTimed = (): boolean => retime(guess, earlier, solver);
    const isBetter = (isTimed() || easing.fit(guess, isTimed)) && guess.totalDuration() < route.totalDuration();
    if (isBetter) route.adopt(guess, 0);
    return isBetter;
  }

  private *searchAfresh(route: Route, easing: Easing, effort: number): Generator<void> {
    yield* improve(route, { solver: this.solver, effort, isWarm: false });
    if (easing.loops(route)) yield* easing.search(route, effort);
  }

  /**
   * Axes at full effort can leave no way through the next waypoints but the earlier motion. That is then kept up to
   * the first, second, fourth ... of them, for at most the time of a stop, and the slowing down begins there.
   */
  private *brakeLater(route: Route, earlier: Route, effort: number): Generator<void> {
    const { stops, solver } = this;
    const { dofs, sections, velocity, acceleration } = earlier;
    for (let count = 1; count < sections; count *= 2) {
      const kept = earlier.slice(0, count);
      kept.easedLimits = kept.limits.map((limits, section) =>
        limits.map((own, dof) => {
          const [start, end] = [section * dofs + dof, (section + 1) * dofs + dof];
          return forPassing(forLeaving(own, velocity[start], acceleration[start]), velocity[end], acceleration[end]);
        }),
      );
      // The first waypoint has no earlier duration, since the time of the start is not known.
      if (!retime(kept, earlier, solver) || !(kept.totalDuration() <= stoppingTime(stops, 0))) return;

      const whole = stops.slice(0, sections);
      whole.adopt(kept, 0);
      const rest = whole.slice(count, sections);
      rest.duration[0] = solver.solve(rest, 0, 0);
      const easing = new Easing(rest.slice(0, rest.sections), solver);
      yield* this.searchAfresh(rest, easing, effort);
      whole.adopt(rest, count);
      whole.easedLimits = [...kept.easedLimits, ...rest.easedLimits];
      if (easing.loops(rest) || this.easing.loops(whole)) continue;
      if (whole.totalDuration() < route.totalDuration()) route.adopt(whole, 0);
      return;
    }
  }
}
