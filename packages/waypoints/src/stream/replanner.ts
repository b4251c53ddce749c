import type { AxisLimits, PlayerLimits, Trajectory } from '@typev/otg';
import { sensesOf } from '../path/corridor/senses.js';
import { assemble } from '../path/motion/assemble.js';
import type { Passage } from '../path/motion/passage.js';
import { passagesOf } from '../path/planner.js';
import { nodeAt, type Polyline, type Start } from '../path/problem/polyline.js';
import type { PathPoint } from '../path/problem/problem.js';
import { PathProgress } from '../path/problem/progress.js';
import { readPath } from '../path/problem/read-path.js';
import { readRates, startOf } from '../path/problem/read-start.js';
import { lengthOf } from '../shared/capsule.js';
import { isObject } from '../shared/checks.js';
import { stoppingTime } from '../shared/limits.js';
import { Workspace } from '../shared/workspace.js';
import { isAtRest, type Branch } from './branches.js';
import {
  nextNumber,
  restingStep,
  ROW,
  type Course,
  type Cut,
  type Entry,
  type Mark,
  type Revision,
  type Step,
} from './course.js';
import type { StreamPoint, StreamSettings } from './settings.js';

function rowsOf(trajectory: Trajectory, dof: number, target: number): Float64Array {
  const segments = trajectory.segments(dof);
  const rows = new Float64Array(ROW * (segments.length + 1));
  segments.forEach(({ duration, position, velocity, acceleration, jerk }, k) =>
    rows.set([duration, position, velocity, acceleration, jerk], k * ROW),
  );
  rows[rows.length - ROW + 1] = target;
  return rows;
}

/** Points that repeat each other get the same. */
function placeOf(path: Polyline, point: number): Float64Array {
  const node = path.pointNodes[point];
  return node === path.demands.length - 1 ? path.target : nodeAt(path, node).map((own, dof) => own * path.units[dof]);
}

/** By axis: the widest limits of any stretch. */
function widestOf({ demands }: Polyline): AxisLimits[] {
  return [...new Set(demands.map(({ stated }) => stated))].reduce<AxisLimits[]>(
    (widest, stated) =>
      stated.map((own, dof) => {
        const { vMin, vMax, aMin, aMax, jMax } = widest[dof] ?? own;
        return {
          ...own,
          vMin: Math.min(vMin, own.vMin),
          vMax: Math.max(vMax, own.vMax),
          aMin: Math.min(aMin, own.aMin),
          aMax: Math.max(aMax, own.aMax),
          jMax: Math.max(jMax, own.jMax),
        };
      }),
    [],
  );
}

const playerLimits = (axes: readonly AxisLimits[]): PlayerLimits => ({
  minVelocity: axes.map(({ vMin }) => vMin),
  maxVelocity: axes.map(({ vMax }) => vMax),
  minAcceleration: axes.map(({ aMin }) => aMin),
  maxAcceleration: axes.map(({ aMax }) => aMax),
  maxJerk: axes.map(({ jMax }) => jMax),
});

/**
 * About how long a stop from the greatest velocities of a plan takes, under the limits at its end. It counts as no
 * briefer than the way through its tolerance, since the end shapes the motion from that far.
 */
function stopIn({ demands, gauges, units }: Polyline, segments: readonly Float64Array[]): number {
  const { stated, tolerance } = demands[demands.length - 1];
  const reached = stated.map((limits, dof) => {
    let [speed, gain] = [0, 0];
    for (let at = 0, rows = segments[dof]; at < rows.length; at += ROW) {
      speed = Math.max(speed, Math.abs(rows[at + 2]));
      gain = Math.max(gain, Math.abs(rows[at + 3]));
    }
    const isHeldBack = gauges.length > 0 && gain > 0;
    return { ...limits, vMin: 0, vMax: speed, ...(isHeldBack && { aMin: -gain, aMax: gain }) };
  });
  const speed = lengthOf(units.map((unit, dof) => reached[dof].vMax / unit));
  return Math.max(stoppingTime(reached), speed > 0 ? tolerance / speed : 0);
}

/** Plans the path from a branch of the course to rest at its end, as `planPath` does from a moving start. */
export class Replanner {
  private readonly progress = new PathProgress();
  private readonly workspace = new Workspace(this.progress.tick);

  constructor(
    private readonly settings: Omit<StreamSettings, 'start'>,
    private readonly effort: number,
    private readonly course: Course,
  ) {}

  /** The path from the place of a mark over some entries. Throws for a bad one. */
  read(first: Mark, entries: readonly Entry[]): Polyline {
    const points = [first.place, ...entries.map(({ point }) => point)];
    const numberOf = (index: number): number => (entries[index - 1] ?? first).number;
    return readPath({ ...this.settings, points }, this.progress, numberOf);
  }

