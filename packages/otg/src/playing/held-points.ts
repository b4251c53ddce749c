import { invalidInput } from '../errors.js';
import type { StreamPlan } from './stream-plan.js';
import { ORIGIN, START, Timeline, type Instant } from './timeline.js';

const ROW = 2;

/** The times and values of a stream's points, from the last one reached on. */
export class HeldPoints {
  private readonly timeline = new Timeline(ROW);
  /** By row: the point's value, or else that of the last point before it that has one. */
  private values: unknown[] = [undefined];
  /** The number of the point in the first row. It may outgrow a small integer. */
  private first = NaN;
  /** The row of the last point reached. */
  private reached = 0;

  /** Holds point 0, at time 0. */
  constructor() {
    this.timeline.reserve(1, 0);
    this.timeline.count = 1;
    this.first = 0;
  }

  get passed(): number {
    return this.first + this.reached;
  }

  get value(): unknown {
    return this.values[this.reached];
  }

  passUntil(now: Instant): void {
    this.reached = Math.max(this.reached, this.timeline.find(now));
  }

  passAll(): void {
    this.reached = this.timeline.count - 1;
  }

  /** Throws if the plan would leave a point without a time. */
  check({ firstPoint }: StreamPlan): void {
    const next = this.first + this.timeline.count;
    if (firstPoint > next)
      throw invalidInput('plan.firstPoint', firstPoint, `must be at most ${next}, the first point that has no time`);
  }

  /** Replaces the points from the plan's first on. One that has been reached stays so. */
  take({ start, firstPoint, pointTimes, values }: StreamPlan): void {
    const { timeline } = this;
    const known = Math.min(Math.max(this.passed + 1 - firstPoint, 0), pointTimes.length);
    this.values.length = timeline.count = Math.max(this.reached + 1, firstPoint - this.first) | 0;
    if (timeline.reserve(pointTimes.length, this.reached)) {
      this.values = this.values.slice(this.reached);
      this.first += this.reached;
      this.reached = 0;
    }
    // The points that it keeps come before the plan. Saying so keeps the rows in order.
    const { rows } = timeline;
    for (let offset = (timeline.count - 1) * ROW; offset >= 0; offset -= ROW) {
      if (rows[offset + ORIGIN] - start + rows[offset + START] <= 0) break;
      rows[offset + ORIGIN] = start;
      rows[offset + START] = 0;
    }
    for (let index = 0; index < pointTimes.length; index++) {
      if (index >= known) {
        const row = timeline.count++;
        rows[row * ROW + ORIGIN] = start;
        rows[row * ROW + START] = pointTimes[index];
        this.values.push(this.values[row - 1]);
      }
      if (values[index] !== undefined) this.values[timeline.count - 1] = values[index];
    }
  }
}
