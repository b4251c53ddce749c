// Seeded random numbers, made in bulk and without allocation.

const LAYERS = 256;
const WORD = 2 ** 32;

/**
 * The ziggurat of Marsaglia and Tsang covers a falling density with a stack of rectangles of equal area. A point in a
 * random rectangle is nearly always left of the edge of the one above, and so under the curve without further test.
 * The lowest rectangle is widened to stand for the tail beyond `tailStart` as well.
 */
function ziggurat({ normal, tailStart, area }) {
  const density = (x) => Math.exp(normal ? -0.5 * x * x : -x);
  const inverse = (y) => (normal ? Math.sqrt(-2 * Math.log(y)) : -Math.log(y));
  const edges = new Float64Array(LAYERS + 1);
  edges[0] = area / density(tailStart);
  edges[1] = tailStart;
  for (let layer = 1; layer < LAYERS - 1; layer++)
    edges[layer + 1] = inverse(density(edges[layer]) + area / edges[layer]);
  return { normal, edges, heights: edges.map(density) };
}

/** Mean 0, standard deviation 1. */
export const NORMAL = ziggurat({ normal: true, tailStart: 3.654152885361009, area: 0.004928673233974655 });
/** Mean 1. */
export const EXPONENTIAL = ziggurat({ normal: false, tailStart: 7.69711747013105, area: 0.003949659822581557 });

/** Doty-Humphrey's small fast counting generator (sfc32), with 128 bits of state. */
export class Random {
  state = new Int32Array(4);

  /** Each pair of `seed` (32 bits) and `stream` gives a sequence of its own. */
  constructor(seed, stream = 0) {
    this.state.set([seed, stream, Math.floor(stream / WORD), 1]);
    for (let round = 0; round < 20; round++) this.word();
  }

  /** 32 random bits, as a signed integer. */
  word() {
    const state = this.state;
    const b = state[1];
    const c = state[2];
    const result = (state[0] + b + state[3]++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + result;
    return result;
  }

  /** Uniform between 0 and 1, both excluded. */
  unit() {
    return (this.word() + 0.5) / WORD + 0.5;
  }

  between(low, high) {
    return low + (high - low) * this.unit();
  }

  /** Fills `values` from NORMAL or EXPONENTIAL. */
  fill(values, { normal, edges, heights }) {
    for (let filled = 0; filled < values.length;) {
      // The low 8 bits choose the layer, and the other 24 the place in it.
      const word = this.word();
      const layer = word & (LAYERS - 1);
      let x = (normal ? ((word >> 8) + 0.5) / 2 ** 23 : ((word >>> 8) + 0.5) / 2 ** 24) * edges[layer];
      if (Math.abs(x) >= edges[layer + 1]) {
        if (layer > 0) {
          const height = heights[layer] + this.unit() * (heights[layer + 1] - heights[layer]);
          if (height >= Math.exp(normal ? -0.5 * x * x : -x)) continue;
        } else {
          // An exponential's tail is a shifted exponential. The normal's is a steeper one, thinned by exp(−excess²/2).
          let excess;
          do excess = -Math.log(this.unit()) / (normal ? edges[1] : 1);
          while (normal && this.unit() >= Math.exp(-0.5 * excess * excess));
          x = Math.sign(x) * (edges[1] + excess);
        }
      }
      values[filled++] = x;
    }
    return values;
  }
}
