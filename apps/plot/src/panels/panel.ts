import { scaleLinear } from 'd3-scale';
import type { Limit } from '@typev/otg';
import { COLOUR } from '../colours.js';
import { extent, pathData, swingsOf, type Scale } from '../curves.js';
import type { Curve } from '../pieces.js';
import {
  BOLD,
  element,
  FONT_SIZE,
  HALO,
  label,
  pixel,
  shorten,
  SMALL_FONT,
  textWidth,
  type Box,
  type Markup,
} from '../svg.js';
import { OVERHANG, type TimeAxis } from '../time-axis.js';
import { finiteBounds, rangeOf } from '../values.js';
import { limitMarks } from './limit-marks.js';
import { ValueScale, type Tick } from './value-scale.js';

/** One quantity over time. */
export interface Trace {
  /** The class of its curve. */
  kind: string;
  name: string;
  unit: string;
  colour: string;
  curve: Curve;
  limits: readonly Limit[];
  /** Ways to say that it has no limit, from the longest to the shortest. */
  unlimited: readonly string[];
}

/** Between a label of the scale and the frame. */
export const LABEL_GAP = 5;
/** The room, in pixels, between the scale's ends and the frame, and that for a note. */
const PADDING = 7;
const NOTE_HEIGHT = 11;
/** A curve within this share of a limit is at it. The planners of waypoints and paths stop their search just short. */
const AT_LIMIT = 0.01;
/** Notes are in our own words, which take less room than `textWidth` allows for any text of their size. */
const NOTE_FONT = 10;
const NOTE_FONT_TO_MEASURE = 8.6;

/** The ways to say what the scale does not show of the limits, from the longest to the shortest. */
function notesOn({ limits, unlimited }: Trace, hidden: readonly number[]): readonly string[] {
  if (finiteBounds(limits).length === 0) return unlimited;
  if (hidden.length === 0) return [];
  const isUniform = limits.length === 1;
  const [least, greatest] = isUniform ? [limits[0].min, limits[0].max] : rangeOf(hidden);
  const [one, two] = isUniform ? ['limit', 'limits'] : ['off scale:', 'off scale:'];
  const notes = [4, 3, 2].map((digits) => {
    const [low, high] = [least, greatest].map((bound) => label(bound, digits));
    if (least === -greatest) return `${one} ±${high}`;
    if (least === -Infinity || least === greatest) return `${one} ${high}`;
    return greatest === Infinity ? `lower limit ${low}` : `${two} ${low} to ${high}`;
  });
  return [...notes, notes[2].replace(/^limits /, '')];
}

/** A trace in a frame of its own, in true units, with its limits and no others. */
export class Panel {
  private readonly scale: ValueScale;
  private readonly notes: readonly string[];

  constructor(readonly trace: Trace) {
    this.scale = new ValueScale(extent(trace.curve), trace.limits, trace.kind === 'position');
    this.notes = notesOn(trace, this.scale.hiddenBounds);
  }

  /** The room that the labels of the scale need beside a frame of this height. */
  labelWidth(height: number): number {
    return Math.max(
      0,
      ...this.ticks(height).map(({ text, isLimit }) => textWidth(text, SMALL_FONT) * (isLimit ? BOLD : 1)),
    );
  }

  /** Where a value lies in a frame. */
  yIn({ top, height }: Box): Scale {
    return scaleLinear(this.scale.domain, [top + height - PADDING, top + height - PADDING - this.scaleHeight(height)]);
  }

  /** What goes under the lines of the waypoints, and what goes over them. `box` is the frame. */
  draw(box: Box, time: TimeAxis, hasTitle = true): { under: Markup; over: Markup } {
    const { kind, colour, curve, limits } = this.trace;
    const [low, high] = this.scale.domain;
    const y = this.yIn(box);
    const ticks = this.ticks(box.height);
    const swings = swingsOf(curve, time);
    const { beyond, lines } = limitMarks(limits, swings, {
      box,
      time,
      y,
      isShown: (bound) => bound >= low && bound <= high,
      slackAt: (bound) => AT_LIMIT * (kind === 'position' || bound === 0 ? (high - low) / 4 : Math.abs(bound)),
    });
    const rows = ticks
      .filter(({ isLimit }) => !isLimit)
      .map(({ value }) => `M${time.left},${pixel(y(value))}H${time.right}`);
    const { left: x, top, width, height } = box;
    return {
      under: element(
        'g',
        {},
        time.grid(top, top + height),
        element('path', { d: rows.join(''), stroke: COLOUR.grid }),
        beyond,
      ),
      over: element(
        'g',
        { 'class': 'panel', 'font-size': SMALL_FONT },
        element('rect', {
          'class': 'time-area',
          x,
          'y': top,
          width,
          height,
          'data-end': String(time.end),
          'fill': 'none',
          'stroke': COLOUR.frame,
        }),
        lines,
        element('path', {
          'class': kind,
          'd': pathData(curve, swings, time, y),
          'fill': 'none',
          'stroke': colour,
          // Thin where it is busy, so that its turns stay apart.
          'stroke-width': kind === 'jerk' || (kind === 'acceleration' && curve.count > width / 4) ? 1.2 : 1.8,
          'stroke-linejoin': 'round',
        }),
        hasTitle && this.title(box),
        this.note(box),
        element(
          'g',
          { 'class': 'scale', 'text-anchor': 'end', 'fill': COLOUR.muted },
          ticks.map((tick) => tickLabel(tick, x, y)),
        ),
      ),
    };
  }

  private scaleHeight(height: number): number {
    return height - 2 * PADDING - (this.notes.length > 0 ? NOTE_HEIGHT : 0);
  }

  private ticks(height: number): Tick[] {
    return this.scale.ticks(this.scaleHeight(height));
  }

  private title({ left, top, width }: Box): Markup {
    const { name, unit } = this.trace;
    // The name is ours and known to fit, so only the unit can need cutting.
    const room = Math.max(60, ((width + OVERHANG) * FONT_SIZE) / SMALL_FONT - textWidth(name));
    const shown = shorten(unit, room);
    // Over a narrow frame it starts left of it, so that it ends before the next column.
    const x = Math.min(left, left + width + OVERHANG - textWidth(`${name}, ${shown}`, SMALL_FONT));
    return caption(this.trace, shown, x, top - 4);
  }

  private note({ left, top, width }: Box): Markup | undefined {
    const text = this.notes.find((note) => textWidth(note, NOTE_FONT_TO_MEASURE) <= width - 6) ?? this.notes.at(-1);
    const place = { 'x': left + width - 4, 'y': top + 11, 'text-anchor': 'end' };
    return text === undefined
      ? undefined
      : element('text', { 'class': 'note', ...place, 'font-size': NOTE_FONT, ...HALO }, text);
  }
}

/** The name of a quantity in its colour, and its unit. */
export function caption({ name, colour }: Trace, unit: string | undefined, x: number, y: number): Markup {
  const after = unit !== undefined && element('tspan', { fill: COLOUR.muted }, `, ${unit}`);
  return element('text', { x, y, fill: colour }, name, after);
}

function tickLabel({ value, text, isLimit }: Tick, left: number, y: Scale): Markup {
  return element(
    'text',
    { x: left - LABEL_GAP, y: y(value) + 4, ...(isLimit && { 'fill': COLOUR.ink, 'font-weight': 'bold' }) },
    text,
  );
}
