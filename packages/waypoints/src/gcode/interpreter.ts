import { Block } from './block.js';
import { CncEvents } from './cnc-events.js';
import { withoutComments } from './comments.js';
import { Coordinates } from './coordinates.js';
import { GcodeError, quoted } from './error.js';
import { Mover } from './mover.js';
import { commandIn, PrinterCommands, textCommandIn } from './printer-commands.js';
import { AXES, type GcodeOptions, type Listener } from './program.js';

/** Slicers put their settings into comments of many thousand characters. */
const LONGEST_LINE = 100_000;
/** A whole number of seconds from this up is more likely meant as milliseconds. */
const DOUBTFUL_DWELL = 10;

/** The number of a program, and the end-of-file mark of DOS. */
const WITHOUT_EFFECT = /^(O\s*\d+|\x1a+|)$/i;

/** Follows a program line by line, and tells a listener what it does. It never looks ahead. */
export class Interpreter {
  private line = 0;
  /** 'framed' is between two lines with a percent sign. */
  private stage: 'fresh' | 'running' | 'framed' | 'ended' = 'fresh';
  private readonly isPrinter: boolean;
  private readonly coordinates: Coordinates;
  private readonly mover: Mover;
  private readonly events: CncEvents;
  private readonly commands: PrinterCommands;

  constructor(
    private readonly options: Omit<GcodeOptions, 'axes'>,
    private readonly listener: Listener,
  ) {
    const start = AXES.map((axis) => options.start?.[axis] ?? 0);
    this.isPrinter = options.dialect === 'printer';
    this.coordinates = new Coordinates(start, listener);
    this.mover = new Mover(this.coordinates, this.isPrinter, listener);
    this.events = new CncEvents(this.isPrinter, listener);
    this.commands = new PrinterCommands(this.coordinates, this.mover, listener);
    listener.point({ position: start, line: 0, kind: 'start' });
  }

  /** Runs the next line, or throws a GcodeError. */
  read(written: string): void {
    const line = ++this.line;
    if (written.length > LONGEST_LINE) throw new GcodeError(line, `it has more than ${LONGEST_LINE} characters`);
    let text = written.trim();
    if (text === '' || text[0] === ';') return;
    if (this.stage === 'ended') {
      if (/^[/A-Z]/i.test(text)) this.listener.note('end', line, 'the program has ended, so the rest is not run');
      return;
    }
    if (text[0] === '/') {
      if (this.options.blockDelete) return;
      if (this.options.blockDelete === undefined)
        this.listener.note('slash', line, 'lines that start with / are run, as block delete is off');
      text = text.slice(1).trim();
    }
    if (this.run(text, line)) this.stage = 'ended';
  }

  /** Returns whether the program ends. */
  private run(text: string, line: number): boolean {
    const message = this.isPrinter ? textCommandIn(text, line) : undefined;
    const code = message ? text : withoutComments(text, line);
    if (WITHOUT_EFFECT.test(code)) return false;
    const { stage } = this;
    if (stage === 'fresh') this.stage = code === '%' ? 'framed' : 'running';
    if (code === '%') return stage === 'framed';
    const command = message ?? (this.isPrinter ? commandIn(code, line) : undefined);
    return command ? this.commands.run(command) : this.runBlock(new Block(code, line));
  }

  /** In LinuxCNC's order, whatever the order of the words. */
  private runBlock(block: Block): boolean {
    const { coordinates, mover } = this;
    const { g, m } = block;
    if (block.spaced) this.doubtSpaces(block, block.spaced);
    if (this.isPrinter) this.takePrinterModes(block);
    const dwell = g.get('once') === 4 ? this.dwellOf(block) : undefined;
    this.events.before(block);
    if (dwell !== undefined)
      this.listener.point({ position: [...coordinates.position], line: block.line, kind: 'dwell', dwell });
    const { unit } = coordinates;
    coordinates.setModes(block);
    mover.feed.read(block, unit, coordinates.unit);
    mover.setModes(block);
    // These pick entries of the tool table, or bound the spindle's speed.
    if (m.length > 0 || g.has('toolLength') || g.has('compensation') || g.has('spindle')) block.takeAll('DH');
    this.runOnce(block);
    // With axis words, a lathe's G50 sets offsets.
    if (!g.has('scaling') || g.has('motion')) mover.move(block);
    block.finish();
    return this.events.after(block);
  }

  /** The G words that take the axis words for themselves, and their relatives. */
  private runOnce(block: Block): void {
    const { coordinates, mover } = this;
    const code = block.g.get('once');
    if (code === undefined || code === 4 || code === 53) return;
    if (code === 28.1 || code === 30.1) return coordinates.storeHome(code);
    if (!Number.isInteger(code)) return coordinates.setShift(code, undefined);
    const [motion, isHoming] = [block.g.get('motion'), code === 28 || code === 30];
    if (motion !== undefined && !(isHoming && motion === 0))
      throw block.error(`G${motion} and G${code} cannot share the axis words of one line`);
    if (code === 10) return coordinates.setSystem(block);
    const words = coordinates.takeAxes(block);
    if (isHoming) {
      if (this.isPrinter) throw block.error(`on a printer, G${code} is read only as a G28 with a line of its own`);
      mover.rapid(coordinates.target(words), block.line);
      return mover.rapid(coordinates.home(code, words, block.line), block.line);
    }
    if (!words && !block.has('E')) throw block.error(`G${code} needs an axis word`);
    coordinates.setShift(code, words);
    if (code === 92) mover.extruder.reset(block);
  }

  /** M82 and M83 may share a line with other modes. A printer's other M words would take its words as their own. */
  private takePrinterModes(block: Block): void {
    if (block.g.get('distance') === 90) this.mover.extruder.hearAbsolute();
    for (const code of block.m.splice(0)) {
      if (code === 82 || code === 83) this.mover.extruder.setRelative(code === 83);
      else if (code <= 9 || code === 30) block.m.push(code);
      else throw block.error(`on a printer, M${code} needs a line of its own`);
    }
  }

  /** In seconds. */
  private dwellOf(block: Block): number {
    const { dwellUnit } = this.options;
    const value = block.takeMagnitude('P');
    if (this.isPrinter) return block.takeMagnitude('S') ?? (value ?? 0) / (dwellUnit === 's' ? 1 : 1000);
    if (value === undefined) throw block.error('G4 needs its time in a P word');
    if (!dwellUnit && Number.isInteger(value) && value >= DOUBTFUL_DWELL)
      this.listener.note(
        'dwell',
        block.line,
        `G4 P${value} is read as seconds; if it is not, set the dwell unit to ms`,
      );
    return dwellUnit === 'ms' ? value / 1000 : value;
  }

  private doubtSpaces(block: Block, word: string): void {
    if (this.isPrinter) throw block.error(`${quoted(word)} has a space in its number, where a printer stops reading`);
    this.listener.note('spaces', block.line, `${quoted(word)} is read as one number, without its spaces`);
  }
}
