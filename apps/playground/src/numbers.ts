/** The value of a typed number, or NaN. */
export function numberOf(text: string): number {
  const plain = text
    .trim()
    .replaceAll('−', '-')
    .replace(/(∞|inf(inity)?)$/i, 'Infinity');
  return /^[+-]?((\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?|Infinity)$/i.test(plain) ? Number(plain) : NaN;
}

export function notANumber(text: string): string {
  return `"${text}" is not a number${text.includes(',') ? '; use a decimal point' : ''}.`;
}

export const seconds = (value: number, digits = 4): string => `${Number(value.toPrecision(digits))} s`;
export const percent = (share: number): string => `${Math.round(100 * share)}%`;
