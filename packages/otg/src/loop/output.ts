import { invalidInput } from '../errors.js';
import type { Input } from '../problem/input.js';
import { State } from '../trajectory/state.js';
import { Trajectory } from '../trajectory/trajectory.js';
import { setCurrentState } from './packed-edits.js';

/** What one control cycle commands: the state at `time` on `trajectory`. */
export class Output extends State {
  /** The motion that the loop is following. */
  readonly trajectory: Trajectory;
  /** Whether this cycle planned anew. */
  newCalculation = false;

  constructor(readonly dofs: number) {
    super(dofs);
    this.trajectory = new Trajectory(dofs);
  }

  /** Makes this state the input's current state, for the next cycle. */
  passToInput(input: Input): void {
    if (input.dofs !== this.dofs) throw invalidInput('input.dofs', input.dofs, `must be the output's ${this.dofs}`);
    setCurrentState(input.packed, this);
  }
}
