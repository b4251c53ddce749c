/** How often the position is differentiated: 0 is the position and 3 the jerk. */
export type Order = 0 | 1 | 2 | 3;

/** The unit of a derivative, given that of the position. */
export function perSecond(unit: string | undefined, order: Order): string {
  return (unit || 'units') + ['', '/s', '/s²', '/s³'][order];
}
