import { Input, Output, Tracker } from '@typev/otg';
import { expect, test } from 'vitest';
import { randomSource } from './tracker-support.js';

const LIMITS = ['maxVelocity', 'minVelocity', 'maxAcceleration', 'minAcceleration', 'maxJerk'];
const TARGETS = ['targetPosition', 'targetVelocity', 'targetAcceleration'];
const NAMES = ['velocity', 'acceleration', 'jerk'];

/** Judges positions by their differences. A limit that an axis is beyond when it changes counts as that much higher. */
class Judge {
  constructor(position, dt) {
    Object.assign(this, { dt, differences: [position], bounds: [], peak: Math.abs(position), key: undefined });
  }

  /** Takes the limits for the next cycle, which starts at the velocity `v` and the acceleration `a`. */
  allow({ vMax, vMin, aMax, aMin, jMax }, v, a) {
    const settled = a === 0 || jMax === Infinity ? v : v + 0.5 * a * (Math.abs(a) / jMax);
    const bounds = [
      Math.min(vMin, v, settled),
      Math.max(vMax, v, settled),
      Math.min(aMin, a),
      Math.max(aMax, a),
      -jMax,
      jMax,
    ];
    const last = this.bounds[0];
    const isSame = this.key?.every((value, index) => value === [vMax, vMin, aMax, aMin, jMax][index]);
    this.key = [vMax, vMin, aMax, aMin, jMax];
    const tightened = isSame
      ? bounds.map((bound, index) => (index % 2 ? Math.min : Math.max)(bound, last[index]))
      : bounds;
    this.bounds = [tightened, ...this.bounds.slice(0, 2)];
  }

  fault(position) {
    const { differences, dt } = this;
    this.peak = Math.max(this.peak, Math.abs(position));
    let value = position;
    for (let order = 0; order < this.bounds.length; order++) {
      [value, differences[order]] = [value - differences[order], value];
      let [low, high] = [0, 0];
      for (let back = 0; back <= order; back++) {
        low = Math.min(low, this.bounds[back][2 * order]);
        high = Math.max(high, this.bounds[back][2 * order + 1]);
      }
      const scale = dt ** (order + 1) * (1 + 1e-5);
      const rounding = 2 ** (order + 1) * 2e-15 * this.peak + 1e-320;
      if (!(value >= low * scale - rounding && value <= high * scale + rounding))
        return `the positions break the ${NAMES[order]} limit`;
    }
    differences[this.bounds.length] = value;
    return undefined;
  }
}

function limitsOf(input) {
  const [vMax, vMin, aMax, aMin, jMax] = LIMITS.map((field) => input[field][0]);
  const mirror = (min, max) => (min === Input.MIRRORS_MAX ? -max : min);
  const limits = { vMax, vMin: mirror(vMin, vMax), aMax, aMin: mirror(aMin, aMax), jMax };
  if (input.controlInterface === 'velocity') Object.assign(limits, { vMax: Infinity, vMin: -Infinity });
  if (input.enabled[0]) return limits;
  // A disabled axis may have any limits, and keeps those that make sense.
  if (!(jMax > 0)) Object.assign(limits, { vMax: Infinity, vMin: -Infinity, jMax: 0 });
  for (const key of ['vMax', 'aMax']) if (!(limits[key] >= 0)) limits[key] = Infinity;
  for (const key of ['vMin', 'aMin']) if (!(limits[key] <= 0)) limits[key] = -Infinity;
  return limits;
}

