import { SPLICE_WINDOW, STOP, TABLE_LEAD, type Factors } from '../../control/actions.js';
import type { Generators } from '../../control/generators.js';
import { JointState } from '../../control/joint-state.js';
import { curveStopCycles } from '../../control/runner.js';
import { Pace } from '../../control/speed/pace.js';
import { Playhead } from '../../control/speed/playhead.js';
import { TableGenerator } from '../../control/table-generator.js';
import { JOINTS } from '../../model.js';

/** The samples that fill a playhead's differences. */
const PRIMING = 4;
/** A joint may be this much faster than its limit, as in the rehearsal of the running motion. */
const SLACK = 1.03;

/** The rows of a table that come before its own path, and the state of the last. */
interface Lead {
  rows: number[];
  end: JointState;
}

/** A cycle of the running motion, whose positions are the rows of a table. */
interface Cue {
  forecast: Float64Array;
  from: number;
}

/**
 * The running motion from a cue on: as it is for SPLICE_WINDOW cycles, and then braked on its own path to a share of
 * its speed. It brakes under `factors` if that takes half the time of a stop, and so no more way, and else as a stop
 * does. Undefined if even that takes too long, or if the motion ends or meets a limit before.
 */
export function leadOf(generators: Generators, cue: Cue, speed: number, factors: Factors): Lead | undefined {
  return braked(generators, cue, speed, factors, 1 / 2) ?? braked(generators, cue, speed, STOP.factors, 1);
}

function braked(generators: Generators, cue: Cue, speed: number, factors: Factors, ofStop: number): Lead | undefined {
  const { forecast, from } = cue;
  const { bounds, endEffector } = generators;
  const table = new TableGenerator().seek(forecast, from - PRIMING);
  const [playhead, end] = [new Playhead(table), new JointState()];
  const { state } = playhead;
  playhead.start(table, end);
  playhead.step = 1;
  for (let count = 0; count < PRIMING + SPLICE_WINDOW; count++) playhead.advance();
  const rows = Array.from(forecast.subarray(JOINTS * from, JOINTS * (TABLE_LEAD + from + SPLICE_WINDOW + 1)));

  const pace = new Pace(state, bounds, endEffector);
  pace.limitTo(factors, false);
  pace.wanted = speed;
  const keepsLimits = (): boolean =>
    bounds.joints.every(({ minTarget, maxTarget, plan }, joint) => {
      const [position, velocity] = [state.position[joint], pace.speed * state.velocity[joint]];
      return position >= minTarget && position <= maxTarget && Math.abs(velocity) <= SLACK * plan.maxVelocity;
    });
  let cyclesLeft = ofStop * curveStopCycles(generators.stop.start(STOP, state).rampCycles);
  // It ends with a cycle at that speed, so that no change of speed is left in the acceleration.
  for (let steady = 0; steady < 2; steady = pace.speed === speed ? steady + 1 : 0) {
    pace.update();
    playhead.step = pace.speed;
    playhead.advance();
    if (table.done || --cyclesLeft < 0 || !keepsLimits()) return undefined;
    rows.push(...state.position);
  }
  end.position.set(state.position);
  end.velocity.set(state.velocity.map((rate) => speed * rate));
  end.acceleration.set(state.acceleration.map((rate) => speed * speed * rate));
  return { rows, end };
}
