/** The least that is asked of the runtime at a time, in bytes. */
const LEAST_BLOCK = 2 ** 14;
/** A new block is at least this share of all before it, which keeps them few. */
const GROWTH = 0.25;
/** New memory is slow to touch, so a large array is cleared in parts of this many numbers. */
const PART = 2 ** 18;

/** Hands out arrays of zeros. */
export interface Arrays {
  doubles(length: number): Float64Array;
  integers(length: number): Int32Array;
}

/** Arrays that are their owner's to keep. */
export const NEW_ARRAYS: Arrays = {
  doubles: (length) => new Float64Array(length),
  integers: (length) => new Int32Array(length),
};

/** Arrays that are needed for one step of a plan. The next step gets the same memory. */
export class Workspace implements Arrays {
  private readonly blocks: ArrayBuffer[] = [];
  /** The block in use, and how many of its bytes are. */
  private block = 0;
  private used = 0;

  /** @param onPart is called while a large array is made ready. */
  constructor(private readonly onPart: () => void) {}

  /** Does some work. The arrays that it has taken must not be used afterwards. */
  during<T>(work: () => T): T {
    const { block, used } = this;
    try {
      return work();
    } finally {
      [this.block, this.used] = [block, used];
    }
  }

  doubles(length: number): Float64Array {
    const start = this.take(length);
    return this.cleared(new Float64Array(this.blocks[this.block], start, length));
  }

  integers(length: number): Int32Array {
    const start = this.take(Math.ceil(length / 2));
    return this.cleared(new Int32Array(this.blocks[this.block], start, length));
  }

  private cleared<T extends Float64Array | Int32Array>(array: T): T {
    for (let from = 0; from < array.length; from += PART) {
      array.fill(0, from, from + PART);
      this.onPart();
    }
    return array;
  }

  private take(doubles: number): number {
    const { blocks } = this;
    const bytes = doubles * Float64Array.BYTES_PER_ELEMENT;
    for (; this.block < blocks.length && this.used + bytes > blocks[this.block].byteLength; this.block++) this.used = 0;
    if (this.block === blocks.length) {
      const total = blocks.reduce((sum, { byteLength }) => sum + byteLength, 0);
      blocks.push(new ArrayBuffer(Math.max(LEAST_BLOCK, bytes, Math.ceil(GROWTH * total))));
    }
    return (this.used += bytes) - bytes;
  }
}
