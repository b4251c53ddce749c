import { displacement, velocityGain } from '../kinematics/cubic.js';
import type { Axis } from '../problem/axis.js';
import { Profile } from '../profile/profile.js';
import { BLEND } from '../profile/profile-type.js';
import { ACCELERATION, DURATION, JERK, POSITION, RECORD, TO_GO, VELOCITY } from '../profile/record.js';
import type { Extremal } from './extremal.js';
import type { Junction } from './junction.js';
import { STEPS, type SevenSteps } from './seven-steps.js';

/** Two profiles of seven steps switch at twelve times between them. */
const BLEND_STEPS = 2 * STEPS - 1;

/** The steps of one profile that are not yet used up, from the record at `first` to that at `last`. */
class Remainder {
  readonly profile = new Profile();
  first = 0;
  last = 0;
  weight = NaN;
  /** The shorter of the two outer steps; Infinity if only one step is left. */
  shortest = NaN;
  shortestIsFirst = false;

  load(side: Extremal, steps: SevenSteps, axis: Axis, junction: Junction): void {
    side.describe(steps);
    steps.writeTo(this.profile, axis, junction);
    this.first = 0;
    this.last = (STEPS - 1) * RECORD;
  }

  findShortest(): void {
    const { records } = this.profile;
    this.shortestIsFirst = records[this.first + DURATION] <= records[this.last + DURATION];
    this.shortest = Math.max(0, records[(this.shortestIsFirst ? this.first : this.last) + DURATION]);
    if (this.first === this.last) this.shortest = Infinity;
  }

  /** Takes the time of the record at `offset` of `blend` off one end, and adds this profile's share to it. */
  give(blend: Float64Array, offset: number, fromFirst: boolean): void {
    const { records } = this.profile;
    const step = fromFirst ? this.first : this.last;
    const t = blend[offset + DURATION];
    const jerk = records[step + JERK];
    records[step + DURATION] -= t;
    blend[offset + ACCELERATION] +=
      this.weight * (records[step + ACCELERATION] + (fromFirst ? 0 : jerk * records[step + DURATION]));
    blend[offset + JERK] += this.weight * jerk;
    if (fromFirst) records[step + ACCELERATION] += jerk * t;
  }
}

/**
 * Step 2's last resort: a weighted mean of the farthest and the nearest profile. The dynamics are linear and
 * the limits convex, so the mean keeps every limit and lands anywhere between the two.
 */
export class Blend {
  private readonly far = new Remainder();
  private readonly near = new Remainder();

  constructor(
    private readonly up: Extremal,
    private readonly down: Extremal,
    private readonly steps: SevenSteps,
  ) {}

  /** Needs both extremal profiles evaluated at the duration, with the target strictly between them. */
  writeTo(profile: Profile, axis: Axis, junction: Junction): void {
    const { far, near, up, down } = this;
    const { records } = profile;
    far.load(up, this.steps, axis, junction);
    near.load(down, this.steps, axis, junction);
    far.weight = down.shortfall / (down.shortfall + up.shortfall);
    near.weight = up.shortfall / (down.shortfall + up.shortfall);

    // Works inward from both ends, shortest step first, so that the rounding of the times lands in a long step.
    for (let front = 0, back = BLEND_STEPS - 1; front <= back;) {
      far.findShortest();
      near.findShortest();
      const isLast = front === back;
      const ending = far.shortest <= near.shortest && far.first < far.last ? far : near;
      const atFront = isLast || ending.shortestIsFirst;
      const offset = (atFront ? front++ : back--) * RECORD;
      records[offset + DURATION] = isLast ? Math.max(0, far.profile.records[far.first + DURATION]) : ending.shortest;
      records[offset + ACCELERATION] = records[offset + JERK] = 0;
      far.give(records, offset, atFront);
      near.give(records, offset, atFront);
      if (atFront) ending.first += RECORD;
      else ending.last -= RECORD;
    }
    integrateBackward(profile, axis, junction);
    profile.code = BLEND;
  }
}

function integrateBackward(profile: Profile, axis: Axis, junction: Junction): void {
  const { records } = profile;
  profile.duration = junction.distance = junction.velocityMismatch = 0;
  junction.velocity = axis.vf;
  for (let offset = (BLEND_STEPS - 1) * RECORD; offset >= 0; offset -= RECORD) {
    const t = records[offset + DURATION];
    const a = records[offset + ACCELERATION];
    const gained = t * records[offset + JERK];
    junction.velocity -= velocityGain(t, a, gained);
    junction.distance += displacement(t, junction.velocity, a, gained);
    records[offset + POSITION] = axis.pf - junction.distance;
    records[offset + VELOCITY] = junction.velocity;
    records[offset + TO_GO] = profile.duration;
    profile.duration += t;
  }
  junction.count = BLEND_STEPS;
  junction.plateauStep = -1;
}
