import type { Problem, Trajectory, Values } from '@typev/otg';
import type { PathProblem } from '@typev/waypoints';
import { AxisPanel, type Limit, type PlottedAxis } from './axis-panel.js';
import { figure, label } from './svg.js';
import { TimeAxis } from './time-axis.js';

/** The limits of a problem, or of one section of it. */
type Limits = Pick<
  Problem,
  `${'min' | 'max'}${'Position' | 'Velocity' | 'Acceleration'}` | 'maxJerk' | 'controlInterface'
>;

export interface Motion {
  trajectory: Trajectory;
  names: readonly string[];
  /** One entry for the whole motion, or one for each section between waypoints. */
  limits: readonly Limits[];
  waypointTimes?: readonly number[];
  waypointLabels?: readonly string[];
  units?: readonly (string | undefined)[];
  path?: PathProblem;
}

export interface MotionOptions {
  /** The axes to draw; by default all. */
  dofs?: readonly number[];
  width?: number;
  plane?: boolean;
  panelHeight?: number;
}

/** The allowed ranges of position, velocity, acceleration and jerk. */
function rangesOf(limits: Limits, dof: number): Omit<Limit, 'from'>[] {
  const of = (values?: Values): number | undefined => (typeof values === 'number' ? values : values?.[dof]);
  const signed = (max = Infinity, min = -max) => ({ min, max });
  const control = typeof limits.controlInterface === 'object' ? limits.controlInterface[dof] : limits.controlInterface;
  return [
    { min: of(limits.minPosition) ?? -Infinity, max: of(limits.maxPosition) ?? Infinity },
    control === 'velocity' ? signed() : signed(of(limits.maxVelocity), of(limits.minVelocity)),
    signed(of(limits.maxAcceleration), of(limits.minAcceleration)),
    signed(of(limits.maxJerk)),
  ];
}

/** An SVG document with a panel for each axis, in the manner of the paper's figures. */
export function plotMotion(motion: Motion, options: MotionOptions = {}): string {
  const { trajectory, names, limits, waypointTimes = [] } = motion;
  const { dofs = names.map((_, dof) => dof), width = 860, panelHeight = dofs.length > 3 ? 140 : 200 } = options;
  const end = trajectory.duration || 1;
  const sectionStarts = [0, ...waypointTimes];
  const markTimes = [...sectionStarts, trajectory.duration];
  const state = trajectory.at(0);

  const panels = dofs.map((dof) => {
    const ranges = limits.map((section) => rangesOf(section, dof));
    const axis: PlottedAxis = {
      name: names[dof],
      segments: trajectory.segments(dof),
      limits: [0, 1, 2, 3].map((order) => ranges.map((range, at) => ({ from: sectionStarts[at], ...range[order] }))),
      marks: markTimes.map((time) => ({ time, position: trajectory.at(time, state).position[dof] })),
    };
    return new AxisPanel(axis, end);
  });

  const margin = (side: number): number =>
    Math.ceil(14 + Math.max(...panels.map((panel) => panel.labelWidths()[side])));
  const time = new TimeAxis(end, margin(0), width - margin(1));
  let bottom = -18;
  const drawn = panels.map((panel) => {
    const result = panel.draw(time, waypointTimes, { top: bottom + 20, width, height: panelHeight });
    bottom = result.bottom;
    return result.markup;
  });
  const duration = `${label(trajectory.duration, 7)} s`;
  const description = `Position, velocity, acceleration and jerk of each axis over ${duration}`;
  return figure(width, bottom + 42, description, drawn, time.caption(`time in s, of ${duration}`, bottom));
}
