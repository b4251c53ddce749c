/** The doubles in a slab: 32 kB. That is the most that a small array keeps from being collected. */
const SLAB_LENGTH = 4096;

let slab: ArrayBuffer | undefined;
let used = 0;

/**
 * A new array of zeros. Small ones share their buffer with others, since a buffer of its own costs more time than
 * planning an axis does. So never transfer that buffer, or hand it to a user.
 *
 * @example
 * const values = pooledDoubles(15);
 */
export function pooledDoubles(length: number): Float64Array {
  if (length > SLAB_LENGTH / 4) return new Float64Array(length);
  if (slab === undefined || used + length > SLAB_LENGTH) {
    slab = new ArrayBuffer(SLAB_LENGTH * Float64Array.BYTES_PER_ELEMENT);
    used = 0;
  }
  used += length;
  return new Float64Array(slab, (used - length) * Float64Array.BYTES_PER_ELEMENT, length);
}
