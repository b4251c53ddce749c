import type { PathProgress } from '../path/problem/progress.js';
import type { PathTrajectory } from '../path/trajectory.js';
import { lengthOf, type Pacer } from './pace.js';
import type { GcodePoint } from './program.js';

/** The planner's search ends just short of a limit, so this share of a feed counts as reaching it. */
const REACHED = 0.97;

type SlowLine = { line: number; feed: number; reached: number };

/** Relates the points of a program to the times of its trajectory. */
export class Timing {
  constructor(
    private readonly points: readonly GcodePoint[],
    private readonly trajectory: PathTrajectory,
  ) {}

  /** When the motion leaves a point. */
  leaves(point: number): number {
    const { pointTimes, duration } = this.trajectory;
    return Math.min(pointTimes[point] + (this.points[point].dwell ?? 0), pointTimes[point + 1] ?? duration);
  }

  lineAt(time: number): number {
    const { points } = this;
    const reached = this.trajectory.pointAt(time);
    const isWaiting = points[reached].dwell !== undefined && time < this.leaves(reached);
    return points[isWaiting ? reached : Math.min(reached + 1, points.length - 1)].line;
  }

  totals(): { feed: number; rapid: number; dwell: number } {
    const totals = { feed: 0, rapid: 0, dwell: 0 };
    const { pointTimes } = this.trajectory;
    this.points.forEach(({ kind, dwell = 0 }, point) => {
      if (kind === 'feed' || kind === 'rapid') totals[kind] += pointTimes[point] - this.leaves(point - 1);
      totals.dwell += dwell;
    });
    return totals;
  }

  slowLines(pacer: Pacer, progress: PathProgress): SlowLine[] {
    const { points, trajectory } = this;
    const [knots, state] = [trajectory.segmentEnds(), trajectory.at(0)];
    const slow: SlowLine[] = [];
    let knot = 0;
    points.forEach((point, index) => {
      progress.tick();
      const pace = point.kind === 'feed' ? pacer.of(points[index - 1].position, point) : undefined;
      if (!pace) return;
      const speedAt = (time: number): number => lengthOf(pace.axes, trajectory.at(time, state).velocity);
      const end = trajectory.pointTimes[index];
      let reached = 0;
      // Within a segment the velocity is a parabola, so its ends and its middle come close to its peak.
      for (let from = this.leaves(index - 1), to = from; from < end && reached < REACHED * pace.speed; from = to) {
        while (knots[knot] <= from) knot++;
        to = Math.min(end, knots[knot] ?? end);
        reached = Math.max(reached, speedAt(from), speedAt((from + to) / 2), speedAt(to));
      }
      // A move within the tolerance of a corner may take no time.
      reached ||= speedAt(end);
      if (reached < REACHED * pace.speed) slow.push({ line: point.line, feed: pace.speed, reached });
    });
    return slow;
  }
}
