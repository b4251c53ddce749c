import type { Route } from '../route/route.js';
import type { SectionSolver } from '../route/section-solver.js';
import { WindowSearch, type Search } from './window-search.js';
import { nextWindowStart, windowEnd } from './windows.js';

/** Sections on each side of one without a motion that are searched for a way through it. */
const RESCUE_REACH = 1024;

/** Shortens a route from a node to its end, yielding after each step. It is valid at every yield if it was before. */
export function* improve(route: Route, search: Search, from = route.easedSections): Generator<void> {
  while (route.sections - from > 1) {
    const to = windowEnd(route, from);
    const window = new WindowSearch(route.slice(from, to), search);
    const steps = window.run(from > route.easedSections);
    for (let isDone = false; !isDone;) {
      const before = window.best.totalDuration();
      isDone = steps.next().done === true;
      if (window.best.totalDuration() < before) route.adopt(window.best, from);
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
