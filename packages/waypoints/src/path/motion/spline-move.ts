import type { Segment } from '@typev/otg';
import { Clock } from '@typev/profiles';
import type { Chord } from '../corridor/simplify.js';
import { nodeAt, type Polyline } from '../problem/polyline.js';
import type { Traversal } from '../spline/traversal.js';
import { itemOf, SplineQuantities, type Quantity } from '../spline/quantity.js';
import { restAt, type Move } from './move.js';

/** Each span is one segment. Its values are the very ones that were held to the limits. */
export function splineMove(path: Polyline, chords: readonly Chord[], { corridor, spline, firstKnot }: Traversal): Move {
  const clock = new Clock();
  const { pieces } = corridor;
  const endTimes = pieces.map((_, piece) => {
    for (let span = firstKnot[piece]; span < firstKnot[piece + 1]; span++) {
      clock.step = spline.durationOf(span);
      clock.tick();
    }
    return clock.time;
  });
  const handovers = endTimes.flatMap((time, piece) => {
    return pieces[piece + 1]?.chord > pieces[piece].chord
      ? { time, earliest: endTimes[piece - 1] ?? 0, latest: endTimes[piece + 1] }
      : [];
  });

  const origin = nodeAt(path, chords[0].from);
  let quantities: SplineQuantities | undefined;
  function* segments(dof: number): Generator<Segment> {
    const own = corridor.axes.indexOf(dof);
    if (own < 0) return yield restAt(origin[dof], clock.time);
    const { knot, velocity, acceleration, jerk } = (quantities ??= SplineQuantities.of(spline));
    const read = (quantity: Quantity, index: number): number =>
      quantity.value[itemOf(quantity, index) * spline.dofs + own];
    for (let span = 0; span < spline.spans; span++) {
      // At a knot the velocity lies between the control points beside it, in the ratio of their spans.
      const [before, duration] = [spline.durationOf(span - 1), spline.durationOf(span)];
      yield {
        duration,
        position: origin[dof] + read(knot, span),
        velocity:
          read(velocity, span - 1) + (before / (before + duration)) * (read(velocity, span) - read(velocity, span - 1)),
        acceleration: read(acceleration, span),
        jerk: read(jerk, span),
      };
    }
  }
  return { duration: clock.time, chords, handovers, segments };
}
