import { numberOf } from '../numbers.js';

export const MAX_AXES = 7;
export const MAX_WAYPOINTS = 20;

/** The rows of the form, which are the per-axis fields of a problem, and what an empty cell means in each. */
export const AXIS_FIELDS = {
  currentPosition: undefined,
  currentVelocity: 0,
  currentAcceleration: 0,
  targetPosition: undefined,
  targetVelocity: 0,
  targetAcceleration: 0,
  maxVelocity: undefined,
  minVelocity: 'mirror',
  maxAcceleration: Infinity,
  minAcceleration: 'mirror',
  maxJerk: Infinity,
  minPosition: -Infinity,
  maxPosition: Infinity,
} as const;
export type AxisField = keyof typeof AXIS_FIELDS;
export const AXIS_FIELD_NAMES = Object.keys(AXIS_FIELDS) as AxisField[];

export const WAYPOINT_FIELDS = ['position', 'velocity', 'acceleration'] as const;
export type WaypointDraft = Record<(typeof WAYPOINT_FIELDS)[number], string[]>;

/** The first choice is the default. */
export const CHOICES = {
  synchronization: ['time', 'timeIfNecessary', 'phase', 'none'],
  controlInterface: ['position', 'velocity'],
} as const;
export type Settings = Record<keyof typeof CHOICES | 'minimumDuration', string>;
export const DEFAULT_SETTINGS: Settings = {
  synchronization: 'time',
  controlInterface: 'position',
  minimumDuration: '',
};

/** The problem as it is typed. It holds text, so that a mistake stays where it was made. */
export interface Draft {
  /** An axis whose name is empty has its default. */
  names: string[];
  axes: Record<AxisField, string[]>;
  waypoints: WaypointDraft[];
  settings: Settings;
}

export const dofsOf = (draft: Draft): number => draft.axes.currentPosition.length;
export const namesOf = ({ names }: Draft): string[] =>
  names.map((name, dof) => name || 'xyz'[dof] || `axis ${dof + 1}`);
const blank = (dofs: number): string[] => Array<string>(dofs).fill('');

export function emptyDraft(dofs: number): Draft {
  const axes = Object.fromEntries(AXIS_FIELD_NAMES.map((field) => [field, blank(dofs)])) as Draft['axes'];
  return { names: blank(dofs), axes, waypoints: [], settings: { ...DEFAULT_SETTINGS } };
}

export function waypointAt(position: string[]): WaypointDraft {
  return { position, velocity: blank(position.length), acceleration: blank(position.length) };
}

/** What the form, the link and errors call a row of a waypoint: waypoint1.position. */
export const waypointKey = (index: number, field: string): string => `waypoint${index + 1}.${field}`;

/** Every row of cells under its key. The cells are the draft's own. */
export function rowsOf({ names, axes, waypoints }: Draft): [string, string[]][] {
  const ofWaypoints = waypoints.flatMap((waypoint, index) =>
    WAYPOINT_FIELDS.map((field): [string, string[]] => [waypointKey(index, field), waypoint[field]]),
  );
  return [['axisNames', names], ...Object.entries(axes), ...ofWaypoints];
}

/** The start, the waypoints and the target. */
export function pointsOf({ axes, waypoints }: Draft): string[][] {
  return [axes.currentPosition, ...waypoints.map(({ position }) => position), axes.targetPosition];
}

export const isBlank = (cells: readonly string[]): boolean => cells.every((cell) => !cell.trim());

/** Velocity control has no place to go to, and no limit on the velocity. */
export const isUnused = ({ settings }: Draft, key: string): boolean =>
  settings.controlInterface === 'velocity' && /^(targetPosition|m..Velocity)$/.test(key);

/** The new axis rests at 0, under the limits of the one before it. */
export function addAxis(draft: Draft): void {
  for (const [key, cells] of rowsOf(draft)) {
    if (/^m..(Velocity|Acceleration|Jerk)$/.test(key)) cells.push(cells[cells.length - 1]);
    else cells.push(/^(currentP|targetP|waypoint\d+\.p)osition$/.test(key) ? '0' : '');
  }
}

export function removeAxis(draft: Draft): void {
  for (const [, cells] of rowsOf(draft)) cells.pop();
}

/** The new waypoint lies halfway along the last leg. */
export function addWaypoint(draft: Draft): void {
  const [from, to] = pointsOf(draft).slice(-2);
  const halfway = from.map((cell, dof) => (numberOf(cell) + numberOf(to[dof])) / 2 || 0);
  draft.waypoints.push(waypointAt(halfway.map((value) => String(Number(value.toPrecision(6))))));
}
