const COPIES = 4;
const HEADER_BYTES = 8;
/** A count wraps here, which keeps it a small integer. */
export const COUNT_MASK = 2 ** 30 - 1;
const MAX_READ_ATTEMPTS = 8;

/**
 * The latest value of one thread, for another to read. Neither ever waits for the other: the writer goes round
 * several copies, and the reader tries again if the writer came all the way round during its read.
 */
export class SharedSlot {
  readonly buffer: SharedArrayBuffer;
  private readonly counter: Int32Array;
  private readonly copies: Uint8Array[];

  /** From the size of the value in bytes, or from the other thread's `buffer`. */
  constructor(source: number | SharedArrayBuffer) {
    this.buffer = typeof source === 'number' ? new SharedArrayBuffer(HEADER_BYTES + COPIES * source) : source;
    const size = (this.buffer.byteLength - HEADER_BYTES) / COPIES;
    this.counter = new Int32Array(this.buffer, 0, 1);
    this.copies = Array.from({ length: COPIES }, (_, i) => new Uint8Array(this.buffer, HEADER_BYTES + i * size, size));
  }

  /** Changes with every write; 0 before the first. */
  get count(): number {
    return Atomics.load(this.counter, 0);
  }

  write(value: Uint8Array): void {
    const next = (this.count + 1) & COUNT_MASK;
    this.copies[next % COPIES].set(value);
    Atomics.store(this.counter, 0, next);
  }

  /** Returns the count that belongs to the value, or −1 if the writer kept overtaking and `value` is not to be used. */
  read(value: Uint8Array): number {
    for (let attempt = 0; attempt < MAX_READ_ATTEMPTS; attempt++) {
      const count = this.count;
      value.set(this.copies[count % COPIES]);
      if (((this.count - count) & COUNT_MASK) < COPIES - 1) return count;
    }
    return -1;
  }
}
