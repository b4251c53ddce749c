import { scaleLinear, type ScaleLinear } from 'd3-scale';
import { COLOUR } from '../colours.js';
import { LABEL_GAP } from '../panels/panel.js';
import type { Samples } from '../path/samples.js';
import type { Stretch } from '../path/stretches.js';
import {
  element,
  label,
  pixel,
  shorten,
  SMALL_FONT,
  textWidth,
  withoutCollisions,
  type Box,
  type Markup,
} from '../svg.js';
import { OVERHANG } from '../time-axis.js';
import { rangeOf } from '../values.js';
import type { Waypoints } from '../waypoints.js';
import { corridorAndMotion, RAPID_STYLE, verticesOf, type Vertex, type View } from './draw-path.js';
import { pointMarks } from './point-marks.js';
import { KEY_HEIGHT, KEY_WIDTH, speedKey } from './speed-colours.js';

/** A path as two of its axes see it. */
export interface PlaneContent {
  stretches: readonly Stretch[];
  samples: Samples;
  waypoints: Waypoints;
  dofs: readonly [number, number];
  /** Of all axes. */
  names: readonly string[];
  /** Of the feed axes, if they share one. */
  unit: string | undefined;
  /** By axis, where they may differ from that. */
  units?: readonly (string | undefined)[];
  /** Whether it is that of G-code. */
  isToolPath?: boolean;
}

type Axis = ScaleLinear<number, number>;

/** In pixels: the heights of the heading and of the labels below the frame, and the room for labels inside it. */
const HEADING = 23;
const BELOW = 34;
const PADDING = 20;
const TICK_SPACING = 70;
/** The caption and the key go beside the frame in a box that is this many times as wide as it is high. */
const FLAT = 1.7;
const KEY_BESIDE = KEY_WIDTH + 22;
/** A wider tolerance text, in pixels, takes the second line of the caption, to stay clear of the key. */
const LONGEST_AMOUNT = 82;
/** A corridor that is narrower than this many pixels is hidden by the motion. */
const MOTION_WIDTH = 4;

const isFlat = ({ width, height }: Box): boolean => width > FLAT * height;

/** The path at equal scale on both axes, with a caption that states the tolerance and a key to the colours. */
export class Plane {
  private readonly vertices: Vertex[];
  /** What the frame must show of each axis. */
  private readonly ranges: [number, number][];

  constructor(private readonly content: PlaneContent) {
    const { stretches, samples, dofs } = content;
    const vertices = (this.vertices = verticesOf(stretches, dofs));
    this.ranges = [samples.xs, samples.ys].map((positions, side) => {
      const edges = vertices.flatMap(({ point, tolerance }, index) => {
        const reach = Math.max(tolerance, vertices[index + 1]?.tolerance ?? 0);
        return [point[side] - reach, point[side] + reach];
      });
      return rangeOf([...rangeOf(edges), ...rangeOf(positions)]);
    });
  }

  /** The height at which the path fills a box of this width. */
  heightFor(width: number): number {
    const [across, up] = this.ranges.map(([low, high]) => high - low);
    const inner = width - 2 * PADDING - 50;
    return HEADING + BELOW + KEY_HEIGHT + 2 * PADDING + (up > 0 ? (inner * up) / across : 0);
  }

  draw(box: Box): Markup {
    const { stretches, samples, waypoints, dofs, names, unit, units, isToolPath } = this.content;
    const frame = this.frameIn(box);
    const { x, y, pixelsPerUnit } = this.axesIn(frame);
    const view: View = { toPixels: (point) => [x(point[0]), y(point[1])], pixelsPerUnit };
    const points = stretches.map(({ position }) => view.toPixels([position[dofs[0]], position[dofs[1]]]));
    const [right, bottom] = [frame.left + frame.width, frame.top + frame.height];
    const [xName, yName] = dofs.map((dof, side) => {
      const own = isToolPath ? units?.[dof] : unit;
      return shorten(names[dof], [frame.width, frame.height][side] - 50) + (own ? `, ${shorten(own, 48)}` : '');
    });
    const middle = frame.top + frame.height / 2;
    const [captionAt, keyAt] = isFlat(box)
      ? [
          [right + 12, frame.top],
          [right + 12, frame.top + KEY_HEIGHT + 12],
        ]
      : [
          [box.left + 4, bottom + BELOW],
          [right - KEY_WIDTH, bottom + BELOW],
        ];
    return element(
      'g',
      { class: 'plane' },
      element(
        'text',
        { 'x': frame.left, 'y': box.top + 15, 'font-size': 13, 'font-weight': 'bold' },
        isToolPath ? 'Tool path' : names.length > 2 ? 'Path, projected on two axes' : 'Path',
      ),
      stretches.some(({ isRapid }) => isRapid) && rapidKey(right, box.top + 15),
      scales(frame, x, y),
      element('rect', {
        x: frame.left,
        y: frame.top,
        width: frame.width,
        height: frame.height,
        fill: 'none',
        stroke: COLOUR.frame,
      }),
      corridorAndMotion(this.vertices, samples, view, isToolPath),
      pointMarks(points, waypoints, frame),
      element(
        'g',
        { 'font-size': SMALL_FONT, 'text-anchor': 'middle' },
        element('text', { x: frame.left + frame.width / 2, y: bottom + 28 }, xName),
        element('text', { transform: `translate(${box.left + 10},${pixel(middle)}) rotate(-90)` }, yName),
      ),
      this.caption(captionAt[0], captionAt[1], pixelsPerUnit),
      speedKey(samples.topSpeed, keyAt[0], keyAt[1], unit),
    );
  }

