// A time-optimal motion has nothing to spare. From a state that Float32 has rounded the wrong way, an axis misses its
// waypoint or its position limit by a hair, and only a loop makes up for that. So the exact state is looked up.
import type { Input, State, Trajectory } from '@typev/otg';
import { Clock, Cubic, type Segment } from '@typev/profiles';
import { COORDINATE_ROUNDING } from '../../shared/rounding.js';
import { QUANTITIES } from '../route/route.js';

/** Rounding to Float32 changes a value by at most this share. */
const FLOAT32_ROUNDING = 2 ** -24;
/** Enough to narrow any span of time down to its rounding. */
const BISECTIONS = 64;

type Span = readonly [from: number, to: number];

/** The part of a span in which a monotone function is at most `bound`. */
function partBelow(valueAt: (time: number) => number, bound: number, [from, to]: Span): Span | undefined {
  const [holdsFirst, holdsLast] = [valueAt(from) <= bound, valueAt(to) <= bound];
  if (holdsFirst === holdsLast) return holdsFirst ? [from, to] : undefined;
  let [inside, outside] = holdsFirst ? [from, to] : [to, from];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (inside + outside) / 2;
    if (valueAt(middle) <= bound) inside = middle;
    else outside = middle;
  }
  return holdsFirst ? [from, inside] : [inside, to];
}

/** The start of one axis, and the times at which an earlier motion rounds to it. */
class AxisStart {
  private readonly given = [this.input.currentPosition, this.input.currentVelocity, this.input.currentAcceleration];

  constructor(
    private readonly input: Input,
    private readonly previous: Trajectory,
    private readonly dof: number,
  ) {}

  /** Those parts of some spans, which are in order, in which the axis is in its start state up to rounding. */
  narrow(spans: readonly Span[]): Span[] {
    const parts: Span[] = [];
    const clock = new Clock();
    let first = 0;
    for (const segment of this.previous.segments(this.dof)) {
      const start = clock.time;
      clock.step = segment.duration;
      clock.tick();
      while (spans[first]?.[1] < start) first++;
      for (let k = first; spans[k]?.[0] <= clock.time; k++) {
        const part = this.within(segment, [
          Math.max(0, spans[k][0] - start),
          Math.min(segment.duration, spans[k][1] - start),
        ]);
        if (part) parts.push([start + part[0], start + part[1]]);
      }
    }
    return parts;
  }

  /** A sample's state, in the start's turn, and whether more than double rounding has parted the start from it. */
  exactIn(sample: State): { state: number[]; isRounded: boolean } {
    const [position, velocity, acceleration, jerk] = [...QUANTITIES, 'jerk' as const].map(
      (quantity) => sample[quantity][this.dof],
    );
    const state = [position - this.turnsTo(position), velocity, acceleration];
    const sampled = { duration: 0, position, velocity, acceleration, jerk };
    return {
      state,
      isRounded: state.some(
        (value, order) => Math.abs(value - this.given[order][this.dof]) > this.errorOf(sampled, order),
      ),
    };
  }

  restore(state: readonly number[]): void {
    state.forEach((value, order) => (this.given[order][this.dof] = value));
  }

  /** The acceleration is linear. Where that is as given the velocity is monotone, and so on to the position. */
  private within(segment: Segment, whole: Span): Span | undefined {
    let span: Span | undefined = whole;
    for (let order = 2; span && order >= 0; order--) {
      const given = this.given[order][this.dof];
      const valueAt = (time: number): number => Cubic.from(segment, time).advance()[QUANTITIES[order]];
      const value = given + (order === 0 ? this.turnsTo(valueAt((span[0] + span[1]) / 2)) : 0);
      const error =
        this.errorOf(segment, order) + (given === Math.fround(given) ? FLOAT32_ROUNDING * Math.abs(given) : 0);
      span = partBelow(valueAt, value + error, span);
      span &&= partBelow((time) => -valueAt(time), error - value, span);
    }
    return span;
  }

  /** What a sample is off by in double precision, where its time is rounded too. */
  private errorOf({ position, velocity, acceleration, jerk }: Segment, order: number): number {
    const [value, rate] = [position, velocity, acceleration, jerk].slice(order);
    return (
      COORDINATE_ROUNDING *
      (Math.abs(value) + Math.abs(this.given[order][this.dof]) + Math.abs(rate) * this.previous.duration)
    );
  }

  /** The whole turns from the start to a position. */
  private turnsTo(position: number): number {
    const period = this.input.period[this.dof];
    return period * Math.round((position - this.given[0][this.dof]) / period) || 0;
  }
}

/** If the start of `input` is a state of `previous` that was rounded to Float32, replaces it by that state. */
export function restoreStart(input: Input, previous: Trajectory): void {
  const axes = input.enabled.flatMap((isEnabled, dof) => (isEnabled ? new AxisStart(input, previous, dof) : []));
  const [span] = axes.reduce<Span[]>(
    (spans, axis) => (spans.length > 0 ? axis.narrow(spans) : spans),
    [[0, previous.duration]],
  );
  if (!span) return;
  const sample = previous.at((span[0] + span[1]) / 2);
  const exact = axes.map((axis) => axis.exactIn(sample));
  if (exact.some(({ isRounded }) => isRounded)) axes.forEach((axis, k) => axis.restore(exact[k].state));
}
