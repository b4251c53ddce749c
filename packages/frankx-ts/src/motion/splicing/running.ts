import { TABLE_LEAD, type Action } from '../../control/actions.js';
import type { Generators } from '../../control/generators.js';
import { PLAYING, Playing } from '../../control/playing.js';
import { JOINTS } from '../../model.js';

/** In cycles of the robot: what planning is taken to need until it has been measured, and the bounds of that. */
const FIRST_LOOKAHEAD = { joint: 150, tool: 600 };
const LOOKAHEAD = { least: 30, most: 2000 };
/** A lookahead is this many times what the last plan took. It shrinks by no more than that share at a time. */
const RESERVE = 1.6;
const SHRINKING = 0.75;
/** A motion is calculated again from its start. One that has lasted more cycles is slow, and stops quickly. */
const LONGEST_REPLAY = 30_000;

type Kind = keyof typeof FIRST_LOOKAHEAD;

/** An attempt to take over at the cycle `from`, and what `Playing` said when it began. */
export interface Attempt {
  kind: Kind;
  run: number;
  played: number;
  speed: number;
  from: number;
}

/** The motion that the loop is playing, as the caller's thread sees it. One serves a whole connection. */
export class Running {
  /** How far ahead a takeover has to lie, for a path of the joints or of the tool to be planned in time. */
  readonly lookahead = { ...FIRST_LOOKAHEAD };
  private readonly playing = new Playing();
  private attempt: Attempt | undefined;

  /** @param read fills in what the loop has last published. @param actionOf finds a step of a task. */
  constructor(
    private readonly read: (bytes: Uint8Array) => void,
    private readonly actionOf: (task: number, step: number) => Action | undefined,
  ) {}

  /** Chooses the cycle for a takeover. Undefined if the course of the arm cannot be foreseen. */
  beginAttempt(kind: Kind): Attempt | undefined {
    const values = this.look();
    const [run, played, speed] = [values[PLAYING.run], values[PLAYING.played], values[PLAYING.speed]];
    const from = played + Math.ceil(speed * this.lookahead[kind]) + TABLE_LEAD;
    return (this.attempt = run < 0 ? undefined : { kind, run, played, speed, from });
  }

  /** Whether the loop has not passed that cycle yet, nor left its course. */
  isInTime({ run, from }: Attempt): boolean {
    const values = this.look();
    return values[PLAYING.run] === run && values[PLAYING.played] <= from;
  }

  /** Learns from the time that the attempt has taken. One that planned nothing only wears off a long lookahead. */
  endAttempt(hasPlanned = true): void {
    const { attempt, lookahead } = this;
    this.attempt = undefined;
    const values = attempt && this.look();
    if (!attempt || values?.[PLAYING.run] !== attempt.run) return;
    const { kind, played, speed } = attempt;
    const needed = hasPlanned
      ? LOOKAHEAD.least + (RESERVE * (values[PLAYING.played] - played)) / speed
      : Math.min(lookahead[kind], FIRST_LOOKAHEAD[kind]);
    lookahead[kind] = Math.min(Math.max(needed, SHRINKING * lookahead[kind]), LOOKAHEAD.most);
  }

  /** The motion of the attempt that has just begun, as the rows of a table, up to a cycle or to its end. */
  forecast(generators: Generators, until: number): Float64Array | undefined {
    const { values, start, interruption } = this.playing;
    const action = this.actionOf(values[PLAYING.task], values[PLAYING.step]);
    if (action?.kind === 'table') return action.rows;
    if (
      !action ||
      action.kind === 'tracking' ||
      action.kind === 'impedance' ||
      action.kind === 'replan' ||
      until > LONGEST_REPLAY
    )
      return undefined;
    const generator = generators.start(action, start, values[PLAYING.interrupts] ? interruption : undefined);
    const rows = new Float64Array(JOINTS * (TABLE_LEAD + until + 1));
    let end = 0;
    for (; end <= JOINTS * TABLE_LEAD; end += JOINTS) rows.set(start.position, end);
    for (; end < rows.length && !generator.done; end += JOINTS) {
      generator.advance(1);
      if (generator.problem !== undefined) break;
      rows.set(generator.position, end);
    }
    return rows.subarray(0, end);
  }

  private look(): Float64Array {
    this.read(this.playing.bytes);
    return this.playing.values;
  }
}
