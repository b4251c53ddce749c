import { Axis, type Profile, type Samples } from '@typev/profiles';
import { Coast } from '../loop/coast.js';
import { timedSegments, type TimedSegment } from '../trajectory/timed-segments.js';
import { Envelope } from './envelope.js';
import { PlanCheck } from './plan-check.js';

/** One axis of a played trajectory: its limits, its planned motion, and how that runs on past the end. */
export class PlayedAxis {
  /** Whether it can begin at any speed, because its start state is the same at all of them or may jump. */
  readonly startsFreely: boolean;
  readonly endsAtRest: boolean;
  readonly envelope: Envelope;
  /** When its last segment begins, which goes on for ever and nears no limit. */
  readonly horizon: number;
  /** The limits, with the state at the end as the start. */
  private readonly end = new Axis();
  private readonly coast = new Coast();

  /** Throws if the plan breaks the limits. */
  constructor(
    private readonly profile: Profile,
    private readonly duration: number,
    readonly limits: Axis,
    private readonly dof: number,
  ) {
    const segments = timedSegments(profile, duration);
    const check = new PlanCheck(segments, limits, dof);
    const last = segments[segments.length - 1];
    this.startsFreely = check.canStopAtOnce(profile.at(0));
    this.endsAtRest = check.isRest(last);
    this.end.copyFrom(limits);
    this.end.p0 = last.position;
    this.end.v0 = this.endsAtRest ? 0 : last.velocity;
    this.end.a0 = this.endsAtRest ? 0 : last.acceleration;
    const runOn = this.runOn(last.start);
    this.horizon = runOn[runOn.length - 1].start;
    this.envelope = new Envelope([...segments.filter((segment) => segment.duration > 0), ...runOn]);
  }

  /** Writes the planned state at `samples.time`. */
  sample(samples: Samples): void {
    const { coast, dof } = this;
    const pastEnd = samples.time - this.duration;
    if (pastEnd < 0 || (pastEnd === 0 && !this.endsAtRest)) return this.profile.sample(samples, dof);
    coast.time = pastEnd;
    coast.run(this.end);
    const { position, velocity, acceleration, jerk } = coast.state;
    samples.position[dof] = position;
    samples.velocity[dof] = velocity;
    samples.acceleration[dof] = acceleration;
    samples.jerk[dof] = jerk;
  }

  /** The coasting past the end, as segments. */
  private runOn(start: number): TimedSegment[] {
    const { coast } = this;
    const from = (time: number, duration: number): TimedSegment => {
      coast.time = time;
      coast.run(this.end);
      return { ...coast.state, start: start + time, duration };
    };
    const holding = from(0, Infinity);
    const { hold, ramp } = coast;
    if (hold === Infinity) return [holding];
    const lettingGo = { ...from(hold, ramp), jerk: ramp > 0 ? -Math.sign(holding.acceleration) * this.limits.jMax : 0 };
    return [{ ...holding, duration: hold }, lettingGo, { ...from(hold + ramp, Infinity), acceleration: 0, jerk: 0 }];
  }
}
