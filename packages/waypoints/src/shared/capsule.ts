/** The Euclidean length of a vector. Scaling by its greatest entry keeps the squares in range. */
export function lengthOf(vector: Float64Array): number {
  let greatest = 0;
  for (let k = 0; k < vector.length; k++) greatest = Math.max(greatest, Math.abs(vector[k]));
  if (greatest === 0 || greatest === Infinity) return greatest;
  let sum = 0;
  for (let k = 0; k < vector.length; k++) sum += (vector[k] / greatest) ** 2;
  return greatest * Math.sqrt(sum);
}

export const dot = (u: Float64Array, v: Float64Array): number => u.reduce((sum, own, k) => sum + own * v[k], 0);

/** The points within `radius` of a line segment. Without a length it is a ball. */
export class Capsule {
  length = NaN;
  /** Set by `measure`: how far from the start the point's foot is on the whole line, and on the segment. */
  along = NaN;
  foot = NaN;

  /** @param direction a unit vector, or zero for a ball. */
  constructor(
    readonly start: Float64Array,
    readonly direction: Float64Array,
    length: number,
    readonly radius = 0,
  ) {
    this.length = length;
  }

  /** Keeps `start`, and not `end`. */
  static between(start: Float64Array, end: Float64Array, radius = 0): Capsule {
    return new Capsule(start, new Float64Array(start.length), 0, radius).endAt(end, 0);
  }

  /** Makes the segment end at the point at `values[at]`. */
  endAt(values: Float64Array, at: number): this {
    const { start, direction } = this;
    for (let dof = 0; dof < start.length; dof++) direction[dof] = values[at + dof] - start[dof];
    const length = (this.length = lengthOf(direction));
    for (let dof = 0; dof < start.length; dof++) direction[dof] = direction[dof] / length || 0;
    return this;
  }

  /** The squared distance from the segment to the point at `values[at]`. Their difference goes to `offsets[to]`. */
  measure(values: Float64Array, at: number, offsets: Float64Array, to: number): number {
    const { start, direction } = this;
    let along = 0;
    for (let dof = 0; dof < start.length; dof++) along += (values[at + dof] - start[dof]) * direction[dof];
    this.along = along;
    const foot = (this.foot = along < 0 ? 0 : along > this.length ? this.length : along);
    let squared = 0;
    for (let dof = 0; dof < start.length; dof++) {
      const offset = (offsets[to + dof] = values[at + dof] - start[dof] - foot * direction[dof]);
      squared += offset * offset;
    }
    return squared;
  }
}
