/** A condition as 0 or 1. Arithmetic on it avoids a branch where the processor could only guess. */
export function bit(condition: boolean): number {
  return +condition;
}
