/** The points within `radius` of a line segment. Without a length it is a ball. */
export class Capsule {
  /** A unit vector, or zero for a ball. */
  readonly direction: Float64Array;
  readonly length: number;
  /** Set by `measure`: how far from the start the point's foot is on the whole line, and on the segment. */
  along = NaN;
  foot = NaN;

  constructor(
    readonly start: Float64Array,
    end: Float64Array,
    readonly radius = 0,
  ) {
    const way = end.map((value, dof) => value - start[dof]);
    this.length = way.reduce((length, value) => Math.hypot(length, value), 0);
    this.direction = way.map((value) => value / this.length || 0);
  }

  /** The squared distance from the segment to the point at `values[at]`. Their difference goes to `offsets[to]`. */
  measure(values: Float64Array, at: number, offsets: Float64Array, to: number): number {
    const { start, direction } = this;
    let along = 0;
    for (let dof = 0; dof < start.length; dof++) along += (values[at + dof] - start[dof]) * direction[dof];
    this.along = along;
    const foot = (this.foot = Math.max(0, Math.min(this.length, along)));
    let squared = 0;
    for (let dof = 0; dof < start.length; dof++) {
      const offset = (offsets[to + dof] = values[at + dof] - start[dof] - foot * direction[dof]);
      squared += offset * offset;
    }
    return squared;
  }
}
