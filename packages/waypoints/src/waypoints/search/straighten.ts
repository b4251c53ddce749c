// Waypoints that are collinear only to the digits of a file do not make an exact Line. There the axes with time to
// spare are made to follow the busiest one, first in their states at the waypoints and then between them.
import type { Segment, Trajectory } from '@typev/otg';
import { Cubic } from '@typev/profiles';
import { scaledSegments } from '../../shared/segments.js';
import { timeFromRest } from '../optimizer/side.js';
import { bridge, isAcceptable } from '../route/bridge.js';
import type { Route } from '../route/route.js';
import type { SectionSolver } from '../route/section-solver.js';

/** Directions count as the same if they differ by less than this, per unit of the section's greatest displacement. */
const NEARLY_STRAIGHT = 0.02;
const CHECKS_PER_STEP = 64;

/** The axis that needs longest for a section. */
export function leadOf(route: Route, section: number): number {
  const times = route.limits[section].map((limits, dof) => timeFromRest(limits, route.displacement(section, dof)));
  return times.reduce((lead, time, dof) => (time > times[lead] ? dof : lead), 0);
}

function extentOf(route: Route, section: number): number {
  let extent = 0;
  for (let dof = 0; dof < route.dofs; dof++) extent = Math.max(extent, Math.abs(route.displacement(section, dof)));
  return extent;
}

function goesStraightOn(route: Route, node: number): boolean {
  const before = extentOf(route, node - 1);
  const after = extentOf(route, node);
  for (let dof = 0; dof < route.dofs; dof++) {
    const bend = route.displacement(node, dof) / after - route.displacement(node - 1, dof) / before;
    if (!(Math.abs(bend) < NEARLY_STRAIGHT)) return false;
  }
  return true;
}

/** Points the states along the path where it goes straight on, as far as the durations allow. Yields now and then. */
export function* alignStates(route: Route, solver: SectionSolver): Generator<void> {
  const { dofs, sections } = route;
  const nodes: number[] = [];
  for (let node = route.easedSections + 1; node < sections; node++)
    if (!route.given[node] && goesStraightOn(route, node)) nodes.push(node);
  if (nodes.length === 0 || dofs === 1) return;

  const leads = nodes.map((node) => leadOf(route, node));
  const aligned = route.slice(0, sections);
  for (let dof = 0; dof < dofs; dof++) {
    const isChanged = new Uint8Array(sections + 1);
    nodes.forEach((node, index) => {
      const across = (axis: number): number => route.displacement(node - 1, axis) + route.displacement(node, axis);
      const lead = leads[index];
      if (lead === dof) return;
      const slope = across(dof) / across(lead);
      aligned.velocity[node * dofs + dof] = slope * route.velocity[node * dofs + lead];
      aligned.acceleration[node * dofs + dof] = slope * route.acceleration[node * dofs + lead];
      isChanged[node] = 1;
    });
    // A section that is no longer possible gets its old states back, which puts its neighbours in question.
    const unchecked = Array.from({ length: sections }, (_, section) => section);
    for (let section = unchecked.pop(), tried = 0; section !== undefined; section = unchecked.pop()) {
      if (!isChanged[section] && !isChanged[section + 1]) continue;
      if (++tried % CHECKS_PER_STEP === 0) yield;
      if (solver.keeps(aligned, section, dof)) continue;
      for (const node of [section, section + 1]) {
        if (!isChanged[node]) continue;
        aligned.velocity[node * dofs + dof] = route.velocity[node * dofs + dof];
        aligned.acceleration[node * dofs + dof] = route.acceleration[node * dofs + dof];
        isChanged[node] = 0;
        unchecked.push(node === section ? section - 1 : section + 1);
      }
    }
    route.adopt(aligned, 0);
  }
}

/** The sum of two motions of the same duration. */
function sum(main: readonly Segment[], small: readonly Segment[]): Segment[] {
  const after = (segment: Segment, time: number): Segment =>
    Cubic.from(Cubic.from(segment, time).advance(), segment.duration - time);
  const segments: Segment[] = [];
  let next = 1;
  let y = small[0];
  for (let x of main) {
    while (x.duration > 0) {
      // The last of `small` takes up the rounding in the durations.
      const switches = next < small.length && y.duration <= x.duration;
      const duration = switches ? y.duration : x.duration;
      const [position, velocity, acceleration] = [
        x.position + y.position,
        x.velocity + y.velocity,
        x.acceleration + y.acceleration,
      ];
      segments.push({ duration, position, velocity, acceleration, jerk: x.jerk + y.jerk });
      x = after(x, duration);
      y = switches ? small[next++] : after(y, duration);
    }
  }
  return segments;
}

/**
 * The segments of each axis in a section, given the core's motion and their `own`. If both end states point nearly
 * along it, an axis takes the lead's motion, scaled and corrected, if that keeps its limits and adds no swing.
 */
export function straightSegments(route: Route, section: number, motion: Trajectory, own: Segment[][]): Segment[][] {
  const { dofs, position, velocity, acceleration } = route;
  const { duration } = motion;
  const limits = route.limits[section];
  const lead = leadOf(route, section);
  const [start, end] = [section * dofs, (section + 1) * dofs];
  const slopeOf = (dof: number): number => route.displacement(section, dof) / route.displacement(section, lead);
  const offLine = (values: Float64Array, node: number, dof: number): number =>
    values[node + dof] - slopeOf(dof) * values[node + lead];
  const tolerance = NEARLY_STRAIGHT * extentOf(route, section);
  for (let dof = 0; dof < dofs; dof++) {
    const size = (values: Float64Array): number =>
      Math.abs(offLine(values, start, dof)) + Math.abs(offLine(values, end, dof));
    if (!(duration * (size(velocity) + duration * size(acceleration)) < tolerance)) return own;
  }

  const spanOf = (dof: number): number => {
    const { min, max } = motion.positionExtrema(dof);
    return max - min;
  };
  return own.map((segments, dof) => {
    // What jumps in the lead's motion must be free to jump in this one.
    const { jMax, aMin, aMax } = limits[lead];
    const isSmoothEnough = jMax < Infinity || (limits[dof].jMax === Infinity && aMax - aMin < Infinity);
    if (dof === lead || !isSmoothEnough || motion.brakes(dof)) return segments;
    const slope = slopeOf(dof);
    const [from, to] = [start, end].map((node) => ({
      position: 0,
      velocity: offLine(velocity, node, dof),
      acceleration: offLine(acceleration, node, dof),
    }));
    const scaled = scaledSegments(own[lead], position[start + lead], slope, position[start + dof]);
    const followed = sum(scaled, bridge(from, to, duration));
    return isAcceptable(followed, limits[dof], Math.max(spanOf(dof), Math.abs(slope) * spanOf(lead)))
      ? followed
      : segments;
  });
}
