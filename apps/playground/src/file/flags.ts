import { DISTANCE, FINITE, PERCENT, POSITIVE, type Fields, type Rule } from '../fields.js';
import type { Flags } from '../worker/messages.js';

const FACTOR: Rule = { holds: (value) => value > 0 && value <= 1, expected: 'above 0 and at most 1' };
const ANGLE: Rule = { holds: (value) => value >= 1e-7 && value < Infinity, expected: 'at least 1e-7' };
const EFFORT: Rule = {
  holds: (value) => Number.isInteger(value) && value >= 0 && value <= 100,
  expected: 'a whole number from 0 to 100',
};

/** The flags that the fields stand for. What is wrong with them goes to the faults of `fields`. */
export function flagsOf(fields: Fields): Flags {
  const given = <T>(name: string, read: (text: string) => T): T | undefined =>
    fields.text(name) ? read(fields.text(name)) : undefined;
  const number = (name: string, rule: Rule): number | undefined => given(name, () => fields.number(name, rule));
  const words = (name: string): string[] | undefined =>
    given(name, (text) => text.split(',').map((word) => word.trim()));
  const numbers = (name: string, rule: Rule, ...counts: number[]): number[] | undefined => {
    const values = words(name)?.map((word) => fields.number(name, rule, word));
    if (values && counts.length > 0 && !counts.includes(values.length))
      fields.faults.push({ key: name, message: `It takes ${counts.join(' or ')} numbers, not ${values.length}.` });
    return values;
  };
  const choice = <Name extends keyof Flags>(name: Name): Flags[Name] | undefined =>
    given(name, (text) => text as Flags[Name]);
  const isOn = (name: string): true | undefined => given(name, () => true);

  const [mass, ...centre] = numbers('payload', FINITE, 1, 4) ?? [];
  if (mass < 0) fields.faults.push({ key: 'payload', message: `The mass must be 0 or more, but is ${mass}.` });
  const torques = words('maxTorque')?.map((word) => {
    const isShare = word.endsWith('%');
    const value = fields.number('maxTorque', isShare ? PERCENT : POSITIVE, word.replace(/%$/, ''));
    return { value: isShare ? value / 100 : value, isShare };
  });
  const locks = words('lockedAt')?.map((pair) => {
    const [joint, position = ''] = pair.split(/=(.*)/);
    return [joint.trim(), fields.number('lockedAt', FINITE, position)];
  });
  const [start, seed] = [numbers('start', FINITE), numbers('seed', FINITE)];
  if (start && seed) fields.faults.push({ key: 'seed', message: 'Give either a start or a seed.' });
  return {
    maxVelocity: numbers('maxVelocity', POSITIVE),
    maxAcceleration: numbers('maxAcceleration', POSITIVE),
    maxDeceleration: numbers('maxDeceleration', POSITIVE),
    maxJerk: numbers('maxJerk', POSITIVE),
    velocityScale: number('velocityScale', FACTOR),
    accelerationScale: number('accelerationScale', FACTOR),
    wrap: given('wrap', () => false),
    tolerance: numbers('tolerance', DISTANCE),
    toleranceAt: choice('toleranceAt'),
    feedAxes: words('feedAxes'),
    maxSpeed: number('maxSpeed', POSITIVE),
    effort: number('effort', EFFORT),
    columns: words('columns'),
    joints: words('joints'),
    degrees: isOn('degrees'),
    decimal: choice('decimal'),
    inputFormat: choice('inputFormat'),
    encoding: choice('encoding'),
    dialect: choice('dialect'),
    dwellUnit: choice('dwellUnit'),
    blockDelete: isOn('blockDelete'),
    payload: mass === undefined ? undefined : { mass, centerOfMass: centre.length > 0 ? centre : undefined },
    maxTorque: torques && [torques],
    maxToolSpeed: number('maxToolSpeed', POSITIVE),
    ignoreEfforts: isOn('ignoreEfforts'),
    tip: choice('tip'),
    tool: numbers('tool', FINITE, 3, 6),
    rotorInertia: numbers('rotorInertia', DISTANCE),
    lockedAt: locks && Object.fromEntries(locks),
    start,
    seed,
    rotationTolerance: number('rotationTolerance', ANGLE),
    orientation: choice('orientation'),
    frame: choice('frame'),
  };
}
