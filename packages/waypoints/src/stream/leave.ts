// Leaving the old path for a new one, as soon as the motion can.
import { lineOf } from '../path/corridor/simplify.js';
import { StartError } from '../path/motion/start-error.js';
import { nodeAt } from '../path/problem/polyline.js';
import type { PathPoint } from '../path/problem/problem.js';
import { isObject } from '../shared/checks.js';
import { stopFrom } from '../shared/limits.js';
import { branchFrom, isAtRest, type Branch } from './branches.js';
import { nextNumber, restingStage, type Cut, type Entry, type Revision } from './course.js';
import type { Replanner } from './replanner.js';
import type { StreamPoint } from './settings.js';

/** At a steady speed, the place where a stop would end is reached in half its time. The first try goes a little on. */
const FIRST_LEAVING = 0.55;
/** Try n + 1 goes on at least LEAST_LONGERⁿ times as long as the one before, and at most MOST_LONGER times. */
const LEAST_LONGER = 1.1;
const MOST_LONGER = 2;
/** After so many, a branch is given up for one that is this share of a stop later. */
const MOST_TRIES = 4;
const LATER = 0.25;

/** What a point asks of itself, and what makes its stretch an arc. */
const OF_POINT = ['via', 'center', 'plane', 'turns', 'exact', 'stop', 'dwell', 'value'];

/** The path up to where the course is at a branch. */
export function cutAt(replanner: Replanner, branch: Branch): Cut {
  const { course } = replanner;
  const { time, stage } = branch;
  if (isAtRest(branch) && stage.offset === 0) return { mark: stage.mark, entries: [] };
  const mark = Math.min(Math.max(stage.mark, course.markAt(time)), course.end.mark - 1);
  const next = course.mark(mark + 1);
  const path = replanner.read(course.mark(mark), [next]);
  const { units, demands, limits } = path;
  const position = course.stateAt(time).position.map((own, dof) => own / units[dof]);

  // The nearest place on the nodes of the stage's chord. An arc may pass it again on another turn.
  const first = mark === stage.mark ? stage.offset : 0;
  let [nearest, least, foot] = [0, Infinity, position];
  for (let node = first; node < Math.min(first + stage.nodes, demands.length - 1); node++) {
    const line = lineOf(path, node, node + 1);
    const squared = line.measure(position, 0, position.slice(), 0);
    if (squared >= least) continue;
    [nearest, least, foot] = [node, squared, line.start.map((own, dof) => own + line.foot * line.direction[dof])];
  }
  if (least === Infinity) return { mark, entries: [] };

  const given = isObject(next.point) ? Object.entries(next.point) : [];
  const stretch = Object.fromEntries(given.filter(([key]) => !OF_POINT.includes(key)));
  // The chords of an arc have used a part of its tolerance.
  if (demands.length > 2) stretch.tolerance = Array.from(units, (unit) => demands[1].tolerance * unit);
  const inRange = foot.map((own, dof) => Math.max(limits[dof].pMin, Math.min(limits[dof].pMax, own)));
  const places = [...Array.from({ length: nearest }, (_, node) => nodeAt(path, node + 1)), inRange];
  const entries = places.map((place): Entry => {
    const point: PathPoint = { ...stretch, position: place.map((own, dof) => own * units[dof]) };
    return { point, number: next.number, isUsers: false };
  });
  return { mark, entries };
}

/** The axes are at rest, whatever the plan says, so some points can follow from right there. */
export function leaveInPause(
  replanner: Replanner,
  time: number,
  position: Float64Array,
  points: readonly StreamPoint[],
): Revision {
  const { course } = replanner;
  const mark = course.markAt(time);
  const pause = { point: position, place: position, number: nextNumber(course.mark(mark)), isUsers: false, time };
  return replanner.planFrom({ time, stage: restingStage(time, mark + 1, 0), pause }, { mark, entries: [] }, points);
}

/** Tries ever farther places, up to that of a time, until the motion from a branch could stop on one. */
function leaveFrom(
  replanner: Replanner,
  branch: Branch,
  until: number,
  points: readonly StreamPoint[],
): Revision | undefined {
  const { course } = replanner;
  const { velocity, acceleration } = course.stateAt(branch.time);
  let duration = FIRST_LEAVING * stopFrom(branch.stage.limits, velocity, acceleration);
  for (let tries = 1; tries <= MOST_TRIES && branch.time + duration < until; tries++) {
    const cut = cutAt(replanner, branchFrom(course, branch.time + duration));
    let outcome = replanner.attempt(branch, cut, []);
    if (!(outcome instanceof StartError) && points.length > 0) outcome = replanner.attempt(branch, cut, points);
    if (!(outcome instanceof StartError)) return outcome;
    // The way to stop grows with the square of the speed.
    duration *= Math.min(MOST_LONGER, LEAST_LONGER ** tries * (100 / (outcome.percent ?? 0)) ** 2);
  }
  return undefined;
}

/** Tries ever later branches. Undefined if none can leave at a place that the motion reaches before a time. */
export function leaveBetween(
  replanner: Replanner,
  first: Branch,
  until: number,
  points: readonly StreamPoint[],
): Revision | undefined {
  for (let branch = first; branch.time < until;) {
    const revision = leaveFrom(replanner, branch, until, points);
    const later = branch.time + LATER * branch.stage.stop;
    if (revision || !(later > branch.time)) return revision;
    branch = branchFrom(replanner.course, later);
  }
  return undefined;
}
