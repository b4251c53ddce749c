import type { Trajectory, Values } from '@typev/otg';
import { Arc, Helix, type PathProblem } from '@typev/waypoints';
import { COLOUR } from '../colours.js';
import { sampleMotion, type Samples } from '../path/samples.js';
import { stretchesOf, type Stretch } from '../path/stretches.js';
import { element, pixel, type Markup } from '../svg.js';
import { clamp } from '../values.js';
import { shadeOf, speedColours } from './speed-colours.js';
import { pathsByStyle, type Point, type Stroke } from './strokes.js';

/** Where a plane lies on the screen. Both of its axes have the same scale. */
export interface View {
  toPixels(point: readonly [number, number]): readonly [number, number];
  pixelsPerUnit: number;
}

/** A point of the path's lines in the plane, and the tolerance on the way to it. */
export interface Vertex {
  point: Point;
  tolerance: number;
  isRapid: boolean;
}

export const RAPID_STYLE = { 'stroke': COLOUR.rapid, 'stroke-width': 0.9, 'stroke-dasharray': '4 3' };

/** The arcs share this many chords. With the most that one gets, a circle of 1,000 pixels is off by a sixth of one. */
const CHORDS = 200_000;
const FEWEST_CHORDS = 4;
const FEWEST_PER_TURN = 24;
const MOST_CHORDS = 128;
/** A long motion changes colour about this often, unless that blends speeds over more than `LONGEST_BLEND` pixels. */
const COLOUR_CHANGES = 4000;
const LONGEST_BLEND = 12;
/** In pixels. A tool path's passes lie close together. */
const WIDTH = { path: 3, toolPath: 1.6 };
/** It covers any screen. */
const WIDEST_CORRIDOR = 100_000;
/** The style of a rapid move's strokes, among the shades. */
const RAPID = -1;

/** The places that stand for a stretch, without its start. A turn of a helix gets as many as an arc does. */
function placesOn(stretch: Stretch, before: ArrayLike<number> | undefined, chords: number): ArrayLike<number>[] {
  const { position, via } = stretch;
  const helix = before && Helix.to(before, stretch);
  const arc =
    via && before && Arc.through(Float64Array.from(before), Float64Array.from(via), Float64Array.from(position));
  const curve = helix ?? arc;
  const length = helix ? Math.ceil((chords * Math.abs(helix.sweep)) / (2 * Math.PI)) : chords;
  return curve ? Array.from({ length }, (_, chord) => curve.at((chord + 1) / length)) : [position];
}

/** The lines of a path as two of its axes see them. An arc is found in all axes first, so it may become an ellipse. */
export function verticesOf(stretches: readonly Stretch[], [xDof, yDof]: readonly [number, number]): Vertex[] {
  const arcs = stretches.reduce((sum, { via, center, turns = 1 }) => sum + (via ? 1 : center ? Math.abs(turns) : 0), 0);
  const chords = clamp(Math.floor(CHORDS / arcs), FEWEST_CHORDS, MOST_CHORDS);
  return stretches.flatMap((stretch, index): Vertex[] => {
    const { tolerance: own, isRapid } = index > 0 ? stretch : (stretches[1] ?? stretch);
    // Of an ellipse, the circle inside it is drawn.
    const tolerance = typeof own === 'number' ? own : Math.min(own[xDof], own[yDof] ?? Infinity);
    const least = stretch.center ? Math.max(chords, FEWEST_PER_TURN) : chords;
    return placesOn(stretch, stretches[index - 1]?.position, least).map((place) => ({
      point: [place[xDof], place[yDof] ?? 0],
      tolerance,
      isRapid,
    }));
  });
}

