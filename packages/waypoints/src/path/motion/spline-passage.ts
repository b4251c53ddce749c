import { Clock, Cubic } from '@typev/profiles';
import { dot } from '../../shared/capsule.js';
import type { Workspace } from '../../shared/workspace.js';
import { fasterSide } from '../corridor/gate.js';
import type { Chord } from '../corridor/simplify.js';
import { forSpansOf } from '../spline/spans.js';
import type { Traversal } from '../spline/spline.js';
import { restAt, type Handover, type Passage, type Stage } from './passage.js';

/**
 * Each piece, which starts at one of the times, begins a stage. Where the motion has gone back on it, as it does just
 * before a reversal, another begins at the first knot from which it goes on and has made up for that.
 */
function stagesOf(chords: readonly Chord[], traversal: Traversal, times: Float64Array, workspace: Workspace): Stage[] {
  const { corridor, spline, firstKnot } = traversal;
  const stages: Stage[] = [];
  forSpansOf(traversal, workspace, ({ quantities, first }, from, to) => {
    const { knot, early, late, knotVelocity, velocity } = quantities;
    for (let piece = from; piece < to; piece++) {
      const { chord, capsule } = corridor.pieces[piece];
      const along = (values: Float64Array, index: number): number =>
        dot(capsule.direction, values.subarray(quantities.startOf(index - first)));
      let stage: Stage | undefined;
      let [time, farthest] = [times[piece], -Infinity];
      for (let span = firstKnot[piece]; span < firstKnot[piece + 1]; time += spline.durationOf(span++)) {
        const goesOn = Math.min(along(knotVelocity, span), along(velocity, span), along(knotVelocity, span + 1)) >= 0;
        const isFirst = span === firstKnot[piece];
        if (isFirst || (!stage && goesOn && along(knot, span) >= farthest))
          stages.push((stage = { time, turning: Infinity, chord: chords[chord], radius: capsule.radius }));
        if (stage && !goesOn) {
          stage.turning = time;
          stage = undefined;
        }
        farthest = Math.max(farthest, along(knot, span), along(early, span), along(late, span));
      }
    }
  });
  return stages;
}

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
  const stages = (): Stage[] => stagesOf(chords, traversal, times, workspace);
  return { duration: clock.time, chords, handovers, stages, forEachSegment };
}
