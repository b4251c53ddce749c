// The M, S and T words of a line, as LinuxCNC and Grbl mean them.
import type { Block } from './block.js';
import { AXES, type Listener } from './program.js';

/** These come after the move of their line. */
const PROGRAM_STOPS = [0, 1, 2, 30, 60];
const ENDS = [2, 30];
const SPINDLE = [3, 4, 5];
const TOOL_CHANGE = 6;
/** Coolant, switches for the overrides, and outputs that go with the motion. For any other the machine stops. */
const IN_PASSING = [7, 8, 9, 48, 49, 50, 51, 52, 53, 62, 63, 67];
const WITHOUT_WORDS = [...PROGRAM_STOPS, ...SPINDLE, TOOL_CHANGE, 7, 8, 9, 48, 49];
/** Subroutines, and the words that restore modes. */
const REFUSED = [72, 73, 97, 98, 99];

/** A tool is changed before the spindle starts, and the rest follows. */
const rankOf = (code: number): number => (code === TOOL_CHANGE ? 0 : SPINDLE.includes(code) ? 1 : 2);

/** Turns those words into events, and into stops. */
export class CncEvents {
  constructor(
    private readonly isPrinter: boolean,
    private readonly listener: Listener,
  ) {}

  /** What comes before the dwell and the move of a line. */
  before(block: Block): void {
    const { m, line } = block;
    const power = block.has('S') ? block.takeAll('S') : undefined;
    const tool = block.has('T') ? block.takeAll('T') : undefined;
    if (power && !m.some((code) => SPINDLE.includes(code))) this.listener.event({ line, code: 'S', words: power });
    if (tool && !m.includes(TOOL_CHANGE)) {
      // A mill only gets the tool ready.
      if (this.isPrinter) this.listener.stop();
      this.listener.event({ line, code: 'T', words: tool });
    }
    for (const code of m.filter((own) => !PROGRAM_STOPS.includes(own)).sort((a, b) => rankOf(a) - rankOf(b))) {
      if (REFUSED.includes(code))
        throw block.error(`M${code} belongs to subroutines, which are not read; post the program without them`);
      const own = code === TOOL_CHANGE ? tool : SPINDLE.includes(code) ? power : this.wordsOf(code, block);
      if (!IN_PASSING.includes(code)) this.listener.stop();
      this.listener.event({ line, code: `M${code}`, words: own ?? {} });
    }
  }

  /** What comes after the move. Returns whether the program ends. */
  after({ m, line }: Block): boolean {
    for (const code of m.filter((own) => PROGRAM_STOPS.includes(own))) {
      this.listener.stop();
      this.listener.event({ line, code: `M${code}`, words: {} });
    }
    return m.some((code) => ENDS.includes(code));
  }

  private wordsOf(code: number, block: Block): Record<string, number> | undefined {
    if (WITHOUT_WORDS.includes(code)) return undefined;
    const axis = AXES.find((letter) => letter !== 'E' && block.has(letter));
    if (axis && !IN_PASSING.includes(code) && !block.g.has('motion'))
      throw block.error(
        `${axis}${block.take(axis)} may be a move or belong to M${code}; add G0 or G1, or set the dialect to printer`,
      );
    const isDwell = block.g.get('once') === 4;
    return block.takeAll(isDwell ? 'QLE' : block.g.has('motion') ? 'PQLE' : 'PQLER');
  }
}
