import { invalidInput, OtgError, type AxisLimits } from '@typev/otg';
import { SUM_ROUNDING } from '@typev/profiles';
import { COORDINATE_ROUNDING, roundingOf } from '../../shared/rounding.js';
import { Arc } from './arc.js';
import { nodeAt, type Demands, type Polyline } from './polyline.js';

/** The share of an arc's tolerance that goes to the chords that stand in for it. */
const SAG = 0.01;

/** A wider tolerance than this many times the largest coordinate allows nothing more. */
const WIDEST_TOLERANCE = 100;

/** The limit of zero, if any, that keeps an axis from going from rest to rest in the direction of `way`. */
function blockingLimit({ vMin, vMax, aMin, aMax, jMax }: AxisLimits, way: number): string | undefined {
  if (jMax === 0) return 'maxJerk';
  if (aMax === 0) return 'maxAcceleration';
  if (aMin === 0) return 'minAcceleration';
  if (way > 0) return vMax === 0 ? 'maxVelocity' : undefined;
  return vMin === 0 ? 'minVelocity' : undefined;
}

/** The points and via points of a path, in order. `last` is the index of the last. */
export type Places = Pick<Polyline, 'position' | 'dofs'> & { last: number };

/** Turns points into nodes, one after another: scales them, merges repeats and cuts arcs into chords. */
export class PolylineBuilder {
  private readonly unit: number;
  private readonly limits: readonly AxisLimits[];
  private readonly target = nodeAt(this.places, this.places.last).slice();
  private readonly axisRounding: Float64Array;
  private readonly rounding: number;
  private readonly position: number[] = [];
  private readonly demands: Demands[] = [];
  private readonly pointNodes: number[] = [];
  private nextPlace = 0;
  /** The demands of the last point, as given and as scaled. */
  private latest: [given: Demands, scaled: Demands] | undefined;

  /** @param places is used up. */
  constructor(
    private readonly places: Places,
    limits: readonly AxisLimits[],
    private readonly mostNodes: number,
  ) {
    const { position, dofs, last } = places;
    const largest = position.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const unit = (this.unit = largest > 0 ? 2 ** Math.min(1023, Math.floor(Math.log2(largest))) : 1);
    for (let index = 0; index < position.length; index++) position[index] /= unit;
    this.limits = limits.map(({ vMin, vMax, aMin, aMax, jMax, pMin, pMax }) => {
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
    // One sum's worth, since what counts as rounding comes off the tolerance.
    this.axisRounding = roundingOf(position, dofs, 0, last).map(
      (rounding) => (rounding * SUM_ROUNDING) / COORDINATE_ROUNDING,
    );
    this.rounding = Math.hypot(...this.axisRounding);
  }

  /** Adds the next point, with the `via` that it was given, if any. */
  add(given: Demands, via: unknown): void {
    const { unit, places } = this;
    if (this.latest?.[0] !== given)
      this.latest = [
        given,
        { ...given, tolerance: Math.min(WIDEST_TOLERANCE, given.tolerance / unit), maxSpeed: given.maxSpeed / unit },
      ];
    const demands = via === undefined ? this.latest[1] : this.addArc(this.latest[1], via);
    this.addNode(nodeAt(places, this.nextPlace++), demands);
    this.pointNodes.push(this.demands.length - 1);
  }

  finish(gauges: Polyline['gauges']): Polyline {
    const { unit, rounding, demands, target, limits } = this;
    return {
      dofs: limits.length,
      unit,
      origin: new Float64Array(limits.length),
      axes: [...limits.keys()],
      position: Float64Array.from(this.position),
      rounding,
      demands,
      pointNodes: Int32Array.from(this.pointNodes),
      target,
      limits,
      gauges,
    };
  }

  /** Adds the nodes inside the arc, and returns the demands of its end. */
  private addArc(demands: Demands, via: unknown): Demands {
    const { places, axisRounding, unit } = this;
    const name = `points[${this.pointNodes.length}].via`;
    const place = this.nextPlace++;
    const arc = Arc.through(nodeAt(places, place - 1), nodeAt(places, place), nodeAt(places, place + 1), this.rounding);
    if (!arc)
      throw invalidInput(
        name,
        via,
        'no arc leads through it: it is in line with the two ends, or they are the same. A full circle takes two arcs',
      );
    const chords = arc.chordsFor(SAG * demands.tolerance);
    if (!(this.demands.length + chords <= this.mostNodes)) {
      throw invalidInput(
        name,
        via,
        `this arc needs a wider tolerance than ${demands.tolerance * unit}, ` +
          `or the path would have more than ${this.mostNodes} points`,
      );
    }
    const tolerance = (1 - SAG) * demands.tolerance;
    const inside = { ...demands, tolerance, reach: Infinity, stops: false, dwell: 0 };
    for (let chord = 1; chord < chords; chord++) {
      const node = arc.at(chord / chords).map((value, dof) => {
        const { pMin, pMax } = this.limits[dof];
        // An axis that is still outside its range may be on its way back.
        const before = this.position[this.position.length - places.dofs + dof];
        const inRange = Math.max(Math.min(pMin, before), Math.min(Math.max(pMax, before), value));
        if (Math.abs(inRange - value) <= axisRounding[dof]) return inRange;
        throw invalidInput(
          name,
          (via as ArrayLike<number>)[dof],
          `the arc through it leaves the position limits, from ${pMin * unit} to ${pMax * unit}`,
          dof,
        );
      });
      this.addNode(node, inside);
    }
    return { ...demands, tolerance };
  }

  private addNode(place: Float64Array, demands: Demands): void {
    const { position, axisRounding } = this;
    const dofs = place.length;
    const isFirst = position.length === 0;
    let moves = isFirst;
    for (let dof = 0; dof < dofs; dof++) {
      const before = isFirst ? place[dof] : position[position.length - dofs];
      const way = place[dof] - before;
      // Rounding must not move an axis that stays.
      const stays = Math.abs(way) <= axisRounding[dof];
      position.push(stays ? before : place[dof]);
      if (!stays) this.checkMovable(dof, way);
      moves ||= !stays;
    }
    if (moves) this.demands.push(demands);
    else {
      position.length -= dofs;
      this.repeat(demands);
    }
  }

  /** The last node also meets what is asked of a point that repeats it. */
  private repeat({ tolerance, reach, stops, dwell }: Demands): void {
    const node = this.demands.length - 1;
    const first = this.demands[node];
    const nearest = Math.min(first.reach, reach, tolerance < first.tolerance ? tolerance : Infinity);
    if (stops || nearest < first.reach)
      this.demands[node] = { ...first, reach: nearest, stops: first.stops || stops, dwell: first.dwell + dwell };
  }

  private checkMovable(dof: number, way: number): void {
    const field = blockingLimit(this.limits[dof], way);
    if (field === undefined) return;
    const point = this.pointNodes.length;
    const message = `${field} of axis ${dof} is 0, but points[${point}] cannot be reached with that limit`;
    throw new OtgError('no-solution', message, { dof, field, value: 0 });
  }
}
