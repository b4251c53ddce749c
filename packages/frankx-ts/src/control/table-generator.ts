import { CYCLE, JOINTS } from '../model.js';
import type { Generator } from './generator.js';
import { SampledJoints, type JointState } from './joint-state.js';
import { TABLE_LEAD, type TableAction } from './actions.js';

/** How far the arm may have drifted from a table while that was computed, in rad and rad/s. */
const MAX_POSITION_GAP = 0.005;
const MAX_VELOCITY_GAP = 0.2;
/** A forecast repeats the loop's own calculation. A step of this many radians is a jerk of 0.2 rad/s³. */
const SAME_POSITION = 1e-10;

/** Plays positions that were computed ahead. */
export class TableGenerator implements Generator {
  readonly position = new Float64Array(JOINTS);
  /** The table at the cycle in which it was entered. */
  readonly entry = new SampledJoints();
  done = false;
  readonly problem = undefined;
  private rows: Float64Array = new Float64Array(JOINTS);
  private row = 0;

  /** The cycles since the start of the table. */
  get played(): number {
    return this.row - TABLE_LEAD;
  }

  /** Goes to some cycles after the start of a table. */
  seek(rows: Float64Array, played: number): this {
    this.rows = rows;
    this.row = TABLE_LEAD;
    this.advance(played);
    return this;
  }

  /** Enters the table where it would be by now. False if the arm is too far from there to be steered onto it. */
  start(action: TableAction, start: JointState): boolean {
    const late = Number.isNaN(action.startClock) ? 0 : start.clock[0] - action.startClock;
    this.rows = action.rows;
    this.row = Math.min(late, this.rows.length / JOINTS) - 1;
    for (let i = 0; i <= TABLE_LEAD; i++) {
      this.advance(1);
      this.entry.push(this.position, 1);
    }
    for (let joint = 0; joint < JOINTS; joint++) {
      const velocity = this.entry.velocity[joint] + (this.entry.acceleration[joint] * CYCLE) / 2;
      if (Math.abs(this.position[joint] - start.position[joint]) > MAX_POSITION_GAP) return false;
      if (Math.abs(velocity - start.velocity[joint]) > MAX_VELOCITY_GAP) return false;
    }
    return true;
  }

  /** Enters a table that continues a motion, which is at `position` by now. False unless the table is there too. */
  join(rows: Float64Array, played: number, position: Float64Array): boolean {
    this.seek(rows, played);
    for (let joint = 0; joint < JOINTS; joint++)
      if (!(Math.abs(this.position[joint] - position[joint]) <= SAME_POSITION)) return false;
    return true;
  }

  advance(cycles: number): void {
    const last = this.rows.length / JOINTS - 1;
    this.row = Math.min(this.row + cycles, last) | 0;
    this.done = this.row === last;
    for (let joint = 0; joint < JOINTS; joint++) this.position[joint] = this.rows[this.row * JOINTS + joint];
  }
}
