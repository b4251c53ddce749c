import type { Segment } from '@typev/otg';
import { scaleLinear } from 'd3-scale';
import { curve, extent, pathData, type Scale } from './curves.js';
import type { Order } from './quantities.js';
import { element, GRID, INK, label, MUTED, pixel, shorten, textWidth, type Markup } from './svg.js';
import type { TimeAxis } from './time-axis.js';

/** The allowed range of a quantity from time `from` until the next entry. Infinite bounds are not drawn. */
export interface Limit {
  from: number;
  min: number;
  max: number;
}

export interface PlottedAxis {
  name: string;
  segments: readonly Segment[];
  /** For position, velocity, acceleration and jerk. */
  limits: readonly (readonly Limit[])[];
  /** Positions to mark: the start, the waypoints and the target. */
  marks: readonly { time: number; position: number }[];
}

/** The paper's colours. */
const QUANTITIES = [
  { name: 'position', colour: '#1536c2' },
  { name: 'velocity', colour: '#d96c00' },
  { name: 'acceleration', colour: '#00807f' },
  { name: 'jerk', colour: '#c4161c' },
];
const ORDERS: Order[] = [0, 1, 2, 3];
/** A limit this many times farther out than its curve would flatten the curve, so only the legend gives it. */
const FARTHEST_LIMIT = 3;
const LEGEND_LINE = 17;
const MOST_MARKS = 200;

type Curve = ReturnType<typeof curve>;

function finiteBounds(limits: readonly Limit[]): number[] {
  return [...new Set(limits.flatMap(({ min, max }) => [min, max]))].filter(Number.isFinite);
}

/** The range to show of a position: its curve and the limits nearby. */
function positionRange(pieces: Curve, limits: readonly Limit[]): [number, number] {
  let [least, greatest] = extent(pieces);
  const middle = (least + greatest) / 2;
  const still = greatest - least <= Math.abs(middle) * 1e-11;
  const span = still ? Math.abs(middle) || 1 : greatest - least;
  if (still) [least, greatest] = [middle - span / 2, middle + span / 2];
  const near = finiteBounds(limits).filter((bound) => Math.abs(bound - middle) <= span);
  return near.reduce(([low, high], bound) => [Math.min(low, bound), Math.max(high, bound)], [least, greatest]);
}

/** The size to show of a derivative: its curve and the limits nearby. */
function reach(pieces: Curve, limits: readonly Limit[]): number {
  const peak = Math.max(...extent(pieces).map(Math.abs));
  const near = finiteBounds(limits)
    .map(Math.abs)
    .filter((bound) => bound <= FARTHEST_LIMIT * peak);
  return near.reduce((most, bound) => Math.max(most, bound), peak);
}

/** The round number by which a curve is divided to share a scale with the velocity; 1 where they are alike. */
function divisorFor(size: number, reference: number): number {
  const ratio = size / reference;
  if (size === 0 || (ratio >= 0.4 && ratio <= 2.5)) return 1;
  const most = 1.2 * ratio;
  const power = 10 ** Math.floor(Math.log10(most));
  return power * ([5, 2].find((factor) => factor * power <= most) ?? 1);
}

function legendText(order: Order, divisor: number, limits: readonly Limit[]): string {
  const factor = divisor === 1 ? '' : divisor > 1 ? ` ÷ ${label(divisor)}` : ` × ${label(1 / divisor)}`;
  const name = QUANTITIES[order].name + factor;
  if (finiteBounds(limits).length === 0) return name;
  const [{ min, max }] = limits;
  if (limits.some((limit) => limit.min !== min || limit.max !== max)) return `${name} (limits by section)`;
  const bound = (value: number): string => label(value, 5).replace('Infinity', '∞');
  return `${name} (${min === -max ? `±${bound(max)}` : `${bound(min)} to ${bound(max)}`})`;
}

/** The axis's name and what each colour means, wrapped to the figure's width. */
function legend(name: string, texts: string[], top: number, width: number): { markup: Markup; bottom: number } {
  const margin = 8;
  const title = shorten(name, (width - 2 * margin) / 1.1);
  let x = margin + 1.1 * textWidth(title) + 16;
  let y = top + LEGEND_LINE;
  const heading = element('text', { 'x': margin, y, 'font-weight': 'bold' }, title);
  const entries = texts.flatMap((text, order) => {
    const entryWidth = 18 + textWidth(text);
    if (x + entryWidth > width) [x, y] = [margin, y + LEGEND_LINE];
    const line = { 'd': `M${pixel(x)},${y - 4}h14`, 'stroke': QUANTITIES[order].colour, 'stroke-width': 2.5 };
    const entry = [element('path', line), element('text', { x: x + 18, y }, text)];
    x += entryWidth + 6;
    return entry;
  });
  return { markup: element('g', {}, heading, entries), bottom: y + 8 };
}

