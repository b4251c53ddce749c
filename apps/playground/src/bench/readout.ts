import type { State } from '@typev/otg';
import { QUANTITIES, sharedUnit } from '@typev/plot';
import { byId, html } from '../dom.js';
import type { Plan } from '../plan.js';

const DIGITS = 4;

/** Writes values up to `size` to the same decimal place, so that columns stand still and rounding shows as 0. */
function formatFor(size: number): (value: number) => string {
  const decimals = DIGITS - 1 - Math.floor(Math.log10(size || 1));
  if (decimals < -4 || decimals > 7) return (value) => (Math.abs(value) < 1e-9 * size ? '0' : value.toExponential(2));
  return (value) => value.toFixed(Math.max(decimals, 0)).replace(/^-(?=[0.]*$)/, '');
}

/** The rows of the table. `sizes` has about the greatest position, velocity, acceleration and jerk. */
export interface Axes {
  names: readonly string[];
  unit?: string;
  sizes: readonly number[];
}

/** The table of what each axis does at the time of the cursor. */
export class Readout {
  private cells: HTMLElement[][] = [];
  private formats: ((value: number) => string)[] = [];
  private formatTime = formatFor(1);

  build({ trajectory, names, units = [] }: Plan, dofs: readonly number[]): void {
    const extremes = dofs.map((dof) => ({ position: trajectory.positionExtrema(dof), ...trajectory.peaks(dof) }));
    const sizes = QUANTITIES.map((quantity) =>
      Math.max(...extremes.map(({ [quantity]: { min, max } }) => Math.max(max, -min))),
    );
    this.formatTime = formatFor(trajectory.duration);
    this.buildFor({ names: dofs.map((dof) => names[dof]), unit: sharedUnit(units), sizes });
  }

  buildFor({ names, unit, sizes }: Axes): void {
    this.formats = sizes.map(formatFor);
    this.cells = names.map(() => QUANTITIES.map(() => html('td')));
    const corner = html('td', {}, unit ? `in ${unit}, s` : '');
    byId('readout').replaceChildren(
      html('thead', {}, html('tr', {}, corner, ...QUANTITIES.map((name) => html('th', { scope: 'col' }, name)))),
      html(
        'tbody',
        {},
        ...names.map((name, dof) => html('tr', {}, html('th', { scope: 'row' }, name), ...this.cells[dof])),
      ),
    );
  }

  /** A state that is not `onPlan` has no time in the figures. */
  show(state: State, onPlan: boolean): void {
    byId('time-value').textContent = onPlan ? `${this.formatTime(state.time)} s` : 'live';
    this.cells.forEach((row, dof) =>
      row.forEach((cell, order) => (cell.textContent = this.formats[order](state[QUANTITIES[order]][dof]))),
    );
  }
}
