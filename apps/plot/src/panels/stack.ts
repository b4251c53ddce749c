import { COLOUR } from '../colours.js';
import { BOLD, element, shorten, type Box, type Markup } from '../svg.js';
import { OVERHANG, TimeAxis } from '../time-axis.js';
import { waypointLines, type Waypoints } from '../waypoints.js';
import { LABEL_GAP, type Panel } from './panel.js';

/** Heights in pixels: of a stack's heading, a panel's title, the labels of the waypoints, and those of the time. */
const HEADING = 19;
export const TITLE = 18;
const WAYPOINT_LABELS = 14;
export const TIME_LABELS = 24;

export interface Timeline {
  /** The right end of the time axis, in seconds. */
  end: number;
  waypoints: Waypoints;
}

/** Panels above one another on one time axis. */
export class Stack {
  /** @param positionAt gives the first panel's value at a time, if waypoints are to be marked on its curve. */
  constructor(
    readonly heading: string,
    readonly panels: readonly Panel[],
    readonly timeline: Timeline,
    private readonly positionAt?: (time: number) => number,
  ) {}

  /** The height of all but the frames. */
  get overhead(): number {
    return HEADING + this.labelsHeight + this.panels.length * TITLE + TIME_LABELS;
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
    const { heading, panels, timeline } = this;
    const time = new TimeAxis(
      timeline.end,
      box.left + gutter,
      Math.max(box.left + gutter + 1, box.left + box.width - OVERHANG),
    );
    const labelsTop = box.top + HEADING;
    const frames = panels.map((_, row): Box => {
      const top = labelsTop + this.labelsHeight + TITLE + row * (TITLE + box.height);
      return { left: time.left, top, width: time.width, height: box.height };
    });
    const bottom = frames[frames.length - 1].top + box.height;
    const drawn = panels.map((panel, row) => panel.draw(frames[row], time));
    const { labels, marked } = timeline.waypoints.along(time, labelsTop + 12);
    const headingStyle = { 'x': time.left, 'y': box.top + 15, 'font-size': 13, 'font-weight': 'bold' };
    return element(
      'g',
      { class: 'axis' },
      element('text', headingStyle, shorten(heading, (time.width + OVERHANG) / BOLD)),
      drawn.map(({ under }) => under),
      marked.length > 0 && [waypointLines(marked, time, labelsTop + 14, frames), labels],
      drawn.map(({ over }) => over),
      this.marks(marked, time, frames[0]),
      time.labelsInSeconds(bottom),
    );
  }

  /** A dot on the first panel's curve at each of these times. */
  marks(times: readonly number[], time: TimeAxis, frame: Box): Markup | undefined {
    const { positionAt } = this;
    if (!positionAt || times.length === 0) return undefined;
    const y = this.panels[0].yIn(frame);
    const dots = times.map((at) => element('circle', { cx: time.x(at), cy: y(positionAt(at)), r: 2.5 }));
    return element(
      'g',
      { 'class': 'marks', 'fill': COLOUR.paper, 'stroke': COLOUR.position, 'stroke-width': 1.4 },
      dots,
    );
  }

  get labelsHeight(): number {
    return this.timeline.waypoints.times.length > 0 ? WAYPOINT_LABELS : 0;
  }
}
