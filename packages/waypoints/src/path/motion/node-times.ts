import { State, type Trajectory } from '@typev/otg';
import { SUM_ROUNDING } from '@typev/profiles';
import type { Capsule } from '../../shared/capsule.js';
import { lineOf } from '../corridor/simplify.js';
import { nodeAt, type Polyline } from '../problem/polyline.js';
import type { Passage } from './passage.js';

/** Enough for bisection alone to reach rounding. */
const MAX_STEPS = 64;
const APPROACH_STEPS = 12;

/** A passage, and when it starts and ends in the whole trajectory. */
export interface Visit extends Pick<Passage, 'chords' | 'handovers'> {
  start: number;
  end: number;
}

/** Finds the times at which a finished trajectory passes the nodes of its path. */
class Timekeeper {
  private readonly state = new State(this.path.dofs);
  private readonly offset = new Float64Array(this.path.dofs);

  constructor(
    private readonly path: Polyline,
    private readonly trajectory: Trajectory,
  ) {}

  /** From a time near a vertex to that of the nearest approach, by steps that each get closer. */
  nearestApproach(node: number, near: number, earliest: number, latest: number): number {
    const vertex = nodeAt(this.path, node);
    let [time, least, step] = [near, Infinity, 0];
    for (let n = 0; n < APPROACH_STEPS; n++) {
      const trial = Math.max(earliest, Math.min(latest, time + step));
      const { position, velocity } = this.sample(trial);
      let [squared, closing, speed] = [0, 0, 0];
      for (let dof = 0; dof < vertex.length; dof++) {
        const way = vertex[dof] - position[dof];
        squared += way * way;
        closing += way * velocity[dof];
        speed += velocity[dof] * velocity[dof];
      }
      if (squared < least) [time, least, step] = [trial, squared, closing / speed || 0];
      else step /= 4;
    }
    return time;
  }

  /** When the motion is level with a node, as seen along a chord: Newton's method, held in a bracket. */
  levelTime(node: number, chord: Capsule, earliest: number, latest: number): number {
    const { path, offset } = this;
    chord.measure(path.position, node * path.dofs, offset, 0);
    const { foot } = chord;
    let [low, high, time] = [earliest, latest, earliest];
    for (let n = 0; n < MAX_STEPS; n++) {
      const { position, velocity } = this.sample(time);
      chord.measure(position, 0, offset, 0);
      const ahead = foot - chord.along;
      if (ahead > 0) low = time;
      else high = time;
      let speed = 0;
      for (let dof = 0; dof < offset.length; dof++) speed += velocity[dof] * chord.direction[dof];
      // A time resolves only so much of the whole duration.
      if (low === high || Math.abs(ahead) <= path.rounding + SUM_ROUNDING * this.trajectory.duration * Math.abs(speed))
        break;
      const newton = time + ahead / speed;
      time = newton > low && newton < high ? newton : (low + high) / 2;
    }
    return time;
  }

  private sample(time: number): State {
    const { position, velocity } = this.trajectory.at(time, this.state);
    for (let dof = 0; dof < position.length; dof++) {
      position[dof] /= this.path.units[dof];
      velocity[dof] /= this.path.units[dof];
    }
    return this.state;
  }
}

/** By node: a time at which the motion is within the tolerance of it. They never decrease. */
export function nodeTimes(path: Polyline, trajectory: Trajectory, visits: readonly Visit[]): Float64Array {
  const keeper = new Timekeeper(path, trajectory);
  const times = new Float64Array(path.demands.length);
  for (const { chords, handovers, start, end } of visits) {
    let time = start;
    chords.forEach(({ from, to }, k) => {
      const handover = handovers.at(k);
      const within = (elapsed: number): number => Math.max(time, Math.min(end, start + elapsed));
      times[to] = handover
        ? keeper.nearestApproach(to, within(handover.time), within(handover.earliest), within(handover.latest))
        : end;
      const line = to > from + 1 ? lineOf(path, from, to) : undefined;
      for (let node = from + 1; line && node < to; node++)
        times[node] = time = keeper.levelTime(node, line, time, times[to]);
      time = times[to];
    });
  }
  return times;
}
