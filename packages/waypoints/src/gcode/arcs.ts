import type { Block } from './block.js';
import type { Coordinates } from './coordinates.js';
import { millimetres } from './error.js';
import { AXES, type GcodePoint } from './program.js';

/** By G17, G18 and G19. G3 turns from the first axis toward the second. */
const PLANES: readonly (readonly [number, number])[] = [
  [0, 1],
  [2, 0],
  [1, 2],
];
const CENTRE_LETTERS = 'IJK';
const MOST_TURNS = 10_000;

// The bounds at which LinuxCNC refuses an arc, in mm.
const LEAST_RADIUS = 0.00127;
/** The two radii of an arc may differ by what rounding to few digits can cause, or by a share of a large radius. */
const MISMATCH = { metric: 0.0283, inch: 0.0719, share: 0.001, most: 2.83 };

type Pair = [number, number];

/** Finds the centres of arcs. */
export class Arcs {
  private plane = PLANES[0];
  private isCentreAbsolute = false;

  constructor(private readonly coordinates: Coordinates) {}

  setModes({ g }: Block): void {
    const plane = g.get('plane');
    if (plane !== undefined) this.plane = PLANES[plane - 17];
    if (g.has('centre')) this.isCentreAbsolute = g.get('centre') === 90.1;
  }

  /** Whether a line describes an arc even without an end, as for a full circle. */
  isDescribedBy(block: Block): boolean {
    return block.has('I') || block.has('J') || block.has('K') || block.has('R');
  }

  /** The arc of a G2 or G3 from the present position to `target`. */
  read(block: Block, code: number, target: readonly number[]): Pick<GcodePoint, 'center' | 'plane' | 'turns'> {
    const { plane } = this;
    const [from, to] = [this.coordinates.position, target].map((place): Pair => [place[plane[0]], place[plane[1]]]);
    const sense = code === 3 ? 1 : -1;
    const turns = block.take('P') ?? 1;
    if (!Number.isInteger(turns) || turns < 1 || turns > MOST_TURNS)
      throw block.error(`P${turns} counts the turns of the arc, and must be a whole number from 1 to ${MOST_TURNS}`);
    const [first, second] = plane.map((axis) => CENTRE_LETTERS[axis]);
    const across = CENTRE_LETTERS[3 - plane[0] - plane[1]];
    const stray = block.take(across);
    if (stray)
      throw block.error(
        `${across}${stray} is not in the plane ${AXES[plane[0]]}${AXES[plane[1]]}; see G17, G18 and G19`,
      );
    if (block.has('R') === (block.has(first) || block.has(second)))
      throw block.error(`G${code} needs either a centre, with ${first} and ${second}, or a radius R`);
    const center = block.has('R') ? this.byRadius(block, from, to, sense) : this.byCentre(block, from, to);
    return { center, plane, turns: sense * turns };
  }

  private byCentre(block: Block, from: Pair, to: Pair): Pair {
    const { coordinates, isCentreAbsolute } = this;
    const [a, b] = this.plane.map((axis, side) => {
      const value = block.take(CENTRE_LETTERS[axis]);
      if (isCentreAbsolute && value === undefined)
        throw block.error(`after G90.1, an arc needs its ${CENTRE_LETTERS[axis]} word`);
      return (value ?? 0) * coordinates.unit + (isCentreAbsolute ? coordinates.origin(axis) : from[side]);
    });
    const [start, end] = [from, to].map(([x, y]) => Math.hypot(x - a, y - b));
    if (Math.min(start, end) < LEAST_RADIUS) throw block.error('the centre of the arc is on one of its ends');
    const rounding = coordinates.unit === 1 ? MISMATCH.metric : MISMATCH.inch;
    if (Math.abs(end - start) > Math.max(rounding, Math.min(MISMATCH.most, MISMATCH.share * Math.max(start, end))))
      throw block.error(
        `the arc starts ${millimetres(start)} from its centre, but ends ${millimetres(end)} from it; ` +
          `check the plane, and whether the centre is ${isCentreAbsolute ? 'relative (G91.1)' : 'absolute (G90.1)'}`,
      );
    return [a, b];
  }

  /** A negative radius asks for the longer of the two arcs. */
  private byRadius(block: Block, from: Pair, to: Pair, sense: number): Pair {
    const written = block.take('R') ?? NaN;
    const radius = written * this.coordinates.unit;
    const [x, y] = [(to[0] - from[0]) / 2, (to[1] - from[1]) / 2];
    const half = Math.hypot(x, y);
    if (half === 0) throw block.error(`R${written} cannot place a full circle; give its centre instead`);
    if (half > Math.abs(radius) + LEAST_RADIUS)
      throw block.error(`R${written} is too small for an arc whose ends are ${millimetres(2 * half)} apart`);
    // From the middle of the chord to its left, in half chords.
    const aside = sense * Math.sign(radius) * Math.sqrt(Math.max(0, (radius / half) ** 2 - 1));
    return [from[0] + x - aside * y, from[1] + y + aside * x];
  }
}
