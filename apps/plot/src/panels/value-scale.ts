import { scaleLinear } from 'd3-scale';
import type { Limit } from '@typev/otg';
import { label, withoutCollisions } from '../svg.js';
import { finiteBounds, rangeOf } from '../values.js';

export interface Tick {
  value: number;
  text: string;
  isLimit: boolean;
}

/** A limit this many times farther out than its curve would flatten the curve, so it is only written down. */
const FARTHEST_LIMIT = 8;
/** A change below this share of a position, or a value below this share of its limit, is rounding. */
const ROUNDING = 2e-13;
/** A scale that spans much more would overflow. */
const LARGEST = 1e300;
/** The least distance between two labels, in pixels. */
const LABEL_HEIGHT = 13;
/** No panel has room for the labels of more limits. */
const MOST_LABELS = 12;

type Interval = [low: number, high: number];

/** The values between which a limit is near enough to be shown, and those that are shown in any case. */
function viewOfPosition([least, greatest]: Interval): { near: Interval; shown: Interval } {
  const [middle, span] = [least / 2 + greatest / 2, greatest - least];
  if (span > ROUNDING * Math.abs(middle)) return { near: [least - span, greatest + span], shown: [least, greatest] };
  return { near: [-Infinity, Infinity], shown: [middle, middle] };
}

function viewOfRate([least, greatest]: Interval, bounds: readonly number[]): { near: Interval; shown: Interval } {
  const peak = Math.max(-least, greatest);
  const isStill = bounds.every((bound) => bound === 0 || peak <= ROUNDING * Math.abs(bound));
  const reach = isStill ? Infinity : FARTHEST_LIMIT * peak;
  return { near: [-reach, reach], shown: [Math.min(0, least), Math.max(0, greatest)] };
}

/** The vertical scale of a panel: it shows the whole curve, and the limits that are near it. */
export class ValueScale {
  readonly domain: Interval;
  /** The finite limits that are on the scale, the outer ones first, and those that are off it. */
  private readonly shownBounds: number[];
  readonly hiddenBounds: number[];
  /** The value of a curve that is level and has no limit to be compared with. */
  private readonly onlyValue: number | undefined;

  constructor(extent: Interval, limits: readonly Limit[], isPosition: boolean) {
    const bounds = finiteBounds(limits);
    const { near, shown } = isPosition ? viewOfPosition(extent) : viewOfRate(extent, bounds);
    const isNear = (bound: number): boolean => bound >= near[0] && bound <= near[1] && Math.abs(bound) <= LARGEST;
    const [low, high] = rangeOf([...shown, ...bounds.filter(isNear)]);
    const half = Math.min(Math.abs(low) / 2, LARGEST) || 1;
    this.domain =
      low < high ? [low, high] : [Math.max(low - half, -Number.MAX_VALUE), Math.min(high + half, Number.MAX_VALUE)];
    this.onlyValue = low < high ? undefined : low;
    const outwardness = (bound: number): number => Math.abs(bound - (low + high) / 2);
    this.shownBounds = bounds.filter(isNear).sort((a, b) => outwardness(b) - outwardness(a));
    this.hiddenBounds = bounds.filter((bound) => !isNear(bound));
  }

  /** The values to label on a scale of `height` pixels: the limits first, and round numbers where room is left. */
  ticks(height: number): Tick[] {
    const [low, high] = this.domain;
    // A narrow range far from 0 needs more digits to tell its limits apart.
    const digits = 4 + Math.max(0, Math.floor(Math.log10(Math.max(-low, high) / (high - low))));
    const limits = this.shownBounds
      .slice(0, MOST_LABELS)
      .map((value) => ({ value, text: label(value, digits), isLimit: true }));
    const gap = (LABEL_HEIGHT * (high - low)) / height;
    const withLimits = (values: number[]): Tick[] => {
      const plain = values.map((value) => ({ value, text: label(value, 15), isLimit: false }));
      return withoutCollisions([...limits, ...plain], (a, b) => Math.abs(a.value - b.value) < gap);
    };
    if (this.onlyValue !== undefined) return withLimits([Number(this.onlyValue.toPrecision(4))]);
    const round = (count: number): number[] =>
      scaleLinear(this.domain, [0, 1])
        .ticks(count)
        .sort((a, b) => Math.abs(a) - Math.abs(b));
    // It takes two labels to read a scale. On a low one, only the outermost may have room.
    const choices = [...[height / 32, 3, 5, 10].map(round), rangeOf(round(10)).filter(Number.isFinite)].map(withLimits);
    return choices.find(({ length }) => length >= 2) ?? choices[0];
  }
}
