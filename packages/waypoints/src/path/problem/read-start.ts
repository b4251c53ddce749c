import { axisValue, invalidInput, OtgError, type Values } from '@typev/otg';
import { settledVelocity } from '@typev/profiles';
import { lengthOf } from '../../shared/capsule.js';
import { setSides } from './path-constraint.js';
import { nodeAt, type Polyline, type Start } from './polyline.js';
import type { PathProblem } from './problem.js';

/** A state that was sampled from a motion at its limit may be beyond it by this share. */
export const LIMIT_ROUNDING = 1e-12;

type Field = 'currentVelocity' | 'currentAcceleration';
type Rates = Record<'velocity' | 'acceleration', Float64Array>;

const shown = (value: number): number => Number(value.toPrecision(6));

/** The state that a problem gives its first point, in the user's units. Undefined for rest. */
export function readRates(problem: Pick<PathProblem<Values>, Field>, dofs: number): Rates | undefined {
  const [velocity, acceleration] = (['currentVelocity', 'currentAcceleration'] as const).map((field) => {
    const { [field]: given = 0 } = problem;
    return Float64Array.from({ length: dofs }, (_, dof) => {
      const value = axisValue(field, given, dof, dofs);
      if (!Number.isFinite(value)) throw invalidInput(field, value, 'must be a finite number', dof);
      return value;
    });
  });
  return velocity.some(Boolean) || acceleration.some(Boolean) ? { velocity, acceleration } : undefined;
}

/** Throws if a value is beyond the limit on its side. */
function checkWithin(field: Field, what: string, value: number, limits: [string, number][], dof?: number): void {
  const [name, limit] = limits[value > 0 ? 0 : 1] ?? limits[0];
  if (Math.abs(value) <= Math.abs(limit) * (1 + LIMIT_ROUNDING)) return;
  const excess = `${shown(Math.abs(value - limit))} beyond the first stretch's ${name} of ${shown(limit)}`;
  throw new OtgError('no-solution', `${what} ${shown(value)}, which is ${excess}`, { field, dof, value });
}

function checkLimits(path: Polyline, { velocity, acceleration }: Rates): void {
  const { stated, maxSpeed } = path.demands[1];
  stated.forEach(({ vMin, vMax, aMin, aMax, jMax }, dof) => {
    const [v, a] = [velocity[dof], acceleration[dof]];
    const range = (name: string, min: number, max: number): [string, number][] => [
      [`max${name}`, max],
      [`min${name}`, min],
    ];
    checkWithin('currentVelocity', `currentVelocity of axis ${dof} is`, v, range('Velocity', vMin, vMax), dof);
    const subject = `currentAcceleration of axis ${dof}`;
    checkWithin('currentAcceleration', `${subject} is`, a, range('Acceleration', aMin, aMax), dof);
    const [what, settled] = [`${subject} is ${a}, so its velocity must reach`, settledVelocity(v, a, jMax)];
    checkWithin('currentAcceleration', what, settled, range('Velocity', vMin, vMax), dof);
  });
  const feed = lengthOf(velocity.map((own, dof) => (path.feedWeights[dof] > 0 ? own : 0)));
  checkWithin('currentVelocity', 'currentVelocity has a speed of', feed, [['maxSpeed', maxSpeed * path.unit]]);
}

function checkConstraints(path: Polyline, rates: Rates): void {
  const position = nodeAt(path, 0).map((own, dof) => own * path.units[dof]);
  path.gauges.forEach(({ given, name, size, sides: count }, index) => {
    const values = new Float64Array(size);
    given.evaluate({ position, ...rates }, values);
    const [sides, ceilings] = [setSides(new Float64Array(count), values), path.demands[1].ceilings[index]];
    const side = sides.findIndex((own, k) => own > ceilings[k] + LIMIT_ROUNDING * Math.abs(ceilings[k]));
    if (side < 0) return;
    const [k, sign] = [side >> 1, side % 2 === 0 ? 1 : -1];
    const which = k < size ? ` (${given.labels?.[k] ?? `value ${k}`})` : '';
    const [value, limit] = [sides[side], ceilings[side]].map((own) => shown(sign * own));
    const message = `${name}${which} is ${limit}, but the state at the start takes ${value}`;
    throw new OtgError('no-solution', message, { field: name, value: limit });
  });
}

/** The start of a path whose first point is in motion. Throws if that state is beyond the limits. */
export function startOf(path: Polyline, rates: Rates): Start {
  const { units, demands, feedWeights } = path;
  const field = rates.velocity.some(Boolean) ? 'currentVelocity' : 'currentAcceleration';
  const value = field === 'currentVelocity' ? rates.velocity : rates.acceleration;
  if (demands.length === 1) throw invalidInput(field, value, 'a start in motion needs a path that leads somewhere');
  if (demands[0].stops) throw invalidInput(field, value, 'must be 0 on a first point with a stop or a dwell');
  checkLimits(path, rates);
  checkConstraints(path, rates);
  const [velocity, acceleration] = [rates.velocity, rates.acceleration].map((own) => own.map((x, k) => x / units[k]));
  const senses = Array.from(velocity, (own, dof) => (feedWeights[dof] > 0 ? 0 : Math.sign(own)));
  return { position: nodeAt(path, 0), velocity, acceleration, from: 0, senses };
}
