// A random machine, and an endless path for it.

/** An arc is traced so finely that its lines are within this share of the tolerance. */
const TRACED = 1e-3;

export class Job {
  constructor(random) {
    this.random = random;
    const { pick, chance, magnitude } = this;
    const dofs = pick(1, 2, 2, 2, 3, 3, 4);
    const [length, time] = [pick(1, 1, 1e-3, 1e3), pick(1, 1, 1, 1e-2, 1e3)];
    const list = (value) => Array.from({ length: dofs }, (_, dof) => value(dof));
    const rates = (low, high, order) => list(() => (magnitude(low, high) * length) / time ** order);
    this.isCurve = dofs > 1 && chance(0.4);
    this.step = length * (this.isCurve ? magnitude(0.01, 0.1) : magnitude(0.1, 1));
    this.tolerance = !this.isCurve && chance(0.1) ? 0 : length * magnitude(3e-4, 0.03);
    this.scales = list((dof) => (dof > 1 ? pick(1, 1, 0.2, 5) : 1));
    this.variety = pick(0, 0, 0.05, 0.3);
    this.cycleTime = time * pick(0.00025, 0.0005, 0.001, 0.001, 0.004);
    this.feed = chance(0.5) ? (magnitude(0.3, 2) * length) / time : Infinity;
    this.time = time;
    const start = list(() => length * random.between(0, 3));
    this.settings = {
      start,
      tolerance: list((dof) => this.tolerance * this.scales[dof]),
      toleranceAt: pick('anywhere', 'anywhere', 'corners'),
      maxSpeed: this.feed,
      feedAxes: [...start.keys()].slice(0, dofs > 2 && chance(0.3) ? -1 : dofs),
      maxVelocity: rates(1, 3, 1),
      maxAcceleration: rates(3, 20, 2),
      maxJerk: chance(0.1) ? undefined : rates(20, 1e4, 3),
      minPosition: chance(0.2) ? list(() => 0) : undefined,
    };
    if (chance(0.05)) {
      const evaluate = ({ velocity, acceleration }, values) =>
        values.forEach((_, dof) => (values[dof] = ((acceleration[dof] * time + velocity[dof]) * time) / length));
      this.settings.constraints = [{ name: 'force', max: 5, evaluate }];
    }
    this.options = { effort: pick(0, 1, 1, 1, 1, 1, 1, 1, 1, 1) };
    [this.heading, this.bend] = [list(() => random.between(-1, 1)), list(() => 0)];
  }

  pick = (...values) => values[Math.floor(this.random.unit() * values.length)];
  chance = (share) => this.random.unit() < share;
  magnitude = (low, high) => low * (high / low) ** this.random.unit();

  /** The point after a place, and the `places` that trace its stretch. */
  next(from) {
    const { random, chance, pick, variety } = this;
    const turn = () => from.map(() => (chance(0.2) ? 0 : random.between(-1, 1)));
    if (chance(this.isCurve ? 0.03 : 0.8)) this.heading = chance(0.1) ? this.heading.map((own) => -own) : turn();
    if (this.isCurve && chance(0.1)) this.bend = turn();
    const size = Math.hypot(...this.heading) || 1;
    this.heading = this.heading.map((own, dof) => own / size + 0.1 * this.bend[dof]);
    const step = chance(variety / 4) ? this.step * pick(0, 1e-3, 0.03) : this.step;
    const lowest = this.settings.minPosition ? 0 : -Infinity;
    const point = { position: from.map((own, dof) => Math.max(lowest, own + step * this.heading[dof])) };
    if (chance(variety)) {
      const tolerance = this.settings.tolerance.map((own) => own / 4);
      const maxSpeed = this.settings.maxVelocity[0] * random.between(0.1, 1);
      const asked = [{ maxSpeed }, { exact: true }, { stop: true }, { dwell: 0.05 * this.time }, { tolerance }];
      Object.assign(point, pick(...asked, { accelerationFactor: 0.5, jerkFactor: 0.3 }));
    }
    const tolerance = point.tolerance?.[0] ?? this.tolerance;
    const isArc = from.length > 1 && tolerance > 0 && lowest < 0 && chance(variety / 2);
    const places = isArc ? this.bent(from, point, tolerance) : [point.position];
    return { point, places, tolerance: tolerance * (1 + 2 * TRACED), feed: point.maxSpeed ?? this.feed };
  }

  /** Makes a point the end of an arc in the first two axes, of less than a turn. */
  bent(from, point, tolerance) {
    const { random, step } = this;
    const [radius, angle, sweep] = [step * random.between(0.3, 3), random.between(0, 7), random.between(-5, 5)];
    const center = [from[0] - radius * Math.cos(angle), from[1] - radius * Math.sin(angle)];
    const count = Math.ceil(Math.abs(sweep) * Math.sqrt(radius / (8 * TRACED * tolerance)));
    const places = Array.from({ length: count }, (_, k) => {
      const share = (k + 1) / count;
      const round = [Math.cos, Math.sin].map((of, dof) => center[dof] + radius * of(angle + share * sweep));
      return from.map((own, dof) => round[dof] ?? own + share * (point.position[dof] - own));
    });
    Object.assign(point, { position: places.at(-1), center, turns: Math.sign(sweep) });
    return places;
  }
}
