import { OtgError, plan } from '@typev/otg';
import { planWaypoints, type Waypoint, type WaypointProblem } from '@typev/waypoints';
import { notANumber, numberOf } from '../numbers.js';
import type { Fault, Plan } from '../plan.js';
import {
  AXIS_FIELD_NAMES,
  AXIS_FIELDS,
  CHOICES,
  isBlank,
  isUnused,
  namesOf,
  waypointKey,
  type AxisField,
  type Draft,
  type WaypointDraft,
} from './draft.js';

export interface Solution extends Plan {
  problem: WaypointProblem;
}

export function planProblem(problem: WaypointProblem, names: readonly string[]): Solution {
  const facts = { problem, names };
  if (!problem.intermediatePositions) return { ...facts, trajectory: plan(problem) };
  const trajectory = planWaypoints(problem);
  return { ...facts, trajectory, waypointTimes: trajectory.waypointTimes };
}

/** Turns a draft's text into numbers, and collects the cells that are none. */
class DraftReader {
  readonly faults: Fault[] = [];

  constructor(private readonly draft: Draft) {}

  problem(): WaypointProblem {
    const { axes, waypoints, settings } = this.draft;
    const problem: Record<string, unknown> = {};
    for (const field of AXIS_FIELD_NAMES) {
      const optional = AXIS_FIELDS[field] !== undefined;
      if (!isUnused(this.draft, field) && !(optional && isBlank(axes[field]))) problem[field] = this.axisRow(field);
    }
    if (waypoints.length > 0)
      problem.intermediatePositions = waypoints.map((waypoint, index) => this.waypoint(waypoint, index));
    for (const key of ['synchronization', 'controlInterface'] as const) {
      if (settings[key] !== CHOICES[key][0]) problem[key] = settings[key];
    }
    if (settings.minimumDuration.trim())
      [problem.minimumDuration] = this.row('minimumDuration', [settings.minimumDuration]);
    return problem as unknown as WaypointProblem;
  }

  private row(key: string, cells: string[], fallback?: (dof: number) => number | undefined): number[] {
    return cells.map((cell, dof) => {
      const value = cell.trim() ? numberOf(cell) : fallback?.(dof);
      if (value === undefined)
        this.faults.push({ key, dof, message: `A number is needed for ${namesOf(this.draft)[dof]}.` });
      else if (cell.trim() && Number.isNaN(value)) this.faults.push({ key, dof, message: notANumber(cell) });
      return value ?? NaN;
    });
  }

  private axisRow(field: AxisField): number[] {
    const { axes } = this.draft;
    const empty = AXIS_FIELDS[field];
    const mirrored = (dof: number): number =>
      0 - numberOf(axes[field.replace('min', 'max') as AxisField][dof].trim() || '∞');
    return this.row(field, axes[field], (dof) => (empty === 'mirror' ? mirrored(dof) : empty));
  }

  private waypoint(draft: WaypointDraft, index: number): Waypoint | number[] {
    // A rate is fixed for all axes or for none, so an empty cell beside a number is 0.
    const read = (field: keyof WaypointDraft): number[] =>
      this.row(waypointKey(index, field), draft[field], () => (field === 'position' ? undefined : 0));
    const position = read('position');
    const fixed = (['velocity', 'acceleration'] as const).filter((field) => !isBlank(draft[field]));
    return fixed.length === 0
      ? position
      : { position, ...Object.fromEntries(fixed.map((field) => [field, read(field)])) };
  }
}

/** The planner's error in the words of the form, which counts waypoints from 1 and names its axes. */
export function faultOf({ field, dof, message }: OtgError, names: readonly string[]): Fault {
  const inForm = (text: string): string =>
    text.replace(/intermediatePositions\[(\d+)\](?:\.(\w+))?/g, (_, index, part = 'position') =>
      waypointKey(Number(index), part),
    );
  const named = inForm(message).replace(/axis (\d+)/g, (_, index) => names[Number(index)]);
  return { key: field && inForm(field), dof, message: `${named}.` };
}

/** Either a solution, or at least one fault. */
export function solveDraft(draft: Draft): { solution?: Solution; faults: Fault[] } {
  const reader = new DraftReader(draft);
  const problem = reader.problem();
  if (reader.faults.length > 0) return { faults: reader.faults };
  try {
    return { solution: planProblem(problem, namesOf(draft)), faults: [] };
  } catch (error) {
    if (error instanceof OtgError) return { faults: [faultOf(error, namesOf(draft))] };
    throw error;
  }
}
