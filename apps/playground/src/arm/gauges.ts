import type { Arm } from '@typev/arm/core';
import type { State } from '@typev/otg';
import { byId, html } from '../dom.js';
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
    const scale = limit < Infinity ? limit : value;
    const decimals = scale >= 20 ? 0 : scale >= 2 ? 1 : scale >= 0.2 || scale < 1e-4 ? 2 : 4;
    const numbers = limit < Infinity ? [value, limit] : [value];
    this.text.textContent = `${numbers.map((number) => number.toFixed(decimals)).join(' / ')} ${unit}`;
    this.bar.style.setProperty('--share', `${(100 * share).toFixed(1)}%`);
    this.element.dataset.level = share > BEYOND ? 'beyond' : share >= AT_LIMIT ? 'at' : 'below';
  }
}

/** The torque of each joint and the speed of the tool, in the state that is being played. */
export class Gauges {
  private readonly gauges: Gauge[];

  /** `arm` carries the payload, and `units` are those of its joints. */
  constructor(
    private readonly arm: Arm,
    units: readonly string[],
    settings: Settings,
  ) {
    const { maxTorque, maxToolSpeed } = loadLimitsOf(arm, settings);
    this.gauges = [
      ...arm.joints.map((name, dof) => new Gauge(name, maxTorque[dof], units[dof] === 'm' ? 'N' : 'Nm')),
      new Gauge('tool speed', maxToolSpeed, 'm/s'),
    ];
    byId('gauges').replaceChildren(...this.gauges.map(({ element }) => element));
  }

  show({ position, velocity, acceleration }: Pick<State, 'position' | 'velocity' | 'acceleration'>): void {
    const { arm } = this;
    const rows = arm.jacobian(position).slice(0, 3);
    const speed = Math.hypot(...rows.map((row) => row.reduce((sum, slope, dof) => sum + slope * velocity[dof], 0)));
    [...arm.torques(position, velocity, acceleration), speed].forEach((value, at) =>
      this.gauges[at].show(Math.abs(value)),
    );
  }
}
