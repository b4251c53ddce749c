import type { Segment } from '@typev/otg';
import { Clock } from '@typev/profiles';
import { fasterSide } from '../corridor/gate.js';
import type { Chord } from '../corridor/simplify.js';
import { Spans } from '../spline/spans.js';
import type { Traversal } from '../spline/spline.js';
import { restAt, type Passage } from './passage.js';

/** Each span is one segment. */
export function splinePassage(chords: readonly Chord[], traversal: Traversal): Passage {
  const { corridor, spline, firstKnot } = traversal;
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
    if (!(pieces[piece + 1]?.chord > pieces[piece].chord)) return [];
    if (fasterSide(pieces, piece + 1) !== 0) return { time, earliest: time, latest: time };
    return { time, earliest: endTimes[piece - 1] ?? 0, latest: endTimes[piece + 1] };
  });

  let spans: Spans | undefined;
  function* segments(dof: number): Generator<Segment> {
    const [own, origin] = [corridor.axes.indexOf(dof), corridor.origin[dof]];
    if (own < 0) return yield restAt(origin, clock.time);
    spans ??= new Spans(traversal).evaluate();
    for (let span = 0; span < spline.spans; span++) {
      const segment = spans.segment(span, own);
      segment.position += origin;
      yield segment;
    }
  }
  return { duration: clock.time, chords, handovers, segments };
}
