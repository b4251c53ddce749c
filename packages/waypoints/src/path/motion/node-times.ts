import { State, type Trajectory } from '@typev/otg';
import { SUM_ROUNDING } from '@typev/profiles';
import type { Capsule } from '../../shared/capsule.js';
import { lineOf } from '../corridor/simplify.js';
import type { Polyline } from '../problem/polyline.js';
import type { PathProgress } from '../problem/progress.js';
import type { Passage } from './passage.js';

/** Enough for bisection to reach rounding, with a step of Newton's between each two. */
const MAX_STEPS = 128;
const APPROACH_STEPS = 12;
/** The search for the nearest approach ends with a step that is this share of the distance. */
const NEAR_ENOUGH = 1e-4;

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
    const { position: nodes, dofs } = this.path;
    let time = Math.max(earliest, Math.min(latest, near));
    let least = Infinity;
    for (let n = 0, step = 0; n < APPROACH_STEPS; n++) {
      const trial = Math.max(earliest, Math.min(latest, time + step));
      this.state.time = trial;
      const { position, velocity } = this.sample();
      let squared = 0;
      let closing = 0;
      let speed = 0;
      for (let dof = 0; dof < dofs; dof++) {
        const way = nodes[node * dofs + dof] - position[dof];
        squared += way * way;
        closing += way * velocity[dof];
        speed += velocity[dof] * velocity[dof];
      }
      if (squared < least) {
        time = trial;
        least = squared;
        step = closing / speed || 0;
      } else step /= 4;
      if (step * step * speed <= NEAR_ENOUGH ** 2 * least) break;
    }
    return time;
  }

  /** When the motion is level with a node, as seen along a chord: Newton's method, held in a bracket. */
  levelTime(node: number, chord: Capsule, earliest: number, latest: number): number {
    const { path, offset } = this;
    chord.measure(path.position, node * path.dofs, offset, 0);
    const { foot } = chord;
    let low = earliest;
    let high = latest;
    let time = earliest;
    for (let n = 0, step = Infinity; n < MAX_STEPS; n++) {
      this.state.time = time;
      const { position, velocity } = this.sample();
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
      // Steps that do not shrink can go from one end of the bracket to the other for ever.
      const next = newton > low && newton < high && Math.abs(newton - time) <= step / 2 ? newton : (low + high) / 2;
      step = Math.abs(next - time);
      time = next;
    }
    return time;
  }

  private sample(): State {
    this.trajectory.sample(this.state);
    const { position, velocity } = this.state;
    for (let dof = 0; dof < position.length; dof++) {
      position[dof] /= this.path.units[dof];
      velocity[dof] /= this.path.units[dof];
    }
    return this.state;
  }
}

/** By node: a time at which the motion is within the tolerance of it. They never decrease. */
export function nodeTimes(
  path: Polyline,
  trajectory: Trajectory,
  visits: readonly Visit[],
  progress: PathProgress,
): Float64Array {
  const keeper = new Timekeeper(path, trajectory);
  const times = new Float64Array(path.demands.length);
  const line = lineOf(path, 0, 0);
  for (const { chords, handovers, start, end } of visits) {
    for (let k = 0; k < chords.length; k++) {
      const { from, to } = chords[k];
      const begun = k === 0 ? start : times[from];
      times[to] = end;
      if (k < handovers.length) {
        const earliest = Math.max(begun, Math.min(end, start + handovers[k].earliest));
        const latest = Math.max(begun, Math.min(end, start + handovers[k].latest));
        times[to] = keeper.nearestApproach(to, start + handovers[k].time, earliest, latest);
      }
      if (to > from + 1) lineOf(path, from, to, line);
      for (let node = from + 1; node <= to; node++) {
        if (node < to) times[node] = keeper.levelTime(node, line, Math.max(begun, times[node - 1]), times[to]);
        progress.tick();
      }
    }
  }
  return times;
}
