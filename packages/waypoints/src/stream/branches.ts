// Where a new plan takes over from the one before. It should be early enough to undo all that was done for the old
// end, and in a state with room to spare: one that is braking as hard as it can leaves a new spline none.
import { dot } from '../shared/capsule.js';
import type { Course, Mark, Step } from './course.js';

/** Branches are looked for between these many stops before the place where the path changes. */
export const EARLIEST = 4;
const LATEST = 3;
/** A step is looked at this often in a stop, and this many of all those times are tried. */
const LOOKS = 4;
const TRIED = 2;
/** After those, branches are tried at these shares of the time that is left. */
const LATER = [0.125, 0.25, 0.5, 0.75];

/** An instant of the course. */
export interface Branch {
  time: number;
  step: Step;
  /** In a pause: the mark of that step, which is not a part of the course yet. */
  pause?: Mark;
}

export const isAtRest = ({ time, step }: Branch): boolean => step.rests && time === step.time;

/** The first branch at or after a time. A dwell has none. */
export function branchFrom(course: Course, time: number): Branch {
  const [step = course.end] = course.stepsBetween(time, time);
  if (step === course.end || time <= step.time) return { time: step.time, step };
  // A straight line can go on for ever. A new plan needs it only from the last point passed.
  const mark = Math.min(course.markAt(time), course.end.mark - 1);
  return { time, step: step.isOnPath && mark > step.mark ? { ...step, mark, offset: 0, nodes: 1 } : step };
}

/** How the speed changes there, as a share of itself in a stop, but no more than 0. At rest there is most room. */
function roomAt(course: Course, branch: Branch): number {
  if (isAtRest(branch)) return Infinity;
  const { velocity, acceleration } = course.stateAt(branch.time);
  const gain = (branch.step.stop * dot(velocity, acceleration)) / dot(velocity, velocity) || 0;
  return -Math.abs(gain) * (gain < 0 ? 1 : 0.1);
}

/** Some branches between two times, spread evenly, each at the start of its step if that is near. */
function* branchesBetween(course: Course, from: number, to: number): Generator<Branch> {
  for (let look = 0; look <= LOOKS; look++) {
    const branch = branchFrom(course, to - (look * (to - from)) / LOOKS);
    const { time } = branch.step;
    yield branch.time - time < (to - from) / LOOKS && time >= from ? branchFrom(course, time) : branch;
  }
}

/** The branches to try, in turn, for a path that changes from a mark on. None is before `earliest`. */
export function* branchesFor(course: Course, mark: number, earliest: number): Generator<Branch> {
  const { time: anchor, place } = course.mark(mark);
  const { step } = branchFrom(course, anchor);
  const [from, to] = [EARLIEST, LATEST].map((stops) => Math.max(earliest, anchor - stops * step.stop));
  const tried = new Set<number>();
  const isNew = ({ time, step: own }: Branch): boolean =>
    time < anchor && own.mark < mark && !tried.has(time) && Boolean(tried.add(time));
  const best = [...branchesBetween(course, from, to)]
    .filter(({ time }) => time < anchor)
    .map((branch) => ({ branch, room: roomAt(course, branch) }))
    .sort((x, y) => y.room - x.room || 0);
  for (const { branch } of best) if (tried.size < TRIED && isNew(branch)) yield branch;
  for (const share of LATER) {
    const branch = branchFrom(course, to + share * (anchor - to));
    if (isNew(branch)) yield branch;
  }
  // If the motion rests on the mark, any path can follow.
  const isThere =
    step.rests && step.offset === 0 && course.mark(step.mark).place.every((own, dof) => own === place[dof]);
  if (isThere && step.time >= Math.max(earliest, anchor)) yield { time: step.time, step: { ...step, mark } };
}
