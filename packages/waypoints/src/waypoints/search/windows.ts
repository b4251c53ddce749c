// A long route is optimised in overlapping windows. That keeps time and memory linear, and each step bounded.
import { stoppingTime } from '../../shared/limits.js';
import type { Route } from '../route/route.js';

const LEAST_WINDOW = 32;
const MOST_WINDOW = 16_384;
const LEAST_OVERLAP = 4;
/** Both in stops from full speed: a window's end, where the motion still stops, must not slow down what is kept. */
const WINDOW_STOPS = 12;
const OVERLAP_STOPS = 3;

export function windowEnd(route: Route, from: number): number {
  const wanted = WINDOW_STOPS * stoppingTime(route.limits[from]);
  let to = from;
  for (
    let time = 0;
    to < route.sections && to - from < MOST_WINDOW && (to - from < LEAST_WINDOW || time < wanted);
    to++
  ) {
    let atFullSpeed = route.minimumDuration[to];
    route.limits[to].forEach(({ vMin, vMax }, dof) => {
      const displacement = route.displacement(to, dof);
      atFullSpeed = Math.max(atFullSpeed, displacement / (displacement > 0 ? vMax : vMin) || 0);
    });
    time += atFullSpeed;
  }
  // A short last window would have too little run-up for a moving target.
  return route.sections - to < (to - from) / 2 ? route.sections : to;
}

export function nextWindowStart(route: Route, from: number, to: number): number {
  const wanted = OVERLAP_STOPS * stoppingTime(route.limits[to]);
  let start = to;
  for (let time = 0; start > (from + to) / 2 && (to - start < LEAST_OVERLAP || time < wanted);)
    time += route.duration[--start];
  return start;
}
