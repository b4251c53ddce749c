import type { Axis, Cubic } from '@typev/profiles';
import type { Constraint, LineInFrame, Review } from '../constraints/constraint.js';
import type { RowGroup } from '../constraints/rows.js';
import { setSides, type Gauge } from '../problem/path-constraint.js';
import type { Frame, Gentleness } from '../problem/polyline.js';
import type { PathProgress } from '../problem/progress.js';
import type { Gradients } from '../spline/gradients.js';
import type { Spans } from '../spline/spans.js';
import { differencesOf, Lookout } from './lookout.js';
import { Probe, slowDownFor } from './probe.js';
import { StationRows } from './station-rows.js';
import { Stations } from './stations.js';

/** A side binds in a span if it uses this share of its room above rest. */
const BINDING = 0.8;
/** Where it does, its second and third differences should stay below these shares of that room. */
const MOST_BEND = 0.1;
const MOST_TWIST = 0.01;
/** The most spans that are made of one interval, and of one span. */
const MOST_CUTS = 8;
const MOST_SPANS = 1000;
/** The axes may have this many times what the constraint lets each have alone. With less, drafts get needless spans. */
const LENIENCE = 3;
/** A motion that has to be slowed gets this much more, so that the next look finds it inside. */
const RESERVE = 1 + 1e-7;

/** What looks at a constraint in one frame. */
interface Instruments {
  probe: Probe;
  moving: Lookout;
  resting: Lookout;
}

/** A user's `PathConstraint`, as the planner needs it. */
export class CustomConstraint implements Constraint, Review {
  readonly review = this;
  private readonly instruments = new WeakMap<Frame, Instruments>();

  /** @param index its place among the problem's constraints. */
  constructor(
    private readonly gauge: Gauge,
    private readonly index: number,
    private readonly progress: PathProgress,
  ) {}

  /** Only an estimate, from the middle of the line; and from its ends, if the velocity would jump there. */
  limitLine(lead: Axis, line: LineInFrame): void {
    const mayJump = line.length > 0 && lead.aMax - lead.aMin === Infinity;
    for (const share of mayJump ? [0, 0.5, 1] : [0.5]) this.limitAt(lead, line, share * line.length);
  }

  slowDown(spans: Spans, factors: Float64Array): void {
    const stations = new Stations(spans, this.instrumentsIn(spans.frame).probe, this.index);
    const bySpeed = [0, 0.5, 1].map((speed) => stations.evaluate(speed).values.slice());
    const [rest, half, full] = bySpeed.map(() => new Float64Array(this.gauge.sides));
    const factorAt = (station: number): number => {
      if (station === 0) return 0;
      [rest, half, full].forEach((sides, k) => setSides(sides, bySpeed[k], station * stations.size));
      const ceilings = stations.ceilingsAt(station);
      let most = 0;
      for (let k = 0; k < ceilings.length; k++)
        most = Math.max(most, slowDownFor(ceilings[k], rest[k], half[k], full[k]));
      return most;
    };
    for (let span = 0; span < spans.count; span++) {
      factors[span] = Math.max(factors[span], factorAt(2 * span), factorAt(2 * span + 1));
      this.progress.tick();
    }
  }

  rows(spans: Spans, gradients: Gradients): RowGroup[] {
    const stations = new Stations(spans, this.instrumentsIn(spans.frame).probe, this.index);
    return [new StationRows(stations.withGradients(gradients))];
  }

  holdsAtRest(frame: Frame, { ceilings }: Gentleness, motion: readonly Cubic[]): boolean {
    return this.instrumentsIn(frame).resting.reset(ceilings[this.index]).scan(motion).states.length === 0;
  }

  slowDownAlong(frame: Frame, gentleness: Gentleness, motion: readonly Cubic[]): number {
    const { probe, moving } = this.instrumentsIn(frame);
    const ceilings = gentleness.ceilings[this.index];
    const { states } = moving.reset(ceilings).scan(motion);
    return states.reduce((most, state) => Math.max(most, RESERVE * Math.max(1, probe.slowDownAt(state, ceilings))), 1);
  }

  cutsAlong(frame: Frame, gentleness: Gentleness, motion: readonly Cubic[]): number {
    const { probe, moving } = this.instrumentsIn(frame);
    const intervals = moving.intervalsIn(motion);
    const rest = new Float64Array(this.gauge.sides);
    let most = 0;
    for (let interval = 0; interval < intervals; interval++) {
      const samples = moving.glance(motion, interval, intervals);
      setSides(rest, probe.evaluate(moving.state, 0, 0));
      gentleness.ceilings[this.index].forEach((ceiling, side) => {
        const room = ceiling - rest[side];
        const [second, third] = differencesOf(samples, side);
        const greatest = samples.reduce((top, sides) => Math.max(top, sides[side]), -Infinity);
        if (!(greatest + third - rest[side] > BINDING * room)) return;
        // Cutting an interval in n divides its second difference by n², and its third by n³.
        const cuts = Math.max(Math.sqrt(second / (MOST_BEND * room)), Math.cbrt(third / (MOST_TWIST * room)));
        most = Math.max(most, cuts < MOST_CUTS ? cuts : MOST_CUTS);
      });
    }
    return Math.ceil(Math.min(MOST_SPANS, most * intervals));
  }

  private limitAt(lead: Axis, { frame, start, direction, length, gentleness }: LineInFrame, along: number): void {
    const { probe } = this.instrumentsIn(frame);
    const [{ dofs }, ceilings] = [probe, gentleness.ceilings[this.index]];
    const state = new Float64Array(3 * dofs);
    direction.forEach((share, dof) => (state[dof] = start[dof] + share * along));
    const lowered = (order: 1 | 2, limit: number): number => {
      const trial = Number.isFinite(limit) ? limit / LENIENCE : Math.sign(limit);
      state.fill(0, dofs);
      direction.forEach((share, dof) => (state[order * dofs + dof] = trial * share));
      if (Number.isFinite(limit) && probe.keeps(state, ceilings)) return limit;
      const most = (LENIENCE * trial) / probe.slowDownAt(state, ceilings) ** order;
      return most !== 0 && Math.abs(most) < Math.abs(limit) ? most : limit;
    };
    if (length > 0) lead.vMax = lowered(1, lead.vMax);
    lead.aMax = lowered(2, lead.aMax);
    lead.aMin = lowered(2, lead.aMin);
  }

  private instrumentsIn(frame: Frame): Instruments {
    let instruments = this.instruments.get(frame);
    if (!instruments) {
      const probe = new Probe(this.gauge, frame, this.progress);
      this.instruments.set(
        frame,
        (instruments = { probe, moving: new Lookout(probe), resting: new Lookout(probe, 0) }),
      );
    }
    return instruments;
  }
}
