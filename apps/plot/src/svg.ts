import { COLOUR } from './colours.js';

/** Markup that is already safe to write into a document. */
export class Markup {
  constructor(readonly source: string) {}
}

type Attributes = Record<string, string | number | undefined>;
export type Child = Markup | string | undefined | false;

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const NOT_XML = /[\p{Cc}\p{Cs}\ufffe\uffff]/gu;

function escape(text: string): string {
  return text.replace(NOT_XML, ' ').replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** A coordinate, to a tenth of a pixel. */
export function pixel(value: number): number {
  return Math.round(value * 10) / 10;
}

/** An SVG element. Plain strings are always escaped, so a name from a file cannot become markup. */
export function element(name: string, attributes: Attributes, ...children: (Child | Child[])[]): Markup {
  const written = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined) return '';
    return ` ${key}="${typeof value === 'number' ? pixel(value) : escape(value)}"`;
  });
  const content = children.flat().map((child) => (child instanceof Markup ? child.source : escape(child || '')));
  const body = content.join('');
  const lineEnd = name === 'g' || name === 'svg' ? '\n' : '';
  return new Markup(`<${name}${written.join('')}${body ? `>${body}</${name}>` : '/>'}${lineEnd}`);
}

/** Keeps a text readable over lines. */
export const HALO = {
  'stroke': COLOUR.paper,
  'stroke-width': 2.5,
  'stroke-linejoin': 'round',
  'paint-order': 'stroke',
};
export const FONT_FAMILY = 'Helvetica, Arial, sans-serif';
export const FONT_SIZE = 12;
export const SMALL_FONT = 11;
/** How much wider bold text is. */
export const BOLD = 1.1;

/** A part of a figure, in pixels. */
export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** A whole figure. It has a background of its own, so that it reads on dark pages too. */
export function figure(width: number, height: number, description: string, ...children: (Child | Child[])[]): string {
  return element(
    'svg',
    {
      'xmlns': 'http://www.w3.org/2000/svg',
      'viewBox': `0 0 ${pixel(width)} ${pixel(height)}`,
      width,
      height,
      'role': 'img',
      'aria-label': description,
      'font-family': FONT_FAMILY,
      'font-size': FONT_SIZE,
      'fill': COLOUR.ink,
    },
    element('rect', { width, height, fill: COLOUR.paper }),
    ...children,
  ).source;
}

/** A generous estimate, since no font is at hand to measure with. */
export function textWidth(text: string, fontSize = FONT_SIZE): number {
  return [...text].reduce((sum, character) => sum + (character > '\u2e7f' ? 1 : 0.56), 0) * fontSize;
}

/** Cuts a label that would be wider than `width` pixels. */
export function shorten(text: string, width: number): string {
  if (textWidth(text) <= width) return text;
  const characters = [...text].slice(0, width);
  while (characters.length > 1 && textWidth(`${characters.join('')}…`) > width) characters.pop();
  return `${characters.join('')}…`;
}

/** The items that get a label of their own: each one, in turn, that does not collide with one before it. */
export function withoutCollisions<Item>(items: readonly Item[], collide: (a: Item, b: Item) => boolean): Item[] {
  const kept: Item[] = [];
  for (const item of items) if (!kept.some((other) => collide(item, other))) kept.push(item);
  return kept;
}

/** A number for a label: no more digits than asked for, and an exponent where that is shorter. */
export function label(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  const round = rounded === Number(rounded.toPrecision(4));
  const text = size !== 0 && round && (size >= 1e6 || size < 1e-4) ? rounded.toExponential() : String(rounded);
  return text.replace('e+', 'e').replaceAll('-', '−');
}
