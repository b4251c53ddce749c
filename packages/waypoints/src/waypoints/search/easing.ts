// A start beyond the limits brakes at full effort, and a section of the core cannot end before its brake has. So a
// waypoint close ahead would be overshot and returned to. Easing passes such waypoints while it slows down.
import type { AxisLimits } from '@typev/otg';
import { stoppingTime } from '../../shared/limits.js';
import type { Route } from '../route/route.js';
import type { SectionSolver } from '../route/section-solver.js';
import { Excess } from './excess.js';
import { improve } from './improve.js';
import { leadOf } from './straighten.js';
import { nextWindowStart, windowEnd } from './windows.js';

/** The distances for slowing down that are tried, in this order, as multiples of the shortest. */
const DISTANCE_FACTORS = [1.1, 1.5, 2, 3, 5, 8];
/** The eased sections take at most this many times as long as the fastest way to slow down. */
const MOST_DELAY = 8;

export class Easing {
  private readonly excesses: Excess[];

  /** @param stops the motion that stops at every node. */
  constructor(
    private readonly stops: Route,
    private readonly solver: SectionSolver,
  ) {
    this.excesses = stops.limits[0].flatMap((_, dof) => Excess.of(stops, dof, solver) ?? []);
  }

  /** Whether a motion from a start beyond the limits turns back, while it could still stop, where the path goes on. */
  loops(route: Route): boolean {
    const { solver, excesses } = this;
    if (excesses.length === 0) return false;
    const horizon = this.slowingTime() + stoppingTime(route.limits[0]);
    for (let section = 0, time = 0; section < route.sections && time < horizon; time += route.duration[section++]) {
      if (route.duration[section] === Infinity) return true;
      const lead = leadOf(route, section);
      const before = section > 0 ? route.displacement(section - 1, lead) : route.velocity[lead];
      const own = route.displacement(section, lead);
      const isLast = section === route.sections - 1;
      const goesOn =
        before * own > 0 &&
        (isLast
          ? own * route.stateAt(section + 1, lead).velocity >= 0
          : own * route.displacement(section + 1, lead) > 0);
      if (
        goesOn &&
        solver.solve(route, section, route.duration[section], lead) < Infinity &&
        solver.trajectory.reverses(0)
      )
        return true;
    }
    return false;
  }

  /** Puts the soonest way to slow down without a loop into `route`, if it is shorter. Yields after each step. */
  *search(route: Route, effort: number): Generator<void> {
    const { stops, solver } = this;
    for (const factor of DISTANCE_FACTORS) {
      const widened = this.widenedLimits(factor);
      if (widened.length < 2) continue;
      const end = windowEnd(stops, widened.length - 1);
      const head = stops.slice(0, end);
      widened.forEach((limits, section) => (head.limits[section] = limits));
      solver.solveAll(head);
      yield* improve(head, { solver, effort, isWarm: false });
      if (this.loops(head)) continue;

      // The last of those sections may be long. It begins with a brake of the core if that leaves a way on.
      for (const count of [widened.length - 1, widened.length]) {
        const eased = stops.slice(0, end);
        eased.adopt(head, 0);
        eased.easedLimits = widened.slice(0, count);
        if (!this.slowsDown(eased)) continue;
        if (count < widened.length) {
          const rest = stops.slice(count, end);
          for (const key of ['velocity', 'acceleration'] as const)
            rest[key].set(head[key].subarray(count * head.dofs, (count + 1) * head.dofs));
          solver.solveAll(rest);
          yield* improve(rest, { solver, effort, isWarm: false });
          eased.adopt(rest, count);
          if (this.loops(eased)) continue;
        }
        const whole = stops.slice();
        whole.adopt(eased, 0);
        if (end < stops.sections)
          yield* improve(whole, { solver, effort, isWarm: false }, nextWindowStart(whole, count, end));
        if (whole.totalDuration() < route.totalDuration()) route.adopt(whole, 0);
        return;
      }
    }
  }

  /** Eases as few sections of a motion as make it valid. `retime` gives it its durations, and says whether it is. */
  fit(route: Route, retime: () => boolean): boolean {
    const widened = this.widenedLimits(Infinity);
    let count = 0;
    while (count < widened.length - 1 && this.excesses.some((excess) => excess.lastsTo(route, count + 1))) count++;
    return [count, count + 1].some((sections) => {
      route.easedLimits = widened.slice(0, sections);
      return route.easedSections > 0 && retime() && this.slowsDown(route) && !this.loops(route);
    });
  }

  private slowingTime(): number {
    return this.excesses.reduce((longest, { change }) => Math.max(longest, change.duration), 0);
  }

  /** The limits of the first sections, up to the last in which an axis is still slowing down. */
  private widenedLimits(factor: number): AxisLimits[][] {
    const widened: AxisLimits[][] = [];
    for (const excess of this.excesses) {
      excess
        .limitsFor(factor)
        .forEach((limits, section) => ((widened[section] ??= [...this.stops.limits[section]])[excess.dof] = limits));
    }
    return widened;
  }

  /** Whether the eased sections are over soon enough, and use their wider limits for nothing but slowing down. */
  private slowsDown(route: Route): boolean {
    return (
      route.slice(0, route.easedSections).totalDuration() <= MOST_DELAY * this.slowingTime() &&
      this.excesses.every((excess) => excess.onlyFadesIn(route))
    );
  }
}