  /** The path from a branch up to a cut, and then some points. Throws a `StartError` if it cannot be held. */
  planFrom(branch: Branch, cut: Cut, points: readonly StreamPoint[]): Revision {
    const { course } = this;
    const { time: start, step, pause } = branch;
    const first = nextNumber(course.mark(cut.mark));
    const added = points.map((point, k): Entry => ({ point, number: first + k, isUsers: true }));
    const entries = [...course.marksBetween(step.mark + 1, cut.mark), ...cut.entries, ...added];
    const path = this.read(pause ?? course.mark(step.mark), entries);
    path.start = this.startAt(branch, path);
    const passages: [Passage, number][] = [];
    const planned = passagesOf(path, this.effort, this.workspace, this.progress);
    const trajectory = assemble(path, planned, this.progress, 0, (passage, time) => passages.push([passage, time]));
    const { duration, pointTimes } = trajectory;
    const segments = Array.from(path.target, (target, dof) => rowsOf(trajectory, dof, target));

    // A point counts as passed at its nearest approach, which may be before or after the change of chords.
    const passed = Math.min(course.markAt(start), cut.mark);
    const late = (pause ? [pause] : course.marksBetween(passed + 1, step.mark)).map((mark) => ({ ...mark, time: 0 }));
    const timed = entries.map((entry, k) => ({ ...entry, place: placeOf(path, k + 1), time: pointTimes[k + 1] }));
    const ahead = [...late, ...timed.slice(Math.max(0, passed - step.mark))];
    const users = ahead.filter(({ isUsers }) => isUsers);
    const plan = {
      start,
      duration,
      segments,
      limits: playerLimits(widestOf(path)),
      firstPoint: nextNumber(course.mark(passed)),
      pointTimes: Float64Array.from(users, ({ time }) => time),
      values: users.map(({ point }) => (isObject(point) ? (point as PathPoint).value : undefined)),
      isLast: false,
      startsInPause: pause !== undefined,
    };
    const stop = stopIn(path, segments);
    const steps = this.stepsOf(path, passages, branch, stop);
    steps.push(restingStep(start + duration, step.mark + entries.length, stop));
    const marks = ahead.map((mark) => ({ ...mark, time: start + mark.time }));
    const departure = { point: first - 1, position: placeOf(path, entries.length - added.length).slice() };
    return { plan, firstMark: passed + 1, marks, steps, departure };
  }

  private startAt(branch: Branch, path: Polyline): Start | undefined {
    const { course } = this;
    const { time, step } = branch;
    const { units, unit, rounding, dofs } = path;
    if (course.isEmpty) {
      const rates = readRates(this.settings, dofs);
      return rates && startOf(path, rates);
    }
    if (isAtRest(branch) && step.offset === 0) return undefined;
    const [state, last] = [course.stateAt(time), course.stateAt(step.until)];
    const length = lengthOf(last.position.map((own, dof) => (own - state.position[dof]) / units[dof]));
    const [position, velocity, acceleration] = [state.position, state.velocity, state.acceleration].map((values) =>
      values.map((own, dof) => own / units[dof]),
    );
    // An axis that has come back to its line but for rounding is still again.
    nodeAt(path, step.offset).forEach((onLine, dof) => {
      const way = Math.abs(velocity[dof]) * step.stop + Math.abs(acceleration[dof]) * step.stop ** 2;
      if (step.stop > 0 && Math.abs(position[dof] - onLine) + way <= rounding)
        [position[dof], velocity[dof], acceleration[dof]] = [onLine, 0, 0];
    });
    const room = { radius: step.radius / unit, length };
    return {
      position,
      velocity,
      acceleration,
      from: step.offset,
      to: step.offset + step.nodes,
      senses: step.senses,
      room,
    };
  }

  private stepsOf(path: Polyline, passages: readonly [Passage, number][], branch: Branch, stop: number): Step[] {
    const { pointNodes, unit, axes, rounding } = path;
    const chords = passages.flatMap(([{ chords }]) => chords);
    const senses = chords.length > 0 ? sensesOf(path, chords, axes) : [];
    let [point, chord] = [0, 0];
    return passages.flatMap(([passage, start], index) => {
      const stages = passage.stages();
      return stages.map(({ time, chord: own, radius }, k): Step => {
        while (chords[chord] !== own) chord++;
        while (pointNodes[point + 1] <= own.from) point++;
        return {
          time: branch.time + (start + time),
          until: branch.time + (start + (stages[k + 1]?.time ?? passage.duration)),
          rests: k === 0 && (index > 0 || !path.start),
          mark: branch.step.mark + point,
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