  private frameIn(box: Box): Box {
    const { left, top, width, height } = box;
    const frameWith = (gutter: number): Box => ({
      left: left + gutter,
      top: top + HEADING,
      width: width - gutter - OVERHANG - (isFlat(box) ? KEY_BESIDE : 0),
      height: height - HEADING - BELOW - (isFlat(box) ? 0 : KEY_HEIGHT),
    });
    // The labels hardly depend on the room that they get, so a guess is good enough to find them.
    const labels = ticksOf(this.axesIn(frameWith(50)).y).map((tick) => textWidth(label(tick, 14), SMALL_FONT));
    return frameWith(Math.ceil(18 + LABEL_GAP + Math.max(18, ...labels)));
  }

  private axesIn({ left, top, width, height }: Box): { x: Axis; y: Axis; pixelsPerUnit: number } {
    const [across, up] = this.ranges.map(([low, high]) => high - low);
    const fitting = Math.min(Math.max(1, width - 2 * PADDING) / across, Math.max(1, height - 2 * PADDING) / up);
    const pixelsPerUnit = fitting < Infinity ? fitting : height / (Math.max(...this.ranges.flat().map(Math.abs)) || 1);
    const [xs, ys] = this.ranges.map(([low, high], side) => {
      const half = [width, height][side] / 2 / pixelsPerUnit;
      return [(low + high) / 2 - half, (low + high) / 2 + half];
    });
    return { x: scaleLinear(xs, [left, left + width]), y: scaleLinear(ys, [top + height, top]), pixelsPerUnit };
  }

  private caption(x: number, y: number, pixelsPerUnit: number): Markup {
    const { unit } = this.content;
    const [least, greatest] = rangeOf(this.vertices.map(({ tolerance }) => tolerance));
    const size = least === greatest ? label(least) : `${label(least, 3)} to ${label(greatest, 3)}`;
    const amount = unit ? `${size} ${shorten(unit, 48)}` : size;
    const isLong = textWidth(amount, SMALL_FONT) > LONGEST_AMOUNT;
    const isHidden = 2 * greatest * pixelsPerUnit < MOTION_WIDTH;
    const remark = greatest === 0 ? 'on the lines' : isHidden ? 'too narrow to see' : 'drawn to scale';
    return element(
      'g',
      { 'class': 'caption', 'font-size': SMALL_FONT },
      element('rect', { x, y: y + 2, width: 16, height: 10, fill: COLOUR.corridor }),
      element('path', { 'd': `M${x},${y + 7}h16`, 'stroke': COLOUR.centreLine, 'stroke-width': 0.8 }),
      element('text', { x: x + 21, y: y + 11 }, isLong ? 'tolerance' : `tolerance ${amount}`),
      element('text', { x: x + 21, y: y + 24, fill: isLong ? undefined : COLOUR.muted }, isLong ? amount : remark),
    );
  }
}

/** Ends at `right`. */
function rapidKey(right: number, y: number): Markup {
  return element(
    'g',
    { 'font-size': SMALL_FONT, 'fill': COLOUR.muted },
    element('path', { d: `M${right - 50},${y - 4}h18`, ...RAPID_STYLE }),
    element('text', { 'x': right, y, 'text-anchor': 'end' }, 'rapid'),
  );
}

function ticksOf(axis: Axis): number[] {
  const [from, to] = axis.range();
  return axis.ticks(Math.max(2, Math.abs(to - from) / TICK_SPACING));
}

/** The grid and its labels. */
function scales({ left, top, width, height }: Box, x: Axis, y: Axis): Markup {
  const [columns, rows] = [x, y].map((axis) =>
    ticksOf(axis).map((tick) => ({ at: pixel(axis(tick)), text: label(tick, 14) })),
  );
  const lines = [
    ...columns.map(({ at }) => `M${at},${top}v${height}`),
    ...rows.map(({ at }) => `M${left},${at}h${width}`),
  ];
  const half = (text: string): number => textWidth(text, SMALL_FONT) / 2;
  const inside = columns.filter(({ at, text }) => at + half(text) <= left + width + OVERHANG);
  const below = withoutCollisions(inside, (a, b) => Math.abs(a.at - b.at) < half(a.text) + half(b.text) + 6);
  return element(
    'g',
    { 'fill': COLOUR.muted, 'font-size': SMALL_FONT },
    element('path', { d: lines.join(''), stroke: COLOUR.grid }),
    element(
      'g',
      { 'text-anchor': 'middle' },
      below.map(({ at, text }) => element('text', { x: at, y: top + height + 14 }, text)),
    ),
    element(
      'g',
      { 'text-anchor': 'end' },
      rows.map(({ at, text }) => element('text', { x: left - LABEL_GAP, y: at + 4 }, text)),
    ),
  );
}
