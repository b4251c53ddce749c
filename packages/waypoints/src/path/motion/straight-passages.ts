import { OtgError } from '@typev/otg';
import { AxisSolver, Profile } from '@typev/profiles';
import type { Capsule } from '../../shared/capsule.js';
import { scaledSegments } from '../../shared/segments.js';
import { leadAlong, type Constraint } from '../constraints/constraint.js';
import { lineOf, type Chord } from '../corridor/simplify.js';
import type { Polyline } from '../problem/polyline.js';
import type { Passage } from './passage.js';

/** Plans the fastest motion that stays on each chord and stops at its end, with the core's solver. */
export class StraightPassages {
  private readonly solver = new AxisSolver();
  private readonly profile = new Profile();

  constructor(
    private readonly path: Polyline,
    private readonly constraints: readonly Constraint[],
  ) {}

  durationOf(chords: readonly Chord[]): number {
    let sum = 0;
    for (const chord of chords) {
      this.solve(chord, undefined);
      sum += this.solver.duration;
    }
    return sum;
  }

  *along(chords: readonly Chord[]): Generator<Passage> {
    for (const chord of chords) {
      const { start, direction } = this.solve(chord, this.profile);
      const { duration } = this.profile;
      const lead = this.profile.segments();
      yield {
        duration,
        chords: [chord],
        handovers: [],
        segments: (dof) => scaledSegments(lead, 0, direction[dof], start[dof]),
      };
    }
  }

  private solve({ from, to }: Chord, profile: Profile | undefined): Capsule {
    const { path, solver } = this;
    const line = lineOf(path, from, to);
    const { start, direction, length } = line;
    solver.axis.copyFrom(
      leadAlong(this.constraints, { frame: path, start, direction, length, gentleness: path.demands[to] }),
    );
    solver.axis.pf = length;
    solver.duration = 0;
    if (solver.solveFrom(profile)) return line;
    const point = path.pointNodes.findIndex((node) => node >= to);
    throw new OtgError(
      'numeric-range',
      `on the way to points[${point}]: the motion overflows or underflows double precision`,
    );
  }
}
