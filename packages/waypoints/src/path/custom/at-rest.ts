// No slowing helps where a constraint is broken at rest, as a torque limit is by gravity alone.
import { invalidInput, OtgError } from '@typev/otg';
import { Cubic } from '@typev/profiles';
import { lineOf } from '../corridor/simplify.js';
import { lowerCeilings, setSides, type Gauge } from '../problem/path-constraint.js';
import { nodeAt, pointFrom, type Polyline } from '../problem/polyline.js';
import type { PathProgress } from '../problem/progress.js';
import { Lookout } from './lookout.js';
import { Probe } from './probe.js';

function refusal(gauge: Gauge, side: number, ceiling: number, reached: number, where: string): OtgError {
  const { name, size, given } = gauge;
  const [k, sign] = [side >> 1, side % 2 === 0 ? 1 : -1];
  const dof = k < size && given.size === undefined ? k : undefined;
  const label = given.labels?.[k] === undefined ? '' : ` (${given.labels[k]})`;
  const which = dof === undefined ? (size > 1 && k < size ? ` of value ${k}` : '') : ` of axis ${dof}`;
  const subject = `${name}${which}${label}`;
  if (!Number.isFinite(reached)) return invalidInput(name, reached, `its values must be finite at rest ${where}`, dof);
  const [limit, needed] = [sign * ceiling, Number((sign * reached).toPrecision(6))];
  const rule = `${subject} must be ${sign > 0 ? 'below' : 'above'} ${limit}`;
  const message = `${rule}, but holding still ${where} takes ${needed}`;
  return new OtgError('no-solution', message, { field: name, dof, value: limit });
}

/** Throws unless each point is strictly within the limits of the stretches on both sides. */
export function checkPointsAtRest(path: Polyline, progress: PathProgress): void {
  const { pointNodes, numberOf } = path;
  const state = new Float64Array(3 * path.dofs);
  for (const gauge of path.gauges) {
    const probe = new Probe(gauge, path, progress);
    const sides = new Float64Array(gauge.sides);
    let ceilings: Float64Array | undefined;
    pointNodes.forEach((node, point) => {
      state.set(nodeAt(path, node));
      setSides(sides, probe.evaluate(state));
      const before = ceilings;
      ceilings = gauge.ceilingsAt(numberOf(Math.min(point + 1, pointNodes.length - 1)), before);
      const lower = lowerCeilings(ceilings, before ?? ceilings);
      const side = lower.findIndex((ceiling, k) => !(sides[k] < ceiling));
      if (side >= 0) throw refusal(gauge, side, lower[side], sides[side], `at points[${numberOf(point)}]`);
    });
  }
}

/** Why no motion along the straight stretch to a node keeps the constraints. */
export function stretchFault(path: Polyline, node: number): OtgError {
  const { start, direction, length } = lineOf(path, node - 1, node);
  const where = `on the way to ${pointFrom(path, node)}`;
  const line = Array.from(start, (position, dof) =>
    Cubic.from({ duration: length, position, velocity: direction[dof], acceleration: 0, jerk: 0 }),
  );
  for (const [index, gauge] of path.gauges.entries()) {
    const ceilings = path.demands[node].ceilings[index];
    const { record, states } = new Lookout(new Probe(gauge, path), 0).reset(ceilings).scan(line);
    const side = states.findIndex((state) => state !== undefined);
    if (side >= 0) return refusal(gauge, side, ceilings[side], record[side], where);
  }
  const names = path.gauges.map(({ name }) => name).join(' and ');
  return new OtgError('no-solution', `${where}, no motion keeps ${names}, however slow. Do the values jump?`);
}
