import { Clock, Cubic } from '@typev/profiles';
import type { Workspace } from '../../shared/workspace.js';
import { fasterSide } from '../corridor/gate.js';
import type { Chord } from '../corridor/simplify.js';
import { Spans } from '../spline/spans.js';
import type { Traversal } from '../spline/spline.js';
import { restAt, type Handover, type Passage } from './passage.js';

/** Each span is one segment. */
export function splinePassage(chords: readonly Chord[], traversal: Traversal, workspace: Workspace): Passage {
  const { corridor, spline, firstKnot } = traversal;
  const { pieces, origin, axes } = corridor;
  const clock = new Clock();
  const times = new Float64Array(pieces.length + 1);
  for (let piece = 0; piece < pieces.length; piece++) {
    for (let span = firstKnot[piece]; span < firstKnot[piece + 1]; span++) {
      clock.step = spline.durationOf(span);
      clock.tick();
    }
    times[piece + 1] = clock.time;
  }
  const handovers: Handover[] = [];
  for (let vertex = 1; vertex < pieces.length; vertex++) {
    if (pieces[vertex].chord === pieces[vertex - 1].chord) continue;
    const leeway = fasterSide(pieces, vertex) === 0 ? 1 : 0;
    handovers.push({ time: times[vertex], earliest: times[vertex - leeway], latest: times[vertex + leeway] });
  }

  const forEachSegment: Passage['forEachSegment'] = (visit) =>
    workspace.during(() => {
      const [spans, segment] = [new Spans(traversal, workspace).evaluate(), new Cubic()];
      for (let dof = 0; dof < origin.length; dof++) {
        const own = axes.indexOf(dof);
        if (own < 0) visit(restAt(origin[dof], clock.time, segment), dof);
        for (let span = 0; own >= 0 && span < spline.spans; span++) {
          spans.segment(span, own, segment).position += origin[dof];
          visit(segment, dof);
        }
      }
    });
  return { duration: clock.time, chords, handovers, forEachSegment };
}
