// A profile's type is a small integer: its family, its direction and the limits that it reaches.

export const ACC0 = 1;
export const ACC1 = 2;
export const VEL = 4;
export const DOWN = 8;

const FAMILY_SHIFT = 4;
const FAMILIES = ['UDDU', 'UDUD', 'SECOND_ORDER', 'FIRST_ORDER', 'VELOCITY_CONTROL', 'BLEND', 'COAST', 'GIVEN'];

export const UDDU = 0 << FAMILY_SHIFT;
export const UDUD = 1 << FAMILY_SHIFT;
export const SECOND_ORDER = 2 << FAMILY_SHIFT;
export const FIRST_ORDER = 3 << FAMILY_SHIFT;
export const VELOCITY_CONTROL = 4 << FAMILY_SHIFT;
export const BLEND = 5 << FAMILY_SHIFT;
export const COAST = 6 << FAMILY_SHIFT;
export const GIVEN = 7 << FAMILY_SHIFT;

/** The type of the same motion in the other direction. */
export const mirrored = (code: number): number => (code < BLEND ? code ^ DOWN : code);

/** For example 'UP UDDU ACC0_VEL'. The last three families have no direction or limits. */
export function typeName(code: number): string {
  const family = FAMILIES[code >> FAMILY_SHIFT];
  if (code >= BLEND) return family;
  const limits = ['ACC0', 'ACC1', 'VEL'].filter((_, bit) => code & (1 << bit));
  return `${code & DOWN ? 'DOWN' : 'UP'} ${family} ${limits.join('_') || 'NONE'}`;
}

/** The inverse of `typeName`; -1 for an unknown name. */
export function typeCode(name: string): number {
  for (let code = 0; code <= GIVEN; code++) if (typeName(code) === name) return code;
  return -1;
}
