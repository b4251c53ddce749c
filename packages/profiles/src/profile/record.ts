// The layout of a record. It is private to this package, whose solvers write records in place for speed.
export const DURATION = 0;
export const POSITION = 1;
export const VELOCITY = 2;
export const ACCELERATION = 3;
export const JERK = 4;
/** Time from the end of the segment to the end of the profile. */
export const TO_GO = 5;
export const RECORD = 6;

/** Small enough for V8 to inline where it is called often, so that its doubles are not boxed. */
export function putRecord(
  records: Float64Array,
  offset: number,
  t: number,
  p: number,
  v: number,
  a: number,
  jerk: number,
  toGo: number,
): void {
  records[offset + TO_GO] = toGo;
  records[offset + JERK] = jerk;
  records[offset + ACCELERATION] = a;
  records[offset + VELOCITY] = v;
  records[offset + POSITION] = p;
  records[offset + DURATION] = t;
}
