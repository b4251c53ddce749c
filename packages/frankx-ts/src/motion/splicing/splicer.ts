// A path takes long to plan, and the arm moves on. So it is planned from a cycle of the running motion that lies ahead.
import { SPLICE_WINDOW, TABLE_LEAD, type Factors, type TableAction } from '../../control/actions.js';
import type { Generators } from '../../control/generators.js';
import type { JointState } from '../../control/joint-state.js';
import { JOINTS } from '../../model.js';
import { JointWaypointMotion } from '../joint-motions.js';
import type { Prepared } from '../rehearsal.js';
import type { TablePlanner, Verdict, WaypointMotion } from '../waypoints/table-planner.js';
import { Aim } from './aim.js';
import { leadOf } from './lead.js';
import type { Attempt, Running } from './running.js';

/** The shares of its speed that the arm may be braked to. The second takes a cruising arm just off its limit. */
const SPEEDS = [1, 0.96, 0.88, 0.8, 0.7, 0.6, 0.5, 0.42, 0.35, 0.29, 0.24, 0.19, 0.15, 0.12, 0.09, 0.07, 0.05, 0.03];
/** After a plan has failed, the next starts with this share of its speed. */
const CAUTION = 0.6;
/** The plans that are tried for one cycle, and the cycles that are tried. */
const MOST_PLANS = 3;
const MOST_ATTEMPTS = 2;
/** In cycles: more than any stop takes, and between the positions that show where the arm is heading. */
const LONGEST_LEAD = 1000;
const STRIDE = 10;

/** Cancels a plan whose cycle has passed. */
class TooLate extends Error {}

/** Joins a waypoint motion to the running one. */
export class Splicer {
  constructor(
    private readonly generators: Generators,
    private readonly tables: TablePlanner,
  ) {}

  /** Undefined if the arm has to stop first. Offsets count from `origin`. The caller ends an attempt that succeeds. */
  splice(
    motion: WaypointMotion,
    factors: Factors,
    now: JointState,
    origin: JointState,
    running: Running,
  ): Prepared | undefined {
    const aim = Aim.of(this.generators, motion, factors, origin);
    // A retreat is not kept waiting, not even for a forecast.
    if (!aim?.isApproachedBy([now.position, now.extrapolate(new Float64Array(JOINTS), 1)])) return undefined;
    const kind = motion instanceof JointWaypointMotion ? 'joint' : 'tool';
    for (let count = 0; count < MOST_ATTEMPTS; count++) {
      const attempt = running.beginAttempt(kind);
      if (!attempt) break;
      const end = attempt.from + SPLICE_WINDOW;
      const forecast = running.forecast(this.generators, end + LONGEST_LEAD);
      if (!forecast || !aim.isApproachedBy(positionsIn(forecast, attempt.played, end))) break;
      const onProgress = (): void => {
        if (!running.isInTime(attempt)) throw new TooLate();
      };
      let hasPlanned = false;
      try {
        const joined = this.joined(aim, forecast, attempt, (start) => {
          hasPlanned = true;
          return this.tables.fit(motion, factors, start, { origin, onProgress });
        });
        if (joined && running.isInTime(attempt)) return joined;
        running.endAttempt(hasPlanned);
        if (!joined) break;
      } catch (error) {
        running.endAttempt();
        if (!(error instanceof TooLate)) throw error;
      }
    }
    running.endAttempt(false);
    return undefined;
  }

  /** From the highest speed at which the first line can be entered. */
  private joined(
    aim: Aim,
    forecast: Float64Array,
    { run, from }: Attempt,
    plan: (start: JointState) => Verdict,
  ): Prepared | undefined {
    let [plans, most] = [0, 1];
    for (const speed of SPEEDS) {
      const lead = speed <= most && leadOf(this.generators, { forecast, from }, speed, aim.factors);
      if (!lead || !aim.admits(lead.end)) continue;
      const verdict = plan(lead.end);
      if (typeof verdict === 'string') {
        most = ++plans < MOST_PLANS ? CAUTION * speed : 0;
        continue;
      }
      const path = verdict();
      const table = path.action as TableAction;
      // The path's first rows, up to its start, give way to the lead.
      const rows = new Float64Array(lead.rows.length + table.rows.length - JOINTS * (TABLE_LEAD + 1));
      rows.set(table.rows, rows.length - table.rows.length);
      rows.set(lead.rows);
      return { ...path, action: { ...table, rows, splice: { run, from } } };
    }
    return undefined;
  }
}

/** Samples of a table between two cycles, both included. */
function positionsIn(rows: Float64Array, from: number, to: number): Float64Array[] {
  const last = rows.length / JOINTS - 1;
  return Array.from({ length: Math.ceil((to - from) / STRIDE) + 1 }, (_, k) => {
    const row = Math.min(TABLE_LEAD + Math.min(from + k * STRIDE, to), last);
    return rows.subarray(JOINTS * row, JOINTS * (row + 1));
  });
}
