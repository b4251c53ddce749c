import { FEW, Grid } from './panels/grid.js';
import type { Stack } from './panels/stack.js';
import { Table } from './panels/table.js';
import type { Plane } from './plane/plane.js';
import type { Box, Markup } from './svg.js';
import { clamp } from './values.js';

/** What a figure shows: a stack for each axis, the plane of a path, and the speeds of a path and of a tool. */
export interface Parts {
  axes: readonly Stack[];
  plane?: Plane;
  speed?: Stack;
}

interface Drawn {
  markup: Markup[];
  bottom: number;
}

/** Sizes in pixels. The plane goes beside the axes if that leaves each of them `AXIS_WIDTH`. */
const AXIS_WIDTH = 215;
const NARROWEST_PLANE = 380;
const LOWEST_PLANE = 230;
const PLANE_ABOVE = 274;
const SPEED_HEIGHT = 72;
const GAP = 8;

/** A width that suits the parts and fits a laptop's screen. */
export function naturalWidth({ axes, plane }: Parts): number {
  return clamp(440 + 210 * axes.length + (plane ? 300 : 0), 720, 1280);
}

/** Many axes that find no room side by side get a row each, if the grid would be too high. */
function lowerTable(axes: readonly Stack[], grid: Grid, width: number, room: number): Table | undefined {
  if (axes.length <= FEW || grid.rows === 1 || grid.height <= room) return undefined;
  const table = new Table(axes, width, room);
  return table.isReadable && table.height < grid.height ? table : undefined;
}

/** The speed, and the axes under it. With a single column of axes they all share one time axis. */
function speedOverAxes({ axes, speed }: Parts, { left, top, width, height }: Box): Drawn {
  const above = speed?.heightWith(SPEED_HEIGHT) ?? 0;
  const grid = new Grid(axes, width, height - above);
  grid.gutter = Math.max(grid.gutter, speed?.gutter(SPEED_HEIGHT) ?? 0);
  const drawn = speed ? [speed.draw({ left, top, width, height: SPEED_HEIGHT }, grid.gutter)] : [];
  const below = lowerTable(axes, grid, width, height - above) ?? grid;
  return { markup: [...drawn, ...below.draw(left, top + above)], bottom: top + above + below.height };
}

/** For a few axes: the plane on the left, and all that has a time axis on the right. */
function planeBeside(parts: Parts, plane: Plane, box: Box): Drawn {
  const width = Math.floor(clamp(box.width - AXIS_WIDTH * parts.axes.length, NARROWEST_PLANE, box.width / 2));
  const { markup, bottom } = speedOverAxes(parts, {
    ...box,
    left: box.left + width + GAP,
    width: box.width - width - GAP,
  });
  return { markup: [plane.draw({ ...box, width, height: bottom - box.top }), ...markup], bottom };
}

/** For many axes: the plane and the speed side by side, and the axes under them. */
function planeAbove({ axes }: Parts, plane: Plane, speed: Stack, box: Box): Drawn {
  const width = Math.floor(clamp(0.45 * box.width, NARROWEST_PLANE, box.width));
  const height = Math.floor((PLANE_ABOVE - speed.overhead) / speed.panels.length);
  const below = speedOverAxes({ axes }, { ...box, top: box.top + PLANE_ABOVE, height: box.height - PLANE_ABOVE });
  const beside = { left: box.left + width + GAP, top: box.top, width: box.width - width - GAP, height };
  return {
    ...below,
    markup: [
      plane.draw({ ...box, width, height: PLANE_ABOVE }),
      speed.draw(beside, speed.gutter(height)),
      ...below.markup,
    ],
  };
}

/** For a phone: one part under another. */
function planeOnTop(parts: Parts, plane: Plane, box: Box): Drawn {
  const height = Math.floor(clamp(plane.heightFor(box.width), LOWEST_PLANE, 420));
  const below = speedOverAxes(parts, { ...box, top: box.top + height + GAP, height: box.height - height - GAP });
  return { ...below, markup: [plane.draw({ ...box, height }), ...below.markup] };
}

/** Draws the parts within the width of `box`, and within its height if they stay readable. */
export function arrange(parts: Parts, box: Box): Drawn {
  const { axes, plane, speed } = parts;
  if (!plane || !speed) return speedOverAxes(parts, box);
  if (box.width >= NARROWEST_PLANE + AXIS_WIDTH * axes.length) return planeBeside(parts, plane, box);
  return box.width >= 2 * NARROWEST_PLANE ? planeAbove(parts, plane, speed, box) : planeOnTop(parts, plane, box);
}
