import type { Arm } from '@typev/arm/core';
import { byId, html } from '../dom.js';
import type { Rig } from './rig.js';
import { armOf } from './robot.js';
import { loadLimitsOf, type Settings } from './settings.js';

/** The shares of a limit from which it counts as reached, and as passed. */
const AT_LIMIT = 0.97;
const BEYOND = 1.001;

/** A value, in words and as a bar, beside its limit. */
class Gauge {
  readonly element: HTMLElement;
  private readonly text = html('span');
  private readonly bar = html('span', { class: 'bar' });

  constructor(
    name: string,
    private readonly limit: number,
    private readonly unit: string,
  ) {
    const label = html('span', { class: 'name', title: name }, name);
    this.element = html('div', { class: 'gauge' }, label, this.bar, this.text);
  }

  show(value: number): void {
    const { limit, unit } = this;
    const share = value / limit;
    const size = limit < Infinity ? limit : Math.max(1, value);
    const [prefix, factor] = size >= 2000 ? ['k', 1e-3] : size < 0.2 ? ['m', 1e3] : ['', 1];
    const decimals = size * factor >= 20 ? 0 : size * factor >= 2 ? 1 : 2;
    const numbers = (limit < Infinity ? [value, limit] : [value]).map((number) => (number * factor).toFixed(decimals));
    this.text.textContent = `${numbers.join('/')} ${prefix}${unit}`;
    this.bar.style.setProperty('--share', `${(100 * share).toFixed(1)}%`);
    this.element.dataset.level = share > BEYOND ? 'beyond' : share >= AT_LIMIT ? 'at' : 'below';
  }
}

/** The torque of each joint and the speed of the tool, in the state that is being played. */
export class Gauges {
  private readonly gauges: Gauge[];
  private readonly arm: Arm;

  constructor({ robot, units }: Rig, settings: Settings) {
    const arm = (this.arm = armOf(robot, settings.payload));
    const { maxTorque, maxToolSpeed } = loadLimitsOf(arm, settings);
    this.gauges = [
      ...arm.joints.map((name, dof) => new Gauge(name, maxTorque[dof], units[dof] === 'm' ? 'N' : 'Nm')),
      new Gauge('tool speed', maxToolSpeed, 'm/s'),
    ];
    byId('gauges').replaceChildren(...this.gauges.map(({ element }) => element));
  }

  /** Without rates, the joints are at rest. */
  show(position: ArrayLike<number>, velocity?: ArrayLike<number>, acceleration?: ArrayLike<number>): void {
    const { arm } = this;
    const rows = arm.jacobian(position).slice(0, 3);
    const speed = Math.hypot(
      ...rows.map((row) => row.reduce((sum, slope, dof) => sum + slope * (velocity?.[dof] ?? 0), 0)),
    );
    [...arm.torques(position, velocity, acceleration), speed].forEach((value, at) =>
      this.gauges[at].show(Math.abs(value)),
    );
  }
}
