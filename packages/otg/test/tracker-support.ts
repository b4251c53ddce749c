import { Input, Output, Tracker } from '@typev/otg';

/** Uniform numbers from 0 to 1, and helpers on top. */
export function randomSource(seed) {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  const next = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  const between = (low, high) => low + (high - low) * next();
  return {
    next,
    between,
    signed: (size = 1) => between(-size, size),
    spread: (low, high) => low * (high / low) ** next(),
    pick: (options) => options[Math.floor(next() * options.length)],
  };
}

/** Directional limits of any order, in random units of `length` and `time`. */
export function randomLimits(random) {
  const length = random.pick([1, 1, 1e-6, 1e3, 1e6]);
  const time = random.pick([1, 1, 1e-3, 1e3]);
  const order = random.pick([3, 3, 3, 3, 2, 1]);
  const maxVelocity = (random.spread(0.2, 5) * length) / time;
  const maxAcceleration =
    order === 1 || (order === 3 && random.next() < 0.1) ? Infinity : (random.spread(0.3, 30) * length) / time ** 2;
  const opposite = () => -random.pick([1, 1, random.spread(0.2, 5)]);
  const limits = {
    maxVelocity,
    minVelocity: maxVelocity * opposite(),
    maxAcceleration,
    minAcceleration: maxAcceleration * opposite(),
    maxJerk: order === 3 ? (random.spread(1, 3000) * length) / time ** 3 : Infinity,
  };
  return { length, time, limits };
}

export const sine =
  (amplitude, rate, phase = 0) =>
  (t) => {
    const [sin, cos] = [Math.sin(rate * t + phase), Math.cos(rate * t + phase)];
    return [amplitude * sin, amplitude * rate * cos, -amplitude * rate * rate * sin];
  };

/** Signals in units of 1. */
export const SIGNALS = {
  smooth: (random) => sine(random.spread(0.01, 3), random.spread(0.2, 20), random.between(0, 6)),
  noisy(random) {
    const clean = SIGNALS.smooth(random);
    const noise = [random.spread(1e-9, 0.1), random.spread(1e-6, 3), random.spread(1e-4, 100)];
    return (t) => clean(t).map((value, order) => value + random.signed(noise[order]));
  },
  jumping(random) {
    let [start, p, v, a] = [0, 0, 0, 0];
    return (t) => {
      if (random.next() < 0.02)
        [start, p, v, a] = [
          t,
          random.signed(2),
          random.pick([0, random.signed(3)]),
          random.pick([0, random.signed(5)]),
        ];
      return [p + (t - start) * (v + 0.5 * a * (t - start)), v + a * (t - start), a];
    };
  },
  random: (random) => () => [random.signed(3), random.signed(10), random.signed(100)],
};

/** Tracks `signal(t) = [p, v, a]` on one axis. Row 0 is the start. */
export function follow(problem, signal, cycleTime, cycles) {
  const input = Input.from({ currentPosition: [0], ...problem });
  const output = new Output(1);
  const tracker = new Tracker(1, cycleTime);
  const rows = [
    {
      t: 0,
      p: input.currentPosition[0],
      v: input.currentVelocity[0],
      a: input.currentAcceleration[0],
      error: NaN,
      caught: false,
    },
  ];
  for (let cycle = 1; cycle <= cycles; cycle++) {
    const t = cycle * cycleTime;
    [input.targetPosition[0], input.targetVelocity[0], input.targetAcceleration[0]] = signal(t);
    if (tracker.update(input, output) !== 'working') throw tracker.error;
    output.passToInput(input);
    const p = output.position[0];
    rows.push({
      t,
      p,
      v: output.velocity[0],
      a: output.acceleration[0],
      error: p - input.targetPosition[0],
      caught: tracker.caught,
    });
  }
  return rows;
}

/**
 * The first limit that evenly spaced states break, by their values or by their finite differences. States that were
 * sampled from a longer motion carry the rounding of its `extent`.
 */
export function stepFault(limits, rows, dt, extent = 0) {
  const {
    maxVelocity = Infinity,
    maxAcceleration = Infinity,
    maxJerk = Infinity,
    minPosition = -Infinity,
    maxPosition = Infinity,
  } = limits;
  const { minVelocity = -maxVelocity, minAcceleration = -maxAcceleration } = limits;
  const size = (key) => rows.reduce((most, row) => Math.max(most, Math.abs(row[key])), 0);
  const [pNoise, vNoise, aNoise] = [1e-12 * Math.max(extent, size('p')), 1e-11 * size('v'), 1e-11 * size('a')];
  const outside = (value, low, high, noise) =>
    !(value >= low * (1 + 1e-9) - noise && value <= high * (1 + 1e-9) + noise);
  for (let k = 1; k < rows.length; k++) {
    const [now, last, second, third] = [rows[k], rows[k - 1], rows[k - 2], rows[k - 3]];
    const broken = {
      position: now.p > maxPosition + 1e-2 * pNoise || now.p < minPosition - 1e-2 * pNoise,
      velocity:
        outside(now.v, minVelocity, maxVelocity, 0) ||
        outside((now.p - last.p) / dt, minVelocity, maxVelocity, pNoise / dt),
      acceleration:
        outside(now.a, minAcceleration, maxAcceleration, 0) ||
        outside((now.v - last.v) / dt, minAcceleration, maxAcceleration, vNoise / dt) ||
        (second &&
          outside((now.p - 2 * last.p + second.p) / dt ** 2, minAcceleration, maxAcceleration, pNoise / dt ** 2)),
      jerk:
        outside((now.a - last.a) / dt, -maxJerk, maxJerk, aNoise / dt) ||
        (third &&
          outside((now.p - 3 * last.p + 3 * second.p - third.p) / dt ** 3, -maxJerk, maxJerk, pNoise / dt ** 3)),
      // The trapezoid rule is off by at most these amounts under the jerk limit.
      continuity:
        Math.abs(now.v - last.v - 0.5 * dt * (now.a + last.a)) > (maxJerk * dt ** 2) / 4 + vNoise ||
        Math.abs(now.p - last.p - 0.5 * dt * (now.v + last.v)) > (maxJerk * dt ** 3) / 12 + pNoise,
    };
    const kind = Object.keys(broken).find((key) => broken[key]);
    if (kind) return `${kind} in cycle ${k}: ${JSON.stringify([last, now])}`;
  }
  return undefined;
}
