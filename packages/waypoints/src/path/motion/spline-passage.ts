import { Clock, Cubic } from '@typev/profiles';
import type { Workspace } from '../../shared/workspace.js';
import { fasterSide } from '../corridor/gate.js';
import type { Chord } from '../corridor/simplify.js';
import { forSpansOf } from '../spline/spans.js';
import type { Traversal } from '../spline/spline.js';
import { restAt, type Handover, type Passage, type Stage } from './passage.js';

/** Each span is one segment. */
export function splinePassage(chords: readonly Chord[], traversal: Traversal, workspace: Workspace): Passage {
  const { corridor, spline, firstKnot } = traversal;
  const { pieces, origin, axes, start } = corridor;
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

  const forEachSegment: Passage['forEachSegment'] = (visit) => {
    const segment = new Cubic();
    origin.forEach((position, dof) => axes.includes(dof) || visit(restAt(position, clock.time, segment), dof));
    forSpansOf(traversal, workspace, (spans, from, to) => {
      for (let own = 0; own < axes.length; own++) {
        for (let span = firstKnot[from]; span < firstKnot[to]; span++) {
          spans.segment(span - spans.first, own, segment);
          if (start && span === 0) {
            // The given state, free of the rounding of the control points.
            segment.jerk += (segment.acceleration - start.acceleration[own]) / segment.duration;
            segment.position = 0;
            segment.velocity = start.velocity[own];
            segment.acceleration = start.acceleration[own];
          }
          segment.position += origin[axes[own]];
          visit(segment, axes[own]);
        }
      }
    });
  };
  const stages = (): Stage[] =>
    pieces.map(({ chord, capsule }, k) => ({ time: times[k], chord: chords[chord], radius: capsule.radius }));
  return { duration: clock.time, chords, handovers, stages, forEachSegment };
}
