import { clamp, rangeOf } from '@typev/plot';

export type Point = readonly [x: number, y: number];

const MARGIN = 44;
const GRID_PIXELS = 45;
/** A view that reached much farther would overflow, as would the coordinates of an SVG. */
const FARTHEST = { unit: 1e300, pixel: 1e30 };

const within = (value: number, size: number): number => clamp(value, -size, size);

/** Maps the plane to pixels, at one scale for both axes, so that all the given points show. */
export class Viewport {
  /** The distance between grid lines: 1, 2 or 5 times a power of ten. */
  readonly gridStep: number;
  private readonly centre: number[];
  private readonly unitsPerPixel: number;

  constructor(
    private readonly points: readonly Point[],
    readonly width: number,
    readonly height: number,
  ) {
    const ranges = [0, 1].map((axis) => rangeOf(points.map((point) => within(point[axis], FARTHEST.unit))));
    this.centre = ranges.map(([least, greatest]) => least / 2 + greatest / 2);
    const needed = Math.max(
      ...ranges.map(([least, greatest], axis) => (greatest - least) / Math.max(1, [width, height][axis] - 2 * MARGIN)),
    );
    const distance = Math.max(...this.centre.map(Math.abs));
    // A single point has no size to fit.
    this.unitsPerPixel = needed > distance * 1e-12 ? needed : (distance || 1) / 100;
    const least = GRID_PIXELS * this.unitsPerPixel;
    const power = 10 ** Math.floor(Math.log10(least));
    this.gridStep = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  }

  get pixelsPerUnit(): number {
    return 1 / this.unitsPerPixel;
  }

  /** The greatest size of a coordinate in view. */
  get reach(): number {
    return Math.max(...[...this.fromPixels([0, 0]), ...this.fromPixels([this.width, this.height])].map(Math.abs));
  }

  resized(width: number, height: number): Viewport {
    return new Viewport(this.points, width, height);
  }

  toPixels([x, y]: Point): Point {
    return [
      this.width / 2 + within((x - this.centre[0]) / this.unitsPerPixel, FARTHEST.pixel),
      this.height / 2 - within((y - this.centre[1]) / this.unitsPerPixel, FARTHEST.pixel),
    ];
  }

  /** A pixel outside the view counts as the nearest one inside. */
  fromPixels([left, top]: Point): Point {
    const fromMiddle = (pixel: number, size: number): number => (clamp(pixel, 0, size) - size / 2) * this.unitsPerPixel;
    return [this.centre[0] + fromMiddle(left, this.width), this.centre[1] - fromMiddle(top, this.height)];
  }

  /** The nearest multiple of `step`, without the noise of binary fractions. */
  snap(value: number, step = this.gridStep / 100): number {
    return Number((Math.round(value / step) * step).toPrecision(14));
  }

  snapped([x, y]: Point): Point {
    return [this.snap(x), this.snap(y)];
  }

  /** Where the grid lines across an axis are. */
  gridValues(axis: 0 | 1): number[] {
    const least = this.fromPixels([0, this.height])[axis];
    const count = Math.ceil(([this.width, this.height][axis] * this.unitsPerPixel) / this.gridStep) + 1;
    return Array.from({ length: count || 0 }, (_, index) => this.snap(least + index * this.gridStep, this.gridStep));
  }
}
