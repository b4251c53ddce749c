import { LIMIT_FIELDS, type Values } from '@typev/otg';
import { listed, type Note } from '../errors.js';
import type { Job } from '../job.js';
import { heldTo } from '../limits/bounds.js';
import { defaultName, isSteered, namesOf } from '../limits/joint-names.js';
import { unitOfJoint } from '../limits/limit-set.js';
import type { MergedLimits } from '../limits/merged.js';
import { checkVersion, readNames } from '../limits/plain.js';
import type { RobotJoint } from '../limits/roster.js';
import type { Entry } from './entry.js';
import { isUnset, PATH_SPELLINGS, perSection, PROBLEM_SPELLINGS, READERS } from './problem-fields.js';
import { checkSize } from './size.js';
import { pointOf, readStatedPath } from './stated-path.js';
import type { SectionLimits as Limits, WaypointProblem } from '@typev/waypoints';

/** Which joint each axis of a problem is: by name if it can be, or else in order. None if the limits name none. */
function jointsOf(
  entry: Entry,
  dofs: number,
  names: readonly string[] | undefined,
  limits: MergedLimits,
  note: Note,
): readonly (RobotJoint | undefined)[] {
  const known = listed(namesOf(limits.joints));
  if (names && known) {
    const { joints } = limits.find(limits.origin, names);
    const unknown = names.filter((_, dof) => !joints[dof] || !isSteered(joints[dof]));
    if (unknown.length === 0) return joints;
    if (!limits.isPreset || unknown.length < dofs) {
      throw entry.error(`${limits.origin} has no joint ${listed(unknown)}; it has ${known}`);
    }
  }
  if (dofs !== (limits.count ?? dofs)) {
    const fix = known ? '; name the joints in axisNames' : '';
    throw entry.error(`the problem has ${dofs} axes, but ${limits.origin} has limits for ${limits.count}${fix}`);
  }
  if (known && (names || !limits.isPreset)) note(`the axes are taken in order as ${known}`);
  return limits.joints;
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

/** Asked before the waypoints are read, which takes long. */
function checkWaypointCount(fields: Map<string, Entry>): void {
  const [start, waypoints] = ['currentPosition', 'intermediatePositions'].map((field) => fields.get(field));
  if (!Array.isArray(start?.value) || !Array.isArray(waypoints?.value)) return;
  checkSize(waypoints.place, waypoints.value.length, start.value.length, 'waypoints', 0);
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

/** A problem from a JSON or YAML document, held to `limits` as well as its own. */
export function readProblem(file: string, root: Entry, limits: MergedLimits, note: Note): Job {
  if (!root.isMapping) throw root.mustBe('a problem, with currentPosition and the other fields');
  if ('joint_limits' in (root.value as object))
    throw root.error('these are limits, not a problem; give them to --limits');
  const isPath = root.member(/^points$/) !== undefined && root.member(/^currentposition$/) === undefined;
  const spellings = isPath ? PATH_SPELLINGS : PROBLEM_SPELLINGS;
  const fields = new Map([...root.asRoot.fields(spellings)].filter(([field, entry]) => !isUnset(field, entry)));
  checkVersion(fields.get('version'));
  if (!isPath && !fields.has('currentPosition')) throw root.error('currentPosition is missing');
  checkWaypointCount(fields);
  const { problem, statedPath } = isPath
    ? readStatedPath(fields)
    : { problem: readFields(fields), statedPath: undefined };
  const dofs = problem.currentPosition.length;

  const declared = fields.get('degreesOfFreedom');
  if (declared && declared.number() !== dofs)
    throw declared.mustBe(`${dofs}, the length of ${isPath ? 'a point' : 'currentPosition'}`);
  const namesEntry = fields.get('axisNames');
  const names = namesEntry && readNames(namesEntry);
  if (namesEntry && names?.length !== dofs) throw namesEntry.error(`${names?.length} names for ${dofs} axes`);

  const joints = jointsOf(namesEntry ?? root, dofs, names, limits, note);
  const axisNames = names ?? Array.from({ length: dofs }, (_, dof) => joints[dof]?.name ?? defaultName(dof));
  const axes = axisNames.map((name, rank) => ({ name, joint: joints[rank], rank }));
  const bounds = limits.boundsOf(axes);
  return {
    problem: limits.sets.length > 0 ? heldTo(bounds, problem) : problem,
    stated: problem,
    statedPath,
    name: fields.get('name')?.text(),
    axisNames,
    axes,
    units: axisNames.map((_, dof) => unitOfJoint(joints[dof])),
    file,
    bounds,
    urdfs: limits.urdfs,
    isMetric: limits.isMetric,
    placeOf(field = '', index) {
      const point = isPath && pointOf(fields.get('points') as Entry, field, index);
      if (point) return point.place;
      const entry = fields.get(field) ?? root;
      return ((index !== undefined && entry.isList && entry.items()[index]) || entry).place;
    },
  };
}
