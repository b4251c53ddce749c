// The optimizer needs room on every side. A state on the very edge of a velocity limit has none: there is one jerk that
// keeps the limit, as on the last ramp before a motion cruises. A lead-in takes such a state away from the edge.
import { Cubic } from '@typev/profiles';
import { dot } from '../../shared/capsule.js';
import { reviewsOf, type Planning } from '../constraints/constraint.js';
import { lineOf, type Chord } from '../corridor/simplify.js';
import type { Polyline, Start } from '../problem/polyline.js';
import { LIMIT_ROUNDING } from '../problem/read-start.js';
import { retimed, type Passage } from './passage.js';

/** Braking off a feed rate has this many times the jerk that would hold it, and lasts this share of v/a. */
const BRAKING = 2;
const BRAKING_TIME = 0.002;

/** Each step is one segment of every axis, all of one duration. */
export interface LeadIn {
  steps: Cubic[][];
  end: Start;
}

/** Steps that end at some rising times. In each, `shape` sets an axis's jerk, and may let its acceleration jump. */
function leadIn(start: Start, ends: number[], shape: (segment: Cubic, dof: number, time: number) => void): LeadIn {
  const [position, velocity, acceleration] = [start.position, start.velocity, start.acceleration].map((x) => x.slice());
  const steps = ends.map((end, step) =>
    Array.from(position, (_, dof) => {
      const time = ends[step - 1] ?? 0;
      const state = { position: position[dof], velocity: velocity[dof], acceleration: acceleration[dof] };
      const segment = Cubic.from({ ...state, jerk: 0, duration: end - time });
      shape(segment, dof, time);
      const next = Cubic.from(segment).advance();
      [position[dof], velocity[dof], acceleration[dof]] = [next.position, next.velocity, next.acceleration];
      return segment;
    }),
  );
  return { steps, end: { ...start, position, velocity, acceleration } };
}

/** All accelerations fall to zero together, which keeps a line straight. Only one that has to falls sooner. */
function settling({ demands }: Polyline, { to }: Chord, start: Start): LeadIn {
  const { limits } = demands[to];
  const { velocity, acceleration } = start;
  const fastest = limits.map(({ jMax }, dof) => Math.abs(acceleration[dof]) / jMax || 0);
  const together = Math.max(...fastest);
  // A ramp from a to zero over a time t gains a·t/2.
  const ramps = limits.map(({ vMin, vMax }, dof) => {
    const a = acceleration[dof];
    return a === 0
      ? together
      : Math.max(fastest[dof], Math.min(together, (2 * ((a > 0 ? vMax : vMin) - velocity[dof])) / a));
  });
  const ends = [...new Set(ramps)].sort((x, y) => x - y);
  const result = leadIn(start, ends, (segment, dof, time) => {
    if (time < ramps[dof]) segment.jerk = -acceleration[dof] / ramps[dof];
    else segment.acceleration = 0;
  });
  result.end.acceleration.fill(0);
  return result;
}

/** For a curve at its feed rate. Half the second derivative of |v|² is |a|² + v·j, which a jerk against v outweighs. */
function braking({ feedWeights }: Polyline, start: Start): LeadIn {
  const [v, a] = [start.velocity, start.acceleration].map((rate) => rate.map((own, dof) => own * feedWeights[dof]));
  const turning = dot(a, a) / dot(v, v);
  return leadIn(start, [BRAKING_TIME / Math.sqrt(turning)], (segment, dof) => {
    if (feedWeights[dof] > 0) segment.jerk = -BRAKING * turning * segment.velocity;
  });
}

/** Whether a step is within the capsule of a chord and all its limits, as its Bézier points show. */
function keeps(path: Polyline, { constraints }: Planning, chord: Chord, step: readonly Cubic[]): boolean {
  const demands = path.demands[chord.to];
  const h = step[0].duration;
  const sum = (p: number, v: number, a: number, j: number): Float64Array =>
    Float64Array.from(step, (own) => p * own.position + v * own.velocity + a * own.acceleration + j * own.jerk);
  const [h2, h3] = [(h * h) / 2, (h * h * h) / 6];
  const positions = [sum(1, h / 3, 0, 0), sum(1, (2 * h) / 3, h2 / 3, 0), sum(1, h, h2, h3)];
  const velocities = [sum(0, 1, 0, 0), sum(0, 1, h / 2, 0), sum(0, 1, h, h2)];
  const [acceleration, jerk] = [sum(0, 0, 1, h), sum(0, 0, 0, 1)];
  const within = (value: number, min: number, max: number): boolean =>
    value / (1 + LIMIT_ROUNDING) >= min && value / (1 + LIMIT_ROUNDING) <= max;
  const keepsAxes = demands.limits.every(
    ({ vMin, vMax, aMin, aMax, jMax }, dof) =>
      positions.every((own) => own[dof] >= path.limits[dof].pMin && own[dof] <= path.limits[dof].pMax) &&
      velocities.every((own) => within(own[dof], vMin, vMax) && own[dof] * (chord.start?.senses[dof] ?? 0) >= 0) &&
      within(acceleration[dof], aMin, aMax) &&
      within(jerk[dof], -jMax, jMax),
  );
  // The square of the feed is a quartic, and these are its control points after the first.
  const [u, v, w] = velocities.map((own) => own.map((rate, dof) => (rate * path.feedWeights[dof]) / demands.maxSpeed));
  const feeds = [dot(u, v), (dot(u, w) + 2 * dot(v, v)) / 3, dot(v, w), dot(w, w)];
  const [line, radius] = [lineOf(path, chord.from, chord.to), demands.tolerance - chord.error - 2 * path.rounding];
  return (
    keepsAxes &&
    feeds.every((squared) => within(squared, -Infinity, 1)) &&
    positions.every((own) => Math.sqrt(line.measure(own, 0, own.slice(), 0)) < radius) &&
    reviewsOf(constraints).every((review) => review.slowDownAlong(path, demands, step) === 1)
  );
}

/** The first of the two lead-ins that the start of a chord can take. */
export function leadInOn(path: Polyline, planning: Planning, chord: Chord): LeadIn | undefined {
  const { start } = chord;
  if (!start?.acceleration.some(Boolean)) return undefined;
  return [settling(path, chord, start), braking(path, start)].find(({ steps }) =>
    steps.every((step) => keeps(path, planning, chord, step)),
  );
}

/** A passage that starts from the end of a lead-in, with that before it. */
export function afterLeadIn({ steps }: LeadIn, passage: Passage): Passage {
  const delay = steps.reduce((sum, [{ duration }]) => sum + duration, 0);
  return {
    ...retimed(passage, (time) => delay + time),
    forEachSegment(visit) {
      for (const step of steps) step.forEach((segment, dof) => visit(Cubic.from(segment), dof));
      passage.forEachSegment(visit);
    },
  };
}