function edit(input, random, decades) {
  const size = () =>
    random.pick([random.spread(0.1, 100), 10 ** random.signed(Math.min(20, decades)), 10 ** random.signed(decades)]);
  const odd = (...values) => (random.next() < 0.15 ? random.pick(values) : size());
  const sign = () => random.pick([1, -1]);
  const here = input.currentPosition[0];
  const field = random.pick([
    ...LIMITS,
    ...LIMITS,
    ...TARGETS,
    'targetPosition',
    'range',
    'period',
    'enabled',
    'controlInterface',
    'near',
  ]);
  if (LIMITS.includes(field)) {
    const value = odd(0, 0, Infinity, Infinity, Infinity, NaN, -1);
    input[field][0] = field.startsWith('max') ? value : random.pick([-value, Input.MIRRORS_MAX]);
  } else if (TARGETS.includes(field)) {
    input[field][0] =
      random.pick([0, sign() * odd(0, 0, 0, NaN, Infinity)]) +
      (field === 'targetPosition' ? random.pick([0, here]) : 0);
  } else if (field === 'range') {
    const centre = random.pick([0, here, here]);
    input.minPosition[0] = random.pick([-Infinity, centre - odd(0, 0, -1, NaN)]);
    input.maxPosition[0] = random.pick([Infinity, centre + odd(0, 0, -1, NaN)]);
  } else if (field === 'period') {
    input.period[0] = random.pick([Infinity, Infinity, odd(0, 1, 1, NaN)]);
  } else if (field === 'enabled') {
    input.enabled[0] = random.next() < 0.7;
  } else if (field === 'controlInterface') {
    input.controlInterface = random.pick(['position', 'position', 'velocity']);
  } else {
    // A signal that the axis is all but on tempts it to jump there.
    const state = [here, input.currentVelocity[0], input.currentAcceleration[0]];
    TARGETS.forEach(
      (target, order) =>
        (input[target][0] = state[order] * (1 + random.pick([0, random.signed() * random.spread(1e-16, 1e-3)]))),
    );
  }
}

/**
 * One axis under random edits of every field, with values of up to `decades` powers of ten from 1. Returns what is
 * wrong with the emitted positions, if anything.
 */
function faultUnderEdits(seed, decades, cycles) {
  const random = randomSource(seed);
  for (let k = 0; k < 4; k++) random.next();
  const dt = random.pick([1e-4, 0.001, 0.002, 0.01, 0.1]);
  const [rate, rounds] = [random.pick([0.01, 0.05, 0.3, 0.7]), random.next() < 0.1];
  const start = {
    currentPosition: [random.pick([0, random.signed(), random.signed(1000)])],
    targetPosition: random.signed(2),
  };
  const input = Input.from({
    ...start,
    maxVelocity: random.spread(0.2, 5),
    maxAcceleration: random.spread(0.5, 50),
    maxJerk: random.spread(1, 3000),
  });
  const [tracker, output] = [new Tracker(1, dt, { onError: 'brake' }), new Output(1)];
  const judge = new Judge(input.currentPosition[0], dt);
  let [limits, good] = [undefined, undefined];
  for (let cycle = 0; cycle < cycles; cycle++) {
    const [v, a] = [output.velocity[0], output.acceleration[0]];
    while (cycle > 0 && random.next() < rate) edit(input, random, decades);
    input.targetPosition[0] += dt * (input.targetVelocity[0] + 0.5 * dt * input.targetAcceleration[0]);
    input.targetVelocity[0] += dt * input.targetAcceleration[0];
    const result = tracker.update(input, output);
    if (result === 'working' || result === 'position-limit') limits = limitsOf(input);
    judge.allow(limits, v, a);
    const fault = judge.fault(output.position[0]);
    if (fault) return `${fault} in cycle ${cycle}, with the result '${result}'`;
    if (result === 'working') good = input.rows.map((row) => row[0]);
    else if (random.next() < 0.1) good.forEach((value, row) => (input.rows[row][0] = value));
    output.passToInput(input);
    if (rounds)
      for (const values of [input.currentPosition, input.currentVelocity, input.currentAcceleration])
        values[0] = Math.fround(values[0]);
  }
  return undefined;
}

test.each([3, 20, 300])('the emitted positions keep every limit under edits over %d decades', (decades) => {
  for (let seed = 1; seed <= 200; seed++) expect(faultUnderEdits(seed, decades, 300), `seed ${seed}`).toBeUndefined();
});