/** A stroke with round ends covers exactly the points within half its width of the line. */
function corridor(vertices: readonly Vertex[], view: View): Markup[] {
  const strokes: Stroke[] = [];
  for (const { point, tolerance, isRapid } of vertices) {
    const width = isRapid ? RAPID : pixel(Math.min(2 * tolerance * view.pixelsPerUnit, WIDEST_CORRIDOR));
    const [place, last] = [view.toPixels(point), strokes.at(-1)];
    if (last?.style === width) last.points.push(place);
    else strokes.push({ style: width, points: [last?.points.at(-1) ?? place, place] });
  }
  // The widest go first, so that none is left out for being covered by a narrower one.
  const paths = pathsByStyle(strokes.filter(({ style }) => style !== RAPID).sort((a, b) => b.style - a.style));
  const lines = paths.map(([, d]) => d).join('');
  return [
    ...paths.map(([width, d]) =>
      element('path', { 'class': 'corridor', d, 'stroke': COLOUR.corridor, 'stroke-width': width }),
    ),
    element('path', { 'class': 'centre-line', 'd': lines, 'stroke': COLOUR.centreLine, 'stroke-width': 0.8 }),
  ];
}

/** Cuts the motion into strokes of one shade each: that of its mean speed over the stroke's length. */
function shadedStrokes({ xs, ys, speeds, rapids, topSpeed }: Samples, view: View): Stroke[] {
  const points = Array.from(xs, (x, index) => view.toPixels([x, ys[index]]));
  const steps = xs.map((_, index) => {
    const [from, to] = [points[Math.max(0, index - 1)], points[index]];
    return Math.sqrt((to[0] - from[0]) ** 2 + (to[1] - from[1]) ** 2);
  });
  const shortest = clamp(steps.reduce((sum, step) => sum + step) / COLOUR_CHANGES, 1, LONGEST_BLEND);
  const strokes: Stroke[] = [];
  let [first, length, weighted] = [0, 0, 0];
  for (let index = 0; index < points.length; index++) {
    length += steps[index];
    weighted += (steps[index] * (speeds[index] + speeds[Math.max(0, index - 1)])) / 2;
    if (length < shortest && index < points.length - 1 && rapids?.[index] === rapids?.[index + 1]) continue;
    const [style, last] = [rapids?.[index] ? RAPID : shadeOf(weighted / length, topSpeed), strokes.at(-1)];
    if (last?.style === style) for (let next = first + 1; next <= index; next++) last.points.push(points[next]);
    else strokes.push({ style, points: points.slice(first, index + 1) });
    [first, length, weighted] = [index, 0, 0];
  }
  return strokes;
}

/** The slow parts come last. They are the short ones, which the ends of their neighbours would hide. */
function colouredMotion(samples: Samples, view: View, width: number): Markup[] {
  const [colours, strokes] = [speedColours(), shadedStrokes(samples, view)];
  const [rapids, others] = [true, false].map((isRapid) =>
    pathsByStyle(strokes.filter(({ style }) => (style === RAPID) === isRapid)),
  );
  const paths = others.map(([shade, d]) => element('path', { d, stroke: colours[shade] }));
  return [
    ...rapids.map(([, d]) => element('path', { class: 'rapids', d, ...RAPID_STYLE })),
    element('g', { 'class': 'speed', 'stroke-width': width }, paths),
  ];
}

export function corridorAndMotion(
  vertices: readonly Vertex[],
  samples: Samples,
  view: View,
  isToolPath = false,
): Markup {
  const style = { 'fill': 'none', 'stroke-linecap': 'round', 'stroke-linejoin': 'round' };
  const width = isToolPath ? WIDTH.toolPath : WIDTH.path;
  return element('g', style, corridor(vertices, view), colouredMotion(samples, view, width));
}

/**
 * An SVG `<g>` with the corridor of a path at its true width, and over it the motion, coloured by its speed.
 * `dofs` are the two axes of the plane. The speed is that of the feed axes, and `topSpeed` is for `drawSpeedKey`.
 * `rapids` tells by point whether a rapid move leads to it. Those are dashed, and have no corridor.
 */
export function drawPath(
  path: PathProblem<Values>,
  trajectory: Trajectory,
  view: View,
  dofs: readonly [number, number] = [0, 1],
  rapids?: readonly boolean[],
): { markup: string; topSpeed: number } {
  const samples = sampleMotion(trajectory, dofs, rapids);
  const vertices = verticesOf(stretchesOf(path, trajectory, rapids), dofs);
  return { markup: corridorAndMotion(vertices, samples, view, Boolean(rapids)).source, topSpeed: samples.topSpeed };
}
