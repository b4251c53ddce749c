// Where a new plan takes over from the one before. It should be early enough to undo all that was done for the old
// end, and in a state with room to spare: one that is braking as hard as it can leaves a new spline none.
import { dot } from '../shared/capsule.js';
import type { Course, Mark, HeldStage } from './course.js';

/** Branches are looked for between these many stops before the place where the path changes. */
export const EARLIEST = 4;
const LATEST = 3;
/** That time is cut into so many parts, and the best few of their ends are tried. */
const LOOKS = 4;
const TRIED = 2;
/** Speeding up takes this share of the room that braking as hard does. */
const SPEEDING_UP = 0.1;
/** After those, branches are tried at these shares of the time that is left. */
const LATER = [0.125, 0.25, 0.5, 0.75];

/** An instant of the course. */
export interface Branch {
  time: number;
  stage: HeldStage;
  /** In a pause: the mark of that stage, which is not a part of the course yet. */
  pause?: Mark;
}

export const isAtRest = ({ time, stage }: Branch): boolean => stage.rests && time === stage.time;

/** The first branch at or after a time. There are none between two stages, as in a dwell. */
export function branchFrom(course: Course, time: number): Branch {
  const stage = course.stageFrom(time);
  if (stage === course.end || time <= stage.time) return { time: stage.time, stage };
  // A straight line can go on for ever. A new plan needs it only from the last point passed.
  const mark = Math.min(course.markAt(time), course.end.mark - 1);
  return { time, stage: stage.isOnPath && mark > stage.mark ? { ...stage, mark, offset: 0, nodes: 1 } : stage };
}

/** A rest has the most room, and then a steady speed. */
function roomAt(course: Course, branch: Branch): number {
  if (isAtRest(branch)) return Infinity;
  const { velocity, acceleration } = course.stateAt(branch.time);
  const gain = dot(velocity, acceleration) / dot(velocity, velocity) || 0;
  return Math.min(gain, -SPEEDING_UP * gain);
}

/** Some branches between two times, spread evenly, each at the start of its stage if that is near. */
function* branchesBetween(course: Course, from: number, to: number): Generator<Branch> {
  for (let look = 0; look <= LOOKS; look++) {
    const branch = branchFrom(course, to - (look * (to - from)) / LOOKS);
    const { time } = branch.stage;
    yield branch.time - time < (to - from) / LOOKS && time >= from ? branchFrom(course, time) : branch;
  }
}

/** The branches to try, in turn, for a path that changes from a mark on. None is before `earliest`. */
export function* branchesFor(course: Course, mark: number, earliest: number): Generator<Branch> {
  const { time: anchor, place } = course.mark(mark);
  const { stage } = branchFrom(course, anchor);
  const [from, to] = [EARLIEST, LATEST].map((stops) => Math.max(earliest, anchor - stops * stage.stop));
  const tried = new Set<number>();
  const isNew = ({ time, stage: own }: Branch): boolean =>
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
    stage.rests && stage.offset === 0 && course.mark(stage.mark).place.every((own, dof) => own === place[dof]);
  if (isThere && stage.time >= Math.max(earliest, anchor)) yield { time: stage.time, stage: { ...stage, mark } };
}
