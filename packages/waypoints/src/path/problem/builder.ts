import { invalidInput, OtgError, type AxisLimits } from '@typev/otg';
import { SUM_ROUNDING } from '@typev/profiles';
import { COORDINATE_ROUNDING, roundingOf } from '../../shared/rounding.js';
import { Arc } from './arc.js';
import { Helix, type Winding } from './helix.js';
import type { Metric } from './metric.js';
import { nodeAt, type Demands, type Polyline } from './polyline.js';
import type { PathProgress } from './progress.js';

/** The share of an arc's tolerance that goes to the chords that stand in for it. To keep its shape, none are merged. */
const SAG = 0.01;
const UNMERGED_SAG = 0.025;

/** A wider tolerance than this many times the largest coordinate allows nothing more. */
const WIDEST_TOLERANCE = 100;

/** The limit of zero, if any, that keeps an axis from going from rest to rest in one direction. */
function blockingLimit({ vMin, vMax, aMin, aMax, jMax }: AxisLimits, isForward: boolean): string | undefined {
  if (jMax === 0) return 'maxJerk';
  if (aMax === 0) return 'maxAcceleration';
  if (aMin === 0) return 'minAcceleration';
  if (isForward) return vMax === 0 ? 'maxVelocity' : undefined;
  return vMin === 0 ? 'minVelocity' : undefined;
}

/** The points, via points and centres of a path, in order. `last` is the index of the last. */
export type Places = Pick<Polyline, 'position' | 'dofs' | 'numberOf'> & { last: number };

/** The `via` or, with a winding, the `center` that a point was given. */
export interface Bend {
  field: string;
  given: unknown;
  winding?: Winding;
}

/** Turns points into nodes, one after another: scales them, merges repeats and cuts arcs into chords. */
export class PolylineBuilder {
  private readonly unit: number;
  private readonly units: Float64Array;
  private readonly limits: readonly AxisLimits[];
  private readonly target = nodeAt(this.places, this.places.last).slice();
  private readonly axisRounding: Float64Array;
  private readonly rounding: number;
  /** The nodes, and room for more. */
  private position = new Float64Array(this.places.position.length);
  private readonly demands: Demands[] = [];
  private readonly pointNodes: number[] = [];
  private readonly pointDelays: number[] = [];
  private nextPlace = 0;
  /** The demands of the last point. */
  private latest: { given: Demands; scaled: Demands } | undefined;

  /** @param places is used up. */
  constructor(
    private readonly places: Places,
    private readonly metric: Metric,
    limits: readonly AxisLimits[],
    private readonly mostNodes: number,
    private readonly keepsShape: boolean,
    private readonly progress: PathProgress,
  ) {
    const [{ position, dofs, last }, { scales }] = [places, metric];
    let largest = 0;
    for (let at = 0; at < position.length; at++)
      largest = Math.max(largest, Math.abs(position[at]) / scales[at % dofs]);
    // In a still smaller unit, ordinary limits would overflow.
    const exponent = Math.min(Math.max(Math.floor(Math.log2(largest)), -800), 1023);
    const unit = (this.unit = largest > 0 ? 2 ** exponent : 1);
    this.units = scales.map((scale) => unit * scale);
    for (let index = 0; index < position.length; index++) position[index] /= this.units[index % dofs];
    this.limits = this.scaledLimits(limits);
    // One sum's worth, since what counts as rounding comes off the tolerance.
    this.axisRounding = roundingOf(position, dofs, 0, last).map(
      (rounding) => (rounding * SUM_ROUNDING) / COORDINATE_ROUNDING,
    );
    this.rounding = Math.hypot(...this.axisRounding);
  }

  /** Adds the next point. */
  add(given: Demands, bend: Bend | undefined): void {
    const scaled = this.scaledDemands(given);
    const demands = bend ? this.addCurve(scaled, bend) : scaled;
    const count = this.demands.length;
    const dwelt = count > 0 ? this.demands[count - 1].dwell : 0;
    this.addNode(this.places.position, this.places.dofs * this.nextPlace++, demands);
    this.pointNodes.push(this.demands.length - 1);
    this.pointDelays.push(this.demands.length === count ? dwelt : 0);
  }

  finish(): Omit<Polyline, 'gauges'> {
    const { unit, units, rounding, demands, target, limits, metric } = this;
    return {
      dofs: limits.length,
      unit,
      units,
      origin: new Float64Array(limits.length),
      axes: [...limits.keys()],
      feedWeights: metric.scales.map((scale, dof) => (metric.feedAxes.includes(dof) ? scale : 0)),
      position: this.position.subarray(0, demands.length * limits.length),
      rounding,
      demands,
      pointNodes: Int32Array.from(this.pointNodes),
      pointDelays: Float64Array.from(this.pointDelays),
      target,
      limits,
      keepsShape: this.keepsShape,
      numberOf: this.places.numberOf,
    };
  }

  /** Points in a row that share their demands, or only their limits, still do. */
  private scaledDemands(given: Demands): Demands {
    const { unit, latest } = this;
    if (latest?.given === given) return latest.scaled;
    const tolerance = Math.min(WIDEST_TOLERANCE, given.tolerance / unit);
    const limits = latest?.given.limits === given.limits ? latest.scaled.limits : this.scaledLimits(given.limits);
    this.latest = { given, scaled: { ...given, tolerance, maxSpeed: given.maxSpeed / unit, limits } };
    return this.latest.scaled;
  }

