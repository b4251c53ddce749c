// A moving start that goes along its chord, and so can begin a straight passage.
import { dot, lengthOf, type Capsule } from '../../shared/capsule.js';
import { lineOf, type Chord } from '../corridor/simplify.js';
import type { Polyline, Start } from '../problem/polyline.js';
import { LIMIT_ROUNDING } from '../problem/read-start.js';

/** However little of a chord is left, a rate that is off it by this share is no rounding. */
const MOST_ANGLE = 1e-8;

/** The segment of a chord, or what is left of it after its start. A `line` from before is used again. */
export function lineAhead(path: Polyline, { from, to, start }: Chord, before?: Capsule): Capsule {
  const line = lineOf(path, from, to, before);
  if (!start) return line;
  line.measure(start.position, 0, line.start.slice(), 0);
  line.length -= line.foot;
  line.start.set(start.position);
  // On a short way, the velocity knows the direction better than the positions do.
  const speed = dot(start.velocity, line.direction);
  const heading = start.velocity.map((own) => own / speed);
  const miss = lengthOf(heading.map((own, dof) => own - line.direction[dof])) * line.length;
  if (miss <= path.rounding) line.direction.set(heading);
  return line;
}

/** Whether the start of a chord is on it and moves along it, up to rounding. */
export function isAlong(path: Polyline, chord: Chord, { position, velocity, acceleration }: Start): boolean {
  const { rounding } = path;
  const offset = Math.sqrt(lineOf(path, chord.from, chord.to).measure(position, 0, position.slice(), 0));
  const { direction, length } = lineAhead(path, chord);
  const aside = (rate: Float64Array): number =>
    lengthOf(rate.map((own, dof) => own - dot(rate, direction) * direction[dof]));
  // A sampled rate has the rounding of the larger ones before it, which the other rate and the way left tell of.
  const [v, a] = [velocity, acceleration].map((rate) => Math.abs(dot(rate, direction)));
  const angle = LIMIT_ROUNDING + rounding / Math.max(length, rounding / MOST_ANGLE);
  return (
    offset <= 2 * rounding &&
    aside(velocity) <= angle * (v + Math.sqrt(a * length)) &&
    aside(acceleration) <= angle * (a + (v * v) / length)
  );
}
