import { State, type Trajectory } from '@typev/otg';
import type { Generator } from '../../control/generator.js';
import { UNREACHABLE, type ToolPath } from '../../control/tool-path.js';
import { CYCLE, JOINTS } from '../../model.js';
import type { Route } from './route.js';

/** Plays the trajectories of a route's legs, whose axes are the joints or, with a `path`, Cartesian coordinates. */
export class RouteGenerator implements Generator {
  readonly rates = new State(JOINTS);
  readonly position: Float64Array;
  readonly duration: number;
  done = false;
  problem: string | undefined;
  private cycles = 0;
  private leg = 0;
  private legStart = 0;

  constructor(
    private readonly route: Route,
    private readonly trajectories: readonly Trajectory[],
    readonly path: ToolPath | undefined,
  ) {
    this.position = path ? path.joints : this.rates.position;
    this.duration = trajectories.reduce((sum, { duration }) => sum + duration, 0);
  }

  advance(cycles: number): void {
    const { route, trajectories, path, rates } = this;
    const time = (this.cycles += cycles) * CYCLE;
    this.done = time >= this.duration;
    while (this.leg + 1 < trajectories.length && time >= this.legStart + trajectories[this.leg].duration) {
      this.legStart += trajectories[this.leg++].duration;
    }
    const trajectory = trajectories[this.leg];
    trajectory.at(this.done ? trajectory.duration : time - this.legStart, rates);
    if (!path) return;
    path.origin.set(route.legs[this.leg].origin ?? path.origin);
    for (let axis = 0; axis < JOINTS; axis++) rates.position[axis] /= route.weights[axis];
    if (!path.moveTo(rates.position)) this.problem = UNREACHABLE;
  }
}
