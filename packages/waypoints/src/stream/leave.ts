import { lineOf } from '../path/corridor/simplify.js';
import { nodeAt } from '../path/problem/polyline.js';
import type { PathPoint } from '../path/problem/problem.js';
import { isObject } from '../shared/checks.js';
import { isAtRest, type Branch } from './branches.js';
import type { Course, Cut, Entry } from './course.js';
import type { Replanner } from './replanner.js';

/** What a point asks of itself, and what makes its stretch an arc. */
const OF_POINT = ['via', 'center', 'plane', 'turns', 'exact', 'stop', 'dwell', 'value'];

/** The path up to where the course is at a branch. */
export function cutAt(course: Course, replanner: Replanner, branch: Branch): Cut {
  const { time, step } = branch;
  if (isAtRest(branch) && step.offset === 0) return { mark: step.mark, entries: [] };
  const mark = Math.min(Math.max(step.mark, course.markAt(time)), course.end.mark - 1);
  const next = course.mark(mark + 1);
  const path = replanner.read(course.mark(mark), [next]);
  const { units, demands } = path;
  const position = course.stateAt(time).position.map((own, dof) => own / units[dof]);

  // The nearest place on the nodes of the step's chord. An arc may pass it again on another turn.
  const first = mark === step.mark ? step.offset : 0;
  let [nearest, least, foot] = [0, Infinity, position];
  for (let node = first; node < Math.min(first + step.nodes, demands.length - 1); node++) {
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
  const places = [...Array.from({ length: nearest }, (_, node) => nodeAt(path, node + 1)), foot];
  const entries = places.map((place): Entry => {
    const point: PathPoint = { ...stretch, position: place.map((own, dof) => own * units[dof]) };
    return { point, number: next.number, isUsers: false };
  });
  return { mark, entries };
}
