import { COLOUR } from '../colours.js';
import { element, shorten, type Box, type Markup } from '../svg.js';
import { OVERHANG, TimeAxis } from '../time-axis.js';
import { waypointLines, type Waypoints } from '../waypoints.js';
import { LABEL_GAP, type Panel } from './panel.js';

/** Heights in pixels: of a stack's heading, a panel's title, the labels of the waypoints, and those of the time. */
const HEADING = 19;
const TITLE = 18;
const WAYPOINT_LABELS = 14;
const TIME_LABELS = 24;

export interface Timeline {
  /** The right end of the time axis, in seconds. */
  end: number;
  waypoints: Waypoints;
}

/** Panels above one another on one time axis. */
export class Stack {
  /** @param positionAt gives the first panel's value at a time, if waypoints are to be marked on its curve. */
  constructor(
    private readonly heading: string | undefined,
    readonly panels: readonly Panel[],
    private readonly timeline: Timeline,
    private readonly positionAt?: (time: number) => number,
  ) {}

  /** The height of all but the frames. */
  get overhead(): number {
    return this.headingHeight + this.labelsHeight + this.panels.length * TITLE + TIME_LABELS;
  }

  heightWith(frameHeight: number): number {
    return this.overhead + this.panels.length * frameHeight;
  }

  /** The room to the left of frames of this height. */
  gutter(frameHeight: number): number {
    return Math.ceil(LABEL_GAP + Math.max(...this.panels.map((panel) => panel.labelWidth(frameHeight))));
  }

  /** `box` holds the gutter and the frames, and its height is that of one frame. */
  draw(box: Box, gutter: number): Markup {
    const { heading, panels, timeline, positionAt } = this;
    const time = new TimeAxis(
      timeline.end,
      box.left + gutter,
      Math.max(box.left + gutter + 1, box.left + box.width - OVERHANG),
    );
    const labelsTop = box.top + this.headingHeight;
    const frames = panels.map((_, row): Box => {
      const top = labelsTop + this.labelsHeight + TITLE + row * (TITLE + box.height);
      return { left: time.left, top, width: time.width, height: box.height };
    });
    const bottom = frames[frames.length - 1].top + box.height;
    const drawn = panels.map((panel, row) => panel.draw(frames[row], time));
    const { labels, marked } = timeline.waypoints.along(time, labelsTop + 12);
    const y = panels[0].yIn(frames[0]);
    const dots = positionAt
      ? marked.map((at) => element('circle', { cx: time.x(at), cy: y(positionAt(at)), r: 2.5 }))
      : [];
    const headingStyle = { 'x': time.left, 'y': box.top + 15, 'font-size': 13, 'font-weight': 'bold' };
    return element(
      'g',
      { class: heading === undefined ? undefined : 'axis' },
      heading !== undefined && element('text', headingStyle, shorten(heading, (time.width + OVERHANG) / 1.1)),
      drawn.map(({ under }) => under),
      marked.length > 0 && [waypointLines(marked, time, labelsTop + 14, frames), labels],
      drawn.map(({ over }) => over),
      dots.length > 0 &&
        element('g', { 'class': 'marks', 'fill': COLOUR.paper, 'stroke': COLOUR.position, 'stroke-width': 1.4 }, dots),
      time.labelsInSeconds(bottom),
    );
  }

  private get headingHeight(): number {
    return this.heading === undefined ? 0 : HEADING;
  }

  private get labelsHeight(): number {
    return this.timeline.waypoints.times.length > 0 ? WAYPOINT_LABELS : 0;
  }
}
