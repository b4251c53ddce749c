// The first two columns of a row: its `Instant`.
export const ORIGIN = 0;
export const START = 1;
/** Rows beyond those asked for, so that a timeline of a few rows is not moved again and again. */
const SPARE_ROWS = 16;

/**
 * A time, as the start of a plan and the seconds since then. After weeks their sum has too few digits for a smooth
 * position, but the difference of two nearby origins is exact.
 */
export class Instant {
  origin = NaN;
  time = NaN;

  constructor(origin = 0) {
    this.origin = origin;
    this.time = 0;
  }
}

/** A table whose rows are in the order of their instants. Rows are added at its end, and dropped at its front. */
export class Timeline {
  rows = new Float64Array(0);
  count = 0;
  capacity = 0;
  private found = 0;

  constructor(private readonly width: number) {}

  /** The last row that starts by then, or else the first. It is bracketed by doubling strides from the one before. */
  find({ origin, time }: Instant): number {
    const { rows, count, width } = this;
    let low = Math.min(this.found, count - 1);
    let high = low + 1;
    for (let stride = 1; low > 0; stride *= 2) {
      if (rows[low * width + ORIGIN] - origin + rows[low * width + START] <= time) break;
      high = low;
      low = Math.max(0, low - stride);
    }
    for (let stride = 1; high < count; stride *= 2) {
      if (rows[high * width + ORIGIN] - origin + rows[high * width + START] > time) break;
      low = high;
      high = Math.min(count, high + stride);
    }
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (rows[middle * width + ORIGIN] - origin + rows[middle * width + START] <= time) low = middle;
      else high = middle;
    }
    return (this.found = low);
  }

  /**
   * Makes room for `extra` rows. If that takes a new table, it leaves out the rows before `first` and returns true.
   * The new table has as many free rows as were copied, so the copying costs no more than the adding.
   */
  reserve(extra: number, first: number): boolean {
    if (this.count + extra <= this.capacity) return false;
    const { rows, count, width } = this;
    this.count = count - first;
    this.capacity = 2 * this.count + extra + SPARE_ROWS;
    this.rows = new Float64Array(this.capacity * width);
    this.rows.set(rows.subarray(first * width, count * width));
    this.found = 0;
    return true;
  }
}
