// From a trajectory to a table of joint positions.
import { OtgError, State, type Trajectory } from '@typev/otg';
import { TABLE_LEAD, type Factors } from '../../control/actions.js';
import type { Generator } from '../../control/generator.js';
import type { JointState } from '../../control/joint-state.js';
import { UNREACHABLE } from '../../control/tool-path.js';
import { refusal } from '../../errors.js';
import { CYCLE, JOINTS } from '../../model.js';
import type { Prepared } from '../rehearsal.js';

/** From the axes of a trajectory to the joints. False if the arm cannot follow. */
export type ToJoints = (axes: Float64Array) => Float64Array | false;

/** The trajectory, or why there is none. */
export function tryToPlan<T>(plan: () => T): T | string {
  try {
    return plan();
  } catch (error) {
    if (error instanceof OtgError) return error.message;
    throw error;
  }
}

/** Plays a trajectory at a share of its speed, or only tells why there is none. */
export function playback(trajectory: Trajectory | string, toJoints: ToJoints = (axes) => axes, speed = 1) {
  const state = new State(JOINTS);
  const [problem, duration] =
    typeof trajectory === 'string' ? [trajectory, 0] : [undefined, trajectory.duration / speed];
  let count = 0;
  function advance(cycles: number): void {
    const time = (count += cycles) * CYCLE;
    player.done = time >= duration;
    const joints = toJoints((trajectory as Trajectory).at(Math.min(time, duration) * speed, state).position);
    if (joints) player.position = joints;
    else player.problem = UNREACHABLE;
  }
  const player = { state, position: state.position, done: false, problem, duration, advance };
  return player;
}

/** Plays one part after the other. They pass through `states`, from the first. */
export function tabulate(
  parts: (() => Generator)[],
  factors: Factors,
  states: JointState[],
  slowed: boolean,
): Prepared {
  const [rows, start] = [Array<number>(), states[0]];
  for (let row = -TABLE_LEAD; row <= 0; row++) rows.push(...start.extrapolate(new Float64Array(JOINTS), row));
  for (const part of parts) {
    for (const generator = part(); !generator.done; rows.push(...generator.position)) {
      generator.advance(1);
      if (generator.problem !== undefined) throw refusal(generator.problem);
    }
  }
  const startClock = start.atRest ? NaN : start.clock[0];
  const table = { rows: Float64Array.from(rows), startClock, splice: undefined };
  return { action: { kind: 'table', ...table, course: 'curve', factors }, slowed, states: () => states };
}
