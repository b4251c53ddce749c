import { Capsule } from '../../shared/capsule.js';

/**
 * The circular arc through three points, in any number of axes: what `via` means in a path. It is described from
 * its chord and not from its centre, so that it stays accurate as it flattens into a line.
 */
export class Arc {
  private constructor(
    private readonly chord: Capsule,
    /** The unit vector in the arc's plane that points from the chord toward the arc. */
    private readonly outward: Float64Array,
    /** φ, half the angle that the arc sweeps. */
    private readonly halfSweep: number,
  ) {}

  /** Undefined if the points are on one line, within `rounding`, and `via` is not between the other two. */
  static through(start: Float64Array, via: Float64Array, end: Float64Array, rounding = 0): Arc | undefined {
    const chord = Capsule.between(start, end);
    const { direction, length } = chord;
    const along = direction.reduce((sum, share, dof) => sum + share * (via[dof] - start[dof]), 0);
    const aside = via.map((value, dof) => value - start[dof] - along * direction[dof]);
    const height = Math.hypot(...aside);
    if (length <= rounding) return undefined;
    if (height <= rounding) return along > rounding && along < length - rounding ? new Arc(chord, aside, 0) : undefined;
    // By the inscribed angle theorem, φ is the turn from (along, height) to (length − along, −height).
    const halfSweep = Math.atan2(height * length, along * (length - along) - height * height);
    return new Arc(
      chord,
      aside.map((value) => value / height),
      halfSweep,
    );
  }

  /**
   * How many equal chords stay within `sag` of the arc. One of n sags by radius·(1 − cos(φ/n)) ≤ radius·φ²/(2n²).
   * @internal
   */
  chordsFor(sag: number): number {
    const { halfSweep } = this;
    if (halfSweep === 0) return 1;
    const radius = this.chord.length / (2 * Math.sin(halfSweep));
    return Math.ceil(halfSweep * Math.max(1, Math.sqrt(radius / (2 * sag))));
  }

  /** The point a share s along the arc is sin(sφ)/sin(φ) chords from the start, at the angle (1 − s)φ to the chord. */
  at(share: number): Float64Array {
    const { chord, outward, halfSweep } = this;
    const distance =
      halfSweep === 0 ? chord.length * share : (chord.length * Math.sin(share * halfSweep)) / Math.sin(halfSweep);
    const angle = (1 - share) * halfSweep;
    return chord.start.map(
      (value, dof) => value + distance * (Math.cos(angle) * chord.direction[dof] + Math.sin(angle) * outward[dof]),
    );
  }
}
