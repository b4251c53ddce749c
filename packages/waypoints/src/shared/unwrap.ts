import { invalidInput, type AxisLimits, type Input } from '@typev/otg';
import { SUM_ROUNDING } from '@typev/profiles';

/** The period of each axis. Infinity for one that does not wrap, or is disabled. */
export function readPeriods({ period, enabled }: Pick<Input, 'period' | 'enabled'>): Float64Array {
  return period.map((value, dof) => {
    if (!enabled[dof]) return Infinity;
    if (value > 0) return value;
    throw invalidInput('period', value, 'must be above 0, or Infinity for an axis that does not wrap', dof);
  });
}

/** Makes the positions of axes that wrap continuous, one node after another. */
export class Unwrapper {
  /** The positions of the node before, as they were given. */
  private readonly given = this.position.slice(0, this.periods.length);

  /** @param position holds the axes of each node in turn, and those of the first already. */
  constructor(
    private readonly position: Float64Array,
    private readonly periods: Float64Array,
  ) {}

  /** Moves a node to its equivalent that is nearest to the node before, among those that both limits allow. */
  unwrap(node: number, limitsBefore: readonly AxisLimits[], limitsAfter = limitsBefore): void {
    const { position, given } = this;
    const dofs = given.length;
    this.periods.forEach((period, dof) => {
      if (period === Infinity) return;
      const [before, wanted] = [position[(node - 1) * dofs + dof], position[node * dofs + dof]];
      const rounding = SUM_ROUNDING * (Math.abs(before) + Math.abs(wanted) + Math.abs(given[dof]));
      const turnsTo = (place: number): number => (place - wanted) / period;

      // At half a turn both ways are as short, and the one that was written wins.
      const nearest = Math.round(turnsTo(before + Math.sign(wanted - given[dof]) * rounding));
      const [arriving, leaving] = [limitsBefore[dof], limitsAfter[dof]];
      const lowest = Math.max(arriving.pMin, leaving.pMin, arriving.vMin === 0 ? before : -Infinity);
      const highest = Math.min(arriving.pMax, leaving.pMax, arriving.vMax === 0 ? before : Infinity);
      const [fewest, most] = [Math.ceil(turnsTo(lowest - rounding)), Math.floor(turnsTo(highest + rounding))];
      given[dof] = wanted;
      // With no equivalent allowed, the checks that follow name the position as it was given.
      if (fewest > most) return;

      const place = wanted + period * Math.max(fewest, Math.min(most, nearest));
      // The rounding of whole turns must neither move an axis that stays nor take it past a limit.
      position[node * dofs + dof] =
        Math.abs(place - before) <= rounding ? before : Math.max(lowest, Math.min(highest, place));
    });
  }
}
