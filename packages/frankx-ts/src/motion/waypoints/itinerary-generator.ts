import { State, type Trajectory } from '@typev/otg';
import type { Generator } from '../../control/generator.js';
import { UNREACHABLE, type ToolPath } from '../../control/tool-path.js';
import { CYCLE, JOINTS } from '../../model.js';
import type { Itinerary } from './itinerary.js';

/** Plays the trajectories of the stages, whose axes are the joints or, with a `path`, Cartesian coordinates. */
export class ItineraryGenerator implements Generator {
  readonly state = new State(JOINTS);
  readonly position: Float64Array;
  readonly duration: number;
  done = false;
  problem: string | undefined;
  private cycles = 0;
  private stage = 0;
  private stageStart = 0;

  constructor(
    private readonly itinerary: Itinerary,
    private readonly trajectories: readonly Trajectory[],
    readonly path: ToolPath | undefined,
  ) {
    this.position = path ? path.joints : this.state.position;
    this.duration = trajectories.reduce((sum, { duration }) => sum + duration, 0);
  }

  advance(cycles: number): void {
    const { itinerary, trajectories, path, state } = this;
    const time = (this.cycles += cycles) * CYCLE;
    this.done = time >= this.duration;
    while (this.stage + 1 < trajectories.length && time >= this.stageStart + trajectories[this.stage].duration) {
      this.stageStart += trajectories[this.stage++].duration;
    }
    const trajectory = trajectories[this.stage];
    trajectory.at(this.done ? trajectory.duration : time - this.stageStart, state);
    if (!path) return;
    path.origin.set(itinerary.stages[this.stage].origin ?? path.origin);
    for (let axis = 0; axis < JOINTS; axis++) state.position[axis] /= itinerary.weights[axis];
    if (!path.moveTo(state.position)) this.problem = UNREACHABLE;
  }
}
