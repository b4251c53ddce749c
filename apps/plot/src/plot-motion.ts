import { WaypointTrajectory } from '@typev/waypoints';
import { arrange, naturalWidth } from './layout.js';
import { legend } from './legend.js';
import type { Motion, MotionOptions } from './motion.js';
import { PartsBuilder } from './parts.js';
import { figure, label } from './svg.js';
import { Waypoints } from './waypoints.js';

/** In pixels. */
const SCREEN_HEIGHT = 720;
const MARGIN = 6;

/**
 * An SVG document with a column for each axis and a panel for each of position, velocity, acceleration and jerk.
 * The frame of each panel is a `<rect class="time-area">` that spans the times from 0 to its `data-end`.
 */
export function plotMotion(motion: Motion, options: MotionOptions = {}): string {
  const { trajectory, gcode, waypointLabels = gcode?.lines.slice(1).map(String) } = motion;
  const { waypointTimes = trajectory instanceof WaypointTrajectory ? trajectory.waypointTimes : [] } = motion;
  const timeline = { end: trajectory.duration || 1, waypoints: new Waypoints(waypointTimes, waypointLabels) };
  const parts = new PartsBuilder(motion, options, timeline).build();
  const { width = naturalWidth(parts), height = SCREEN_HEIGHT } = options;

  const duration = `${label(trajectory.duration, 4)} s`;
  const { length } = waypointTimes;
  const marks = gcode ? 'end of a line of G-code' : `${length} waypoint${length > 1 ? 's' : ''}`;
  const key = legend(options.title ?? `Duration ${duration}`, length > 0 ? marks : undefined, MARGIN + 4, width);
  const box = { left: MARGIN, top: key.bottom, width: Math.floor(width) - MARGIN, height: height - key.bottom };
  const { markup, bottom } = arrange(parts, box);
  const subject = parts.plane ? 'The path in its corridor, and the motion' : 'The motion';
  return figure(width, bottom, `${subject} of each axis with its limits, over ${duration}`, key.markup, markup);
}
