import { sensesOf } from '../path/corridor/senses.js';
import { assemble } from '../path/motion/assemble.js';
import type { Passage } from '../path/motion/passage.js';
import { StartError } from '../path/motion/start-error.js';
import { passagesOf } from '../path/planner.js';
import { nodeAt, type Polyline, type Start } from '../path/problem/polyline.js';
import type { PathPoint } from '../path/problem/problem.js';
import { PathProgress } from '../path/problem/progress.js';
import { readPath } from '../path/problem/read-path.js';
import { readRates, startOf } from '../path/problem/read-start.js';
import { lengthOf } from '../shared/capsule.js';
import { isObject } from '../shared/checks.js';
import { Workspace } from '../shared/workspace.js';
import { isAtRest, type Branch } from './branches.js';
import {
  nextNumber,
  restingStage,
  type Course,
  type Cut,
  type Entry,
  type Mark,
  type Revision,
  type HeldStage,
} from './course.js';
import { planMotionOf } from './plan-motion.js';
import type { StreamPoint, StreamSettings } from './settings.js';

/** A passage, and when it starts and ends in its plan. */
type TimedPassage = [passage: Passage, start: number, end: number];

/** Points that repeat each other get the same. */
function placeOf(path: Polyline, point: number): Float64Array {
  const node = path.pointNodes[point];
  return node === path.demands.length - 1 ? path.target : nodeAt(path, node).map((own, dof) => own * path.units[dof]);
}

/** Plans the path from a branch of the course to rest at its end, as `planPath` does from a moving start. */
export class Replanner {
  private readonly progress = new PathProgress();
  private readonly workspace = new Workspace(this.progress.tick);

  constructor(
    private readonly settings: Omit<StreamSettings, 'start'>,
    private readonly effort: number,
    readonly course: Course,
  ) {}

  /** The path from the place of a mark over some entries. Throws for a bad one. */
  read(first: Mark, entries: readonly Entry[]): Polyline {
    const points = [first.place, ...entries.map(({ point }) => point)];
    const numberOf = (index: number): number => (entries[index - 1] ?? first).number;
    return readPath({ ...this.settings, points }, this.progress, numberOf);
  }

  /** `planFrom`, but it returns the `StartError`. */
  attempt(branch: Branch, cut: Cut, points: readonly StreamPoint[]): Revision | StartError {
    try {
      return this.planFrom(branch, cut, points);
    } catch (error) {
      if (error instanceof StartError) return error;
      throw error;
    }
  }

  /** The path from a branch up to a cut, and then some points. Throws a `StartError` if it cannot be held. */
  planFrom(branch: Branch, cut: Cut, points: readonly StreamPoint[]): Revision {
    const { course } = this;
    const { time: start, stage, pause } = branch;
    const first = nextNumber(course.mark(cut.mark));
    const added = points.map((point, k): Entry => ({ point, number: first + k, isUsers: true }));
    const entries = [...course.marksBetween(stage.mark + 1, cut.mark), ...cut.entries, ...added];
    const path = this.read(pause ?? course.mark(stage.mark), entries);
    path.start = this.startAt(branch, path);
    const passages: TimedPassage[] = [];
    const planned = passagesOf(path, this.effort, this.workspace, this.progress);
    const trajectory = assemble(path, planned, this.progress, 0, (...timed) => passages.push(timed));
    const { pointTimes } = trajectory;
    const { stop, ...motion } = planMotionOf(path, trajectory);

    // A point counts as passed at its nearest approach, which may be before or after the change of chords.
    const passed = Math.min(course.markAt(start), cut.mark);
    const late = (pause ? [pause] : course.marksBetween(passed + 1, stage.mark)).map((mark) => ({ ...mark, time: 0 }));
    const timed = entries.map((entry, k) => ({ ...entry, place: placeOf(path, k + 1), time: pointTimes[k + 1] }));
    const ahead = [...late, ...timed.slice(Math.max(0, passed - stage.mark))];
    const users = ahead.filter(({ isUsers }) => isUsers);
    const plan = {
      start,
      ...motion,
      firstPoint: nextNumber(course.mark(passed)),
      pointTimes: Float64Array.from(users, ({ time }) => time),
      values: users.map(({ point }) => (isObject(point) ? (point as PathPoint).value : undefined)),
      isLast: false,
      startsInPause: pause !== undefined,
    };
    const stages = this.stagesOf(path, passages, branch, stop);
    stages.push(restingStage(start + motion.duration, stage.mark + entries.length, stop));
    const marks = ahead.map((mark) => ({ ...mark, time: start + mark.time }));
    const departure = { point: first - 1, position: placeOf(path, entries.length - added.length).slice() };
    return { plan, firstMark: passed + 1, marks, stages, departure };
  }

  private startAt(branch: Branch, path: Polyline): Start | undefined {
    const { course } = this;
    const { time, stage } = branch;
    const { units, unit, rounding, dofs } = path;
    if (course.isEmpty) {
      const rates = readRates(this.settings, dofs);
      return rates && startOf(path, rates);
    }
    if (isAtRest(branch) && stage.offset === 0) return undefined;
    const [state, last] = [course.stateAt(time), course.stateAt(stage.until)];
    const length = lengthOf(last.position.map((own, dof) => (own - state.position[dof]) / units[dof]));
    const [position, velocity, acceleration] = [state.position, state.velocity, state.acceleration].map((values) =>
      values.map((own, dof) => own / units[dof]),
    );
    // An axis that has come back to its line but for rounding is still again.
    nodeAt(path, stage.offset).forEach((onLine, dof) => {
      const way = Math.abs(velocity[dof]) * stage.stop + Math.abs(acceleration[dof]) * stage.stop ** 2;
      if (stage.stop > 0 && Math.abs(position[dof] - onLine) + way <= rounding)
        [position[dof], velocity[dof], acceleration[dof]] = [onLine, 0, 0];
    });
    const room = { radius: stage.radius / unit, length };
    return {
      position,
      velocity,
      acceleration,
      from: stage.offset,
      to: stage.offset + stage.nodes,
      senses: stage.senses,
      room,
    };
  }

  private stagesOf(path: Polyline, passages: readonly TimedPassage[], branch: Branch, stop: number): HeldStage[] {
    const { pointNodes, unit, axes, rounding } = path;
    const chords = passages.flatMap(([{ chords }]) => chords);
    const senses = chords.length > 0 ? sensesOf(path, chords, axes) : [];
    let [point, chord] = [0, 0];
    return passages.flatMap(([passage, start, end], index) => {
      const all = passage.stages();
      return all.map(({ time, turning, chord: own, radius }, k): HeldStage => {
        while (chords[chord] !== own) chord++;
        while (pointNodes[point + 1] <= own.from) point++;
        return {
          time: branch.time + (start + time),
          until: branch.time + Math.min(start + turning, k + 1 < all.length ? start + all[k + 1].time : end),
          rests: k === 0 && (index > 0 || !path.start),
          mark: branch.stage.mark + point,
          offset: own.from - pointNodes[point],
          nodes: own.to - own.from,
          isOnPath: radius === 0 && own.error <= rounding,
          radius: radius * unit,
          limits: path.demands[own.to].stated,
          senses: senses[chord],
          stop,
        };
      });
    });
  }
}
