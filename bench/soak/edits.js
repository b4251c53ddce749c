// What a caller does to the input of a loop: every field, with ordinary, extreme and invalid values.

const SYNCHRONIZATIONS = ['time', 'time', 'phase', 'phase', 'timeIfNecessary', 'none'];
const INTERFACES = ['position', 'position', 'velocity'];
const TARGETS = ['targetPosition', 'targetVelocity', 'targetAcceleration'];
const STATES = ['currentPosition', 'currentVelocity', 'currentAcceleration'];

/**
 * Per field: its power of time, and the range of its ordinary values. `off` is its default, and `share` how often
 * a fresh input has another.
 */
const NUMBERS = {
  targetPosition: { order: 0, low: -2, high: 2 },
  targetVelocity: { order: 1, low: -0.5, high: 0.5, off: 0 },
  targetAcceleration: { order: 2, low: -1, high: 1, off: 0 },
  maxVelocity: { order: 1, low: 0.5, high: 10 },
  minVelocity: { order: 1, low: -10, high: -0.5, off: Number.MAX_VALUE },
  maxAcceleration: { order: 2, low: 2, high: 100 },
  minAcceleration: { order: 2, low: -100, high: -2, off: Number.MAX_VALUE },
  maxDeceleration: { order: 2, low: 1, high: 200, off: -Number.MAX_VALUE, share: 0.4 },
  maxJerk: { order: 3, low: 10, high: 5000 },
  minPosition: { order: 0, low: -3, high: -0.5, off: -Infinity },
  maxPosition: { order: 0, low: 0.5, high: 3, off: Infinity },
  period: { order: 0, low: 0.5, high: 7, off: Infinity },
};
const FIELDS = Object.keys(NUMBERS);
const OPTIONS = [
  'enabled',
  'controlInterface',
  'synchronization',
  'minimumDuration',
  'durationDiscretization',
  'softLimits',
  'softTargetVelocity',
];

export class Editor {
  /** `units` holds those of length and time. `wildness` is the share of values that are extreme or invalid. */
  constructor(input, random, units, wildness) {
    Object.assign(this, { input, random, units, wildness });
    // The same ratios in the limits and the targets keep a line for phase synchronization.
    this.ratios = Array.from({ length: input.dofs }, (_, dof) => (dof === 0 ? 1 : this.between(0.3, 1)));
    this.startOver();
  }

  chance(share) {
    return this.random.unit() < share;
  }

  between(low, high) {
    return low + (high - low) * this.random.unit();
  }

  pick(values) {
    return values[Math.floor(this.random.unit() * values.length)];
  }

  /** Gives everything but the state an ordinary value, which ends an error. */
  startOver() {
    const { input } = this;
    for (const field of FIELDS) {
      const { off, share = 0.1 } = NUMBERS[field];
      if (off === undefined || this.chance(share)) this.setOrdinary(field);
      else input[field].fill(off);
    }
    input.enabled = this.ratios.map(() => true);
    input.controlInterface = this.pick(INTERFACES);
    input.synchronization = this.pick(SYNCHRONIZATIONS);
    input.minimumDuration = 0;
    input.durationDiscretization = 'continuous';
    input.softLimits = this.chance(0.3);
    input.softTargetVelocity = this.chance(0.15);
    if (input.softTargetVelocity) this.setOrdinary('targetVelocity');
  }

  /** Changes one field, but not the state. */
  edit() {
    if (this.chance(0.2)) return this.editOption(this.pick(OPTIONS));
    const field = this.pick(this.chance(0.25) ? TARGETS : FIELDS);
    const values = this.input[field];
    const dof = Math.floor(this.between(0, values.length));
    const { off } = NUMBERS[field];
    if (this.chance(this.wildness)) {
      const value = this.wild(this.ordinary(field));
      if (this.chance(0.5)) values.fill(value);
      else values[dof] = value;
    } else if (off !== undefined && this.chance(0.5)) {
      values.fill(off);
    } else if (this.chance(0.3)) {
      // A slider.
      const factor = 1 + this.pick([1e-12, 1e-6, 1e-3, 0.1]) * this.between(-1, 1);
      for (let axis = 0; axis < values.length; axis++) if (values[axis] !== off) values[axis] *= factor;
    } else if (this.chance(0.5)) {
      values[dof] = this.ordinary(field);
    } else {
      this.setOrdinary(field);
    }
  }

  /** Changes the state. True if it is still a number, so that the motion starts anew from there. */
  editState() {
    const order = Math.floor(this.between(0, 3));
    const value = this.chance(0.5) ? this.pick([NaN, Infinity]) : this.ordinary(TARGETS[order]) * (1 + 10 * order);
    this.input[STATES[order]][Math.floor(this.between(0, this.input.dofs))] = value;
    return Number.isFinite(value);
  }

  /** The next target of a chain. */
  chain() {
    this.setOrdinary('targetPosition');
    if (this.chance(0.5)) this.setOrdinary('targetVelocity');
  }

  /** The target goes on by its own velocity and acceleration. */
  moveTarget(step) {
    const { targetPosition, targetVelocity, targetAcceleration } = this.input;
    for (let dof = 0; dof < targetPosition.length; dof++) {
      targetPosition[dof] += step * (targetVelocity[dof] + 0.5 * step * targetAcceleration[dof]);
      targetVelocity[dof] += step * targetAcceleration[dof];
    }
  }

  ordinary(field) {
    const { order, low, high } = NUMBERS[field];
    // Limits spread over decades.
    const value = low * high > 0 ? low * (high / low) ** this.random.unit() : this.between(low, high);
    return (value * this.units.length) / this.units.time ** order;
  }

  setOrdinary(field) {
    const value = this.ordinary(field);
    const isLine = this.chance(0.5);
    for (let dof = 0; dof < this.input.dofs; dof++)
      this.input[field][dof] = isLine ? value * this.ratios[dof] : this.ordinary(field);
  }

  wild(ordinary) {
    const draw = this.random.unit();
    if (draw < 0.45) return ordinary * 10 ** this.between(-20, 0);
    if (draw < 0.65) return ordinary * 10 ** this.between(0, 20);
    if (draw < 0.7) return Math.sign(ordinary) * 10 ** this.between(-300, 300);
    return (
      Math.sign(ordinary) *
      this.pick([
        0,
        0,
        Infinity,
        Infinity,
        Number.EPSILON,
        Number.MIN_VALUE,
        Number.MAX_VALUE,
        NaN,
        -Math.abs(ordinary),
      ])
    );
  }

  editOption(option) {
    const { input, ratios } = this;
    const perAxis = (values) => (this.chance(0.5) ? this.pick(values) : ratios.map(() => this.pick(values)));
    const isWild = this.chance(this.wildness);
    if (option === 'minimumDuration') {
      const duration = this.between(0, 2) * this.units.time;
      input.minimumDuration = isWild ? this.wild(duration) : this.pick([0, duration]);
    } else if (isWild && this.chance(0.3)) input[option] = this.pick([undefined, 'wrong', []]);
    else if (option === 'enabled') input.enabled = ratios.map(() => this.chance(0.8));
    else if (option === 'controlInterface') input.controlInterface = perAxis(INTERFACES);
    else if (option === 'synchronization') input.synchronization = perAxis(SYNCHRONIZATIONS);
    else if (option.startsWith('soft')) input[option] = this.chance(0.5);
    else input.durationDiscretization = this.pick(['continuous', 'discrete']);
  }
}
