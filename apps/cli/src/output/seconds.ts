/** Six decimals, as long as they show the number. */
export function seconds(value: number): string {
  if (value === Infinity) return 'any longer';
  return `${value === 0 || (value >= 1e-3 && value < 1e15) ? value.toFixed(6) : value.toExponential(6)} s`;
}
