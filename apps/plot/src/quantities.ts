/** How often the position is differentiated: 0 is the position and 3 the jerk. */
export type Order = 0 | 1 | 2 | 3;
export type Quantity = 'position' | 'velocity' | 'acceleration' | 'jerk';

export const ORDERS: readonly Order[] = [0, 1, 2, 3];
/** By order. */
export const QUANTITIES: readonly Quantity[] = ['position', 'velocity', 'acceleration', 'jerk'];

export const NO_LIMIT = 'no limit';

/** The unit of a derivative, given that of the position. */
export function perSecond(unit: string | undefined, order: Order): string {
  return (unit || 'units') + ['', '/s', '/s²', '/s³'][order];
}

/** The unit that all of these axes have, if there is one. */
export function sharedUnit(units: readonly (string | undefined)[]): string | undefined {
  return units.every((unit) => unit === units[0]) ? units[0] : undefined;
}
