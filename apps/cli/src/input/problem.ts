import type { Values } from '@typev/otg';
import type { SectionLimits as Limits, WaypointProblem } from '@typev/waypoints';
import type { Note } from '../errors.js';
import type { Job } from '../job.js';
import type { Entry } from './entry.js';
import { defaultNames, listed, matchJoints } from './joint-names.js';
import type { LimitField, LimitSet } from './limit-set.js';
import { checkVersion, LIMIT_FIELDS, limitsOfAxes, readNames } from './limits.js';
import { isUnset, perSection, PROBLEM_SPELLINGS, READERS } from './problem-fields.js';

/** Which axis of the limits each axis of a problem is: by name if it can be, or else in order. */
function jointsOf(
  entry: Entry,
  dofs: number,
  names: readonly string[] | undefined,
  set: LimitSet,
  note: Note,
): number[] {
  if (names && set.names) {
    const joints = matchJoints(names, set);
    const unknown = names.filter((_, dof) => joints[dof] < 0);
    if (unknown.length === 0) return joints;
    if (set.kind !== 'preset' || unknown.length < dofs) {
      throw entry.error(`${set.origin} has no joint ${listed(unknown)}; it has ${listed(set.names)}`);
    }
  }
  if (dofs !== (set.count ?? dofs)) {
    const fix = set.names ? '; name the joints in axisNames' : '';
    throw entry.error(`the problem has ${dofs} axes, but ${set.origin} has limits for ${set.count}${fix}`);
  }
  if (set.names && (names || set.kind !== 'preset')) note(`the axes are taken in order as ${listed(set.names)}`);
  return Array.from({ length: dofs }, (_, dof) => dof);
}

/** What a limit is when it is left out: minus the maximum for velocity and acceleration, otherwise none. */
function boundOf(limits: Limits, field: LimitField, dof: number): number {
  const values = limits[field];
  if (values !== undefined) return typeof values === 'number' ? values : values[dof];
  if (field === 'minVelocity') return -boundOf(limits, 'maxVelocity', dof);
  if (field === 'minAcceleration') return -boundOf(limits, 'maxAcceleration', dof);
  return field === 'minPosition' ? -Infinity : Infinity;
}

/** Limits that keep both `own` and `outer`. A list keeps a wrong length, for the planner to report. */
function stricter(own: Limits, outer: Limits, dofs: number): Limits {
  const result: Limits = {};
  for (const field of LIMIT_FIELDS) {
    const values = own[field];
    if (values === undefined && outer[field] === undefined) continue;
    const pick = field.startsWith('min') ? Math.max : Math.min;
    const length = typeof values === 'object' ? values.length : dofs;
    result[field] = Array.from({ length }, (_, dof) => pick(boundOf(own, field, dof), boundOf(outer, field, dof)));
  }
  return result;
}

/** Turns Ruckig's list of sections for each limit into one list of sections with their limits. */
function gatherSectionLimits(problem: Record<string, unknown>, fields: Map<string, Entry>): void {
  const count = ((problem.intermediatePositions as unknown[] | undefined)?.length ?? 0) + 1;
  for (const field of LIMIT_FIELDS) {
    const entry = fields.get(perSection(field));
    if (!entry) continue;
    const list = problem[perSection(field)] as Values[];
    delete problem[perSection(field)];
    if (fields.has('sectionLimits')) throw entry.error(`give either ${entry.label} or sectionLimits`);
    if (list.length !== count) throw entry.error(`${entry.label} has ${list.length} entries for ${count} sections`);
    const sections = (problem.sectionLimits ??= list.map(() => ({}))) as Limits[];
    list.forEach((values, section) => (sections[section][field] = values));
  }
}

function readFields(fields: Map<string, Entry>): WaypointProblem {
  const given = [...fields].filter(([field]) => field in READERS);
  const { perDofControlInterface, perDofSynchronization, ...problem } = Object.fromEntries(
    given.map(([field, entry]) => [field, READERS[field](entry)]),
  );
  if (perDofControlInterface) problem.controlInterface = perDofControlInterface;
  if (perDofSynchronization) problem.synchronization = perDofSynchronization;
  gatherSectionLimits(problem, fields);
  return problem as unknown as WaypointProblem;
}

/** A section's limits replace the problem's, so each must be held to `outer` as well. */
function holdTo(outer: Limits, problem: WaypointProblem): void {
  const dofs = problem.currentPosition.length;
  problem.sectionLimits &&= problem.sectionLimits.map((own) => own && stricter({ ...problem, ...own }, outer, dofs));
  Object.assign(problem, stricter(problem, outer, dofs));
}

/** A problem from a JSON or YAML document, held to the limits of `set` as well as its own. */
export function readProblem(root: Entry, set: LimitSet | undefined, note: Note): Job {
  if (!root.isMapping) throw root.mustBe('a problem, with currentPosition and the other fields');
  if ('joint_limits' in (root.value as object))
    throw root.error('these are limits, not a problem; give them to --limits');
  const fields = new Map([...root.asRoot.fields(PROBLEM_SPELLINGS)].filter(([field, entry]) => !isUnset(field, entry)));
  checkVersion(fields.get('version'));
  if (!fields.has('currentPosition')) throw root.error('currentPosition is missing');
  const problem = readFields(fields);
  const dofs = problem.currentPosition.length;

  const declared = fields.get('degreesOfFreedom');
  if (declared && declared.number() !== dofs) throw declared.mustBe(`${dofs}, the length of currentPosition`);
  const namesEntry = fields.get('axisNames');
  let names: readonly string[] | undefined = namesEntry && readNames(namesEntry);
  if (namesEntry && names?.length !== dofs) throw namesEntry.error(`${names?.length} names for ${dofs} axes`);

  if (set) {
    const joints = jointsOf(namesEntry ?? root, dofs, names, set, note);
    holdTo(limitsOfAxes(set, joints, note), problem);
    const known = set.names;
    names ??= known && joints.map((joint) => known[joint]);
  }
  return {
    problem,
    name: fields.get('name')?.text(),
    axisNames: names ?? defaultNames(dofs),
    placeOf(field = '', index) {
      const entry = fields.get(field) ?? root;
      return ((index !== undefined && entry.isList && entry.items()[index]) || entry).place;
    },
  };
}