/** A dashed line at each limit, and a tint over what lies beyond it. */
function limitBands(limits: readonly Limit[], colour: string, time: TimeAxis, y: Scale, edges: number[]): Markup {
  const [top, bottom] = edges;
  let lines = '';
  let bands = '';
  let from = time.left;
  limits.forEach(({ min, max }, index) => {
    const to = pixel(time.x(limits[index + 1]?.from ?? time.end));
    if (to - from < 1) return;
    for (const [bound, edge] of [
      [max, top],
      [min, bottom],
    ]) {
      const level = pixel(y(bound));
      if (!(level >= top && level <= bottom)) continue;
      lines += `M${from},${level}H${to}`;
      bands += `M${from},${level}H${to}V${edge}H${from}Z`;
    }
    from = to;
  });
  return element(
    'g',
    { class: 'limits' },
    bands && element('path', { 'd': bands, 'fill': colour, 'fill-opacity': '0.04' }),
    lines && element('path', { 'd': lines, 'stroke': colour, 'stroke-dasharray': '5 4', 'stroke-opacity': '0.75' }),
  );
}

function tickLabels(ticks: number[], y: Scale, x: number, anchor: string, fill: string): Markup {
  const texts = ticks.map((tick) => element('text', { x, y: y(tick) + 4 }, label(tick, 14)));
  return element('g', { 'text-anchor': anchor, fill }, texts);
}

/** One axis: the position on the left scale, its three derivatives on the right one. */
export class AxisPanel {
  private readonly curves: Curve[];
  private readonly divisors: number[];
  private readonly positions: [number, number];
  private readonly derivatives: [number, number];

  constructor(
    private readonly axis: PlottedAxis,
    end: number,
  ) {
    this.curves = ORDERS.map((order) => curve(axis.segments, order, end));
    const sizes = ORDERS.map((order) => (order === 0 ? 0 : reach(this.curves[order], axis.limits[order])));
    const reference = sizes.find((size) => size > 0) ?? 1;
    this.divisors = sizes.map((size) => divisorFor(size, reference));
    const most = 1.14 * Math.max(reference, ...sizes.map((size, order) => size / this.divisors[order]));
    this.derivatives = [-most, most];
    const [least, greatest] = positionRange(this.curves[0], axis.limits[0]);
    const padding = 0.12 * (greatest - least);
    this.positions = [least - padding, greatest + padding];
  }

  /** The room that the labels of the left and the right scale need. */
  labelWidths(): number[] {
    return [this.positions, this.derivatives].map((domain) =>
      Math.max(
        ...scaleLinear(domain, [0, 1])
          .ticks(5)
          .map((tick) => textWidth(label(tick, 14))),
      ),
    );
  }

  draw(time: TimeAxis, waypointTimes: readonly number[], box: { top: number; width: number; height: number }) {
    const { axis, divisors } = this;
    const texts = ORDERS.map((order) => legendText(order, divisors[order], axis.limits[order]));
    const { markup: heading, bottom: top } = legend(axis.name, texts, box.top, box.width);
    const bottom = top + box.height;
    const left = scaleLinear(this.positions, [bottom, top]);
    const right = scaleLinear(this.derivatives, [bottom, top]);
    const scales = ORDERS.map((order): Scale => (order === 0 ? left : (value) => right(value / divisors[order])));
    const rows = right.ticks(5).map((tick) => `M${time.left},${pixel(right(tick))}H${time.right}`);
    const marks = axis.marks.length > MOST_MARKS ? [] : axis.marks;

    const markup = element(
      'g',
      { class: 'axis' },
      heading,
      time.grid(top, bottom),
      element('path', { d: rows.join(''), stroke: GRID }),
      ORDERS.map((order) =>
        limitBands(axis.limits[order], QUANTITIES[order].colour, time, scales[order], [top, bottom]),
      ),
      waypointTimes.length > 0 &&
        waypointTimes.length <= MOST_MARKS &&
        time.lines(waypointTimes, top, bottom, { 'class': 'waypoints', 'stroke': INK, 'stroke-width': 0.8 }),
      element('rect', {
        'class': 'time-area',
        'data-end': String(time.end),
        x: time.left,
        y: top,
        width: time.right - time.left,
        height: box.height,
        fill: 'none',
        stroke: MUTED,
      }),
      [...ORDERS].reverse().map((order) =>
        element('path', {
          'class': QUANTITIES[order].name,
          'd': pathData(this.curves[order], time.x, scales[order]),
          'fill': 'none',
          'stroke': QUANTITIES[order].colour,
          'stroke-width': [2.4, 1.9, 1.6, 1.1][order],
          'stroke-linejoin': 'round',
        }),
      ),
      element(
        'g',
        { 'class': 'marks', 'fill': '#fff', 'stroke': QUANTITIES[0].colour, 'stroke-width': 1.8 },
        marks.map((mark) => element('circle', { cx: time.x(mark.time), cy: left(mark.position), r: 3.5 })),
      ),
      tickLabels(left.ticks(5), left, time.left - 7, 'end', QUANTITIES[0].colour),
      tickLabels(right.ticks(5), right, time.right + 7, 'start', MUTED),
      time.labels(bottom),
    );
    return { markup, bottom };
  }
}
