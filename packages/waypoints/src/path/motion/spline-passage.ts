import { Clock, Cubic } from '@typev/profiles';
import type { Workspace } from '../../shared/workspace.js';
import { fasterSide } from '../corridor/gate.js';
import type { Chord } from '../corridor/simplify.js';
import { forSpansOf } from '../spline/spans.js';
import type { Traversal } from '../spline/spline.js';
import { restAt, type Handover, type Passage, type Stage } from './passage.js';

/** `Stage.turning` for each piece, which starts at one of the times. */
function turningsOf(traversal: Traversal, times: Float64Array, workspace: Workspace): number[] {
  const { corridor, spline, firstKnot } = traversal;
  const turnings = corridor.pieces.map(() => Infinity);
  forSpansOf(traversal, workspace, ({ quantities, first }, from, to) => {
    for (let piece = from; piece < to; piece++) {
      const { direction } = corridor.pieces[piece].capsule;
      const goesOn = (velocity: Float64Array, index: number): boolean =>
        direction.reduce((sum, own, dof) => sum + own * velocity[quantities.startOf(index - first) + dof], 0) >= 0;
      let [span, time] = [firstKnot[piece], times[piece]];
      const isForward = (): boolean =>
        goesOn(quantities.knotVelocity, span) &&
        goesOn(quantities.velocity, span) &&
        goesOn(quantities.knotVelocity, span + 1);
      while (span < firstKnot[piece + 1] && isForward()) time += spline.durationOf(span++);
      if (span < firstKnot[piece + 1]) turnings[piece] = time;
    }
  });
  return turnings;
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
  const stages = (): Stage[] => {
    const turnings = turningsOf(traversal, times, workspace);
    return pieces.map(({ chord, capsule }, k) => {
      return { time: times[k], turning: turnings[k], chord: chords[chord], radius: capsule.radius };
    });
  };
  return { duration: clock.time, chords, handovers, stages, forEachSegment };
}
