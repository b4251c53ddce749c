import { invalid } from '../errors.js';
import type { Input } from '../problem/input.js';
import { CURRENT_ACCELERATION_ROW, CURRENT_VELOCITY_ROW } from '../problem/packed-problem.js';
import { State } from '../trajectory/state.js';
import { Trajectory } from '../trajectory/trajectory.js';

/** What one control cycle commands: the state at `time` on `trajectory`. */
export class Output extends State {
  readonly trajectory: Trajectory;
  /** Whether this cycle planned anew. */
  newCalculation = false;

  constructor(readonly dofs: number) {
    super(dofs);
    this.trajectory = new Trajectory(dofs);
  }

  /** Makes this state the input's current state, for the next cycle. */
  passToInput(input: Input): void {
    if (input.dofs !== this.dofs) throw invalid('input.dofs', input.dofs, `must be the output's ${this.dofs}`);
    this.writeAsCurrent(input.values);
  }

  /** @internal */
  writeAsCurrent(values: Float64Array): void {
    const { dofs, position, velocity, acceleration } = this;
    for (let dof = 0; dof < dofs; dof++) {
      values[dof] = position[dof];
      values[CURRENT_VELOCITY_ROW * dofs + dof] = velocity[dof];
      values[CURRENT_ACCELERATION_ROW * dofs + dof] = acceleration[dof];
    }
  }
}