  private scaledLimits(limits: readonly AxisLimits[]): AxisLimits[] {
    return limits.map(({ vMin, vMax, aMin, aMax, jMax, pMin, pMax }, dof) => {
      const unit = this.units[dof];
      return {
        vMin: vMin / unit,
        vMax: vMax / unit,
        aMin: aMin / unit,
        aMax: aMax / unit,
        jMax: jMax / unit,
        pMin: pMin / unit,
        pMax: pMax / unit,
      };
    });
  }

  /** The curve round the next place, and how many chords it takes. It is round in the user's proportions. */
  private nextCurve({ field, given, winding }: Bend, sag: number): { curve: Arc | Helix; chords: number } {
    const { scales } = this.metric;
    const place = this.nextPlace++;
    const [start, middle, end] = [place - 1, place, place + 1].map((own) =>
      nodeAt(this.places, own).map((value, dof) => value * scales[dof]),
    );
    const axes = winding?.plane ?? [...scales.keys()];
    const rounding = Math.hypot(...axes.map((dof) => this.axisRounding[dof] * scales[dof]));
    const curve = winding
      ? Helix.to(start, { ...winding, position: end, center: axes.map((dof) => middle[dof]) }, rounding)
      : Arc.through(start, middle, end, rounding);
    if (curve) return { curve, chords: curve.chordsFor(sag * Math.min(...axes.map((dof) => scales[dof]))) };
    const reason = winding
      ? 'must be away from both ends of its arc'
      : 'no arc leads through it: it is in line with the two ends, or they are the same. A full circle takes a center';
    throw invalidInput(field, given, reason);
  }

  /** Adds the nodes inside a curve, and returns the demands of its end. */
  private addCurve(demands: Demands, bend: Bend): Demands {
    const { places, axisRounding, unit, units } = this;
    const { field, given, winding } = bend;
    const sag = this.keepsShape ? UNMERGED_SAG : SAG;
    const { curve, chords } = this.nextCurve(bend, sag * demands.tolerance);
    if (!(this.demands.length + chords <= this.mostNodes)) {
      throw invalidInput(
        field,
        given,
        `this arc needs a wider tolerance than ${demands.tolerance * unit}, ` +
          `or the path would have more than ${this.mostNodes} points`,
      );
    }
    const tolerance = (1 - sag) * demands.tolerance;
    const inside = { ...demands, tolerance, reach: Infinity, stops: false, dwell: 0 };
    for (let chord = 1; chord < chords; chord++) {
      const node = curve.at(chord / chords).map((unscaled, dof) => {
        const [{ pMin, pMax }, value] = [this.limits[dof], unscaled / this.metric.scales[dof]];
        // An axis that is still outside its range may be on its way back.
        const before = this.position[(this.demands.length - 1) * places.dofs + dof];
        const inRange = Math.max(Math.min(pMin, before), Math.min(Math.max(pMax, before), value));
        if (Math.abs(inRange - value) <= axisRounding[dof]) return inRange;
        const range = `from ${pMin * units[dof]} to ${pMax * units[dof]}`;
        const reason = `the arc ${winding ? 'round' : 'through'} it leaves the position limits, ${range}`;
        throw invalidInput(field, winding ? given : (given as ArrayLike<number>)[dof], reason, dof);
      });
      this.addNode(node, 0, inside);
    }
    return { ...demands, tolerance };
  }

  private addNode(values: Float64Array, from: number, demands: Demands): void {
    const { axisRounding } = this;
    const dofs = axisRounding.length;
    const at = this.demands.length * dofs;
    if (at === this.position.length) {
      const larger = new Float64Array(2 * at);
      larger.set(this.position);
      this.position = larger;
    }
    const { position } = this;
    let moves = at === 0;
    for (let dof = 0; dof < dofs; dof++) {
      const before = at === 0 ? values[from + dof] : position[at + dof - dofs];
      const way = values[from + dof] - before;
      // Rounding must not move an axis that stays.
      const stays = Math.abs(way) <= axisRounding[dof];
      position[at + dof] = stays ? before : values[from + dof];
      if (!stays) this.checkMovable(dof, way > 0);
      moves ||= !stays;
    }
    if (moves) this.demands.push(demands);
    else this.repeat(demands);
    this.progress.tick();
  }

  /** The last node also meets what is asked of a point that repeats it. */
  private repeat({ tolerance, reach, stops, dwell }: Demands): void {
    const node = this.demands.length - 1;
    const first = this.demands[node];
    const nearest = Math.min(first.reach, reach, tolerance < first.tolerance ? tolerance : Infinity);
    if (stops || nearest < first.reach)
      this.demands[node] = { ...first, reach: nearest, stops: first.stops || stops, dwell: first.dwell + dwell };
  }

  private checkMovable(dof: number, isForward: boolean): void {
    const field = blockingLimit(this.limits[dof], isForward);
    if (field === undefined) return;
    const point = this.places.numberOf(this.pointNodes.length);
    const message = `${field} of axis ${dof} is 0, but points[${point}] cannot be reached with that limit`;
    throw new OtgError('no-solution', message, { dof, field, value: 0 });
  }
}
