import { axisValue, type Values } from '@typev/otg';
import {
  AXIS_FIELDS,
  emptyDraft,
  MAX_AXES,
  MAX_WAYPOINTS,
  WAYPOINT_FIELDS,
  waypointAt,
  type AxisField,
  type Draft,
  type Settings,
} from '../move/draft.js';
import type { Plan } from '../plan.js';

/** The problem of a plan as the form holds it; undefined if the form would lose any of it. */
export function draftOf({ problem, names }: Plan): Draft | undefined {
  if (!problem || names.length > MAX_AXES) return undefined;
  const { intermediatePositions = [], ...fields } = problem;
  if (intermediatePositions.length > MAX_WAYPOINTS) return undefined;
  const cellsOf = (values: Values): string[] =>
    names.map((_, dof) => String(axisValue('values', values, dof, names.length)));
  const draft = { ...emptyDraft(names.length), names: [...names] };

  for (const [field, value] of Object.entries(fields)) {
    if (value === undefined) continue;
    if (field in AXIS_FIELDS) draft.axes[field as AxisField] = cellsOf(value as Values);
    else if (field in draft.settings && typeof value !== 'object')
      draft.settings[field as keyof Settings] = String(value);
    else return undefined;
  }
  for (const point of intermediatePositions) {
    const waypoint = 'position' in point ? point : { position: point };
    if (waypoint.stop || waypoint.dwell) return undefined;
    const cells = waypointAt(cellsOf(waypoint.position));
    for (const field of WAYPOINT_FIELDS) {
      const values = waypoint[field];
      if (values !== undefined) cells[field] = cellsOf(values);
    }
    draft.waypoints.push(cells);
  }
  return draft;
}
