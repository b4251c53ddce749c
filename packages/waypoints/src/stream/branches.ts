// Where a new plan takes over from the one before. It should be early enough to undo all that was done for the old
// end, and in a state with room to spare: one that is braking as hard as it can leaves a new spline none.
import { dot } from '../shared/capsule.js';
import type { Course, Step } from './course.js';

/** Branches are looked for between these many stops before the place where the path changes. */
export const EARLIEST = 3;
const LATEST = 2;
/** A step is looked at this often in a stop, and this many of all those times are tried. */
const LOOKS = 4;
const TRIED = 2;
/** After those, branches are tried at these shares of the time that is left. */
const LATER = [0.125, 0.25, 0.5, 0.75];

/** An instant of the course. */
export interface Branch {
  time: number;
  step: Step;
}

export const isAtRest = ({ time, step }: Branch): boolean => step.rests && time === step.time;

/** The first branch at or after a time. A dwell has none. */
export function branchFrom(course: Course, time: number): Branch {
  const [step = course.end] = course.stepsBetween(time, time);
  return { time: step === course.end ? step.time : Math.max(time, step.time), step };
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
    const { time, step } = branchFrom(course, to - (look * (to - from)) / LOOKS);
    const isNear = time - step.time < (to - from) / LOOKS && step.time >= from;
    yield { time: isNear ? step.time : time, step };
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
