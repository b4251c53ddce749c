import type { Trajectory } from '@typev/otg';
import { COLOUR } from './colours.js';
import { element, figure, label, shorten, textWidth, type Markup } from './svg.js';
import { TimeAxis } from './time-axis.js';
import { clamp } from './values.js';

const ROW = 30;
const BAR = 16;
const TOP = 26;

/**
 * The paper's figure of the durations that each axis cannot take: those below its minimum, and its blocked
 * intervals. The black line is the duration that was chosen.
 */
export function plotBlockedIntervals(trajectory: Trajectory, names: readonly string[], width = 860): string {
  const rows = names.map((_, dof) => [[0, trajectory.minimumDuration(dof)], ...trajectory.blockedIntervals(dof)]);
  const end = 1.12 * Math.max(trajectory.duration, ...rows.flat(2).filter(Number.isFinite)) || 1;
  const labels = names.map((name) => shorten(name, width / 4));
  const time = new TimeAxis(end, Math.ceil(16 + Math.max(...labels.map(textWidth))), width - 16);
  const bottom = TOP + ROW * rows.length;

  const bar = ([from, to]: number[], y: number): Markup => {
    const right = time.x(Math.min(to, end));
    const box = { x: time.x(from), y: y - BAR / 2, width: right - time.x(from), height: BAR };
    const text =
      from === 0 ? `below ${label(to)}` : to === Infinity ? `from ${label(from)}` : `${label(from)} to ${label(to)}`;
    return element(
      'g',
      { class: from === 0 ? 'too-short' : 'blocked' },
      element('rect', { ...box, fill: COLOUR.blocked, stroke: COLOUR.muted }, element('title', {}, `${text} s`)),
      to <= end && element('path', { d: `M${right.toFixed(1)},${y - BAR / 2}V${bottom}`, stroke: COLOUR.candidate }),
      textWidth(text) < box.width &&
        element('text', { 'x': box.x + box.width / 2, 'y': y + 4, 'text-anchor': 'middle' }, text),
    );
  };
  const drawn = rows.flatMap((intervals, dof) => {
    const y = TOP + ROW * (dof + 0.5);
    return [
      element('text', { 'x': time.left - 8, 'y': y + 4, 'text-anchor': 'end' }, labels[dof]),
      element('path', { 'd': `M${time.left},${y}H${time.right}`, 'stroke': COLOUR.muted, 'stroke-width': 0.6 }),
      ...intervals.filter(([from, to]) => to > from).map((interval) => bar(interval, y)),
    ];
  });

  const chosen = `T = ${label(trajectory.duration, 7)} s`;
  const half = textWidth(chosen) / 2 + 4;
  const centre = clamp(time.x(trajectory.duration), half, width - half);
  return figure(
    width,
    bottom + 42,
    `The durations that each axis cannot take; ${chosen}`,
    time.grid(TOP, bottom),
    drawn,
    time.lines([trajectory.duration], TOP - 6, bottom, { 'stroke': COLOUR.ink, 'stroke-width': 2.2 }),
    element('text', { 'x': centre, 'y': TOP - 11, 'text-anchor': 'middle', 'font-weight': 'bold' }, chosen),
    element('path', { d: `M${time.left},${TOP}V${bottom}H${time.right}`, stroke: COLOUR.muted, fill: 'none' }),
    time.labels(bottom),
    time.caption('duration in s; grey is impossible', bottom),
  );
}
