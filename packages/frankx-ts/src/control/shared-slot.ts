/// <reference lib="es2024.sharedmemory" />
/** The count, and the number of copies. */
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

  /**
   * From the size of the value in bytes, or from the other thread's `buffer`.
   * @param copies A power of 2. All but two of that many latest values can be read.
   */
  constructor(source: number | SharedArrayBuffer, copies = 4) {
    const isNew = typeof source === 'number';
    this.buffer = isNew ? new SharedArrayBuffer(HEADER_BYTES + copies * source) : source;
    this.counter = new Int32Array(this.buffer, 0, 2);
    if (isNew) this.counter[1] = copies;
    const length = this.counter[1];
    const size = (this.buffer.byteLength - HEADER_BYTES) / length;
    this.copies = Array.from({ length }, (_, i) => new Uint8Array(this.buffer, HEADER_BYTES + i * size, size));
  }

  /** Changes with every write; 0 before the first. */
  get count(): number {
    return Atomics.load(this.counter, 0);
  }

  write(value: Uint8Array): void {
    const next = (this.count + 1) & COUNT_MASK;
    this.copies[next % this.copies.length].set(value);
    Atomics.store(this.counter, 0, next);
  }

  /** Returns the count that belongs to the value, or −1 if the writer kept overtaking and `value` is not to be used. */
  read(value: Uint8Array): number {
    for (let attempt = 0; attempt < MAX_READ_ATTEMPTS; attempt++) {
      const count = this.count;
      if (this.readAt(count, value)) return count;
    }
    return -1;
  }

  /** Reads the value that was written as `count`. False if that one is gone, and `value` is not to be used. */
  readAt(count: number, value: Uint8Array): boolean {
    const { copies } = this;
    value.set(copies[count % copies.length]);
    return ((this.count - count) & COUNT_MASK) < copies.length - 1;
  }

  /** Ends the other thread's `changed`. */
  wake(): void {
    Atomics.notify(this.counter, 0);
  }

  /** Resolves at the next `wake`, or at once if the count is no longer this one. */
  async changed(count: number): Promise<void> {
    await Atomics.waitAsync(this.counter, 0, count).value;
  }
}
