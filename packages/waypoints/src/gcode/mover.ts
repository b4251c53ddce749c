import { Arcs } from './arcs.js';
import type { Block } from './block.js';
import type { AxisWords, Coordinates } from './coordinates.js';
import { Extruder } from './extruder.js';
import { Feed } from './feed.js';
import { AXES, EXTRUDER, isLinear, isRotary, type GcodePoint, type Listener } from './program.js';

/** Turns the moves of a program into points. */
export class Mover {
  readonly feed: Feed;
  readonly extruder: Extruder;
  /** Those of a printer's M204, in mm/s²: with filament, without it, and of the filament alone. */
  readonly accelerations: { printing?: number; travel?: number; retraction?: number } = {};
  private readonly arcs: Arcs;
  /** The G words that hold until another of their group comes. */
  private motion: number | undefined;
  private blending = 64;
  private tolerance: number | undefined;
  /** The sign of the extruder's last move. */
  private direction = 0;

  constructor(
    private readonly coordinates: Coordinates,
    private readonly isPrinter: boolean,
    private readonly listener: Listener,
  ) {
    this.feed = new Feed(isPrinter, listener);
    this.extruder = new Extruder(coordinates, listener);
    this.arcs = new Arcs(coordinates);
  }

  setModes(block: Block): void {
    const { g } = block;
    this.arcs.setModes(block);
    this.motion = g.get('motion') ?? (g.has('cycle') ? undefined : this.motion);
    const blending = g.get('blending');
    if (blending === undefined) return;
    this.blending = blending;
    this.tolerance = undefined;
    if (blending !== 64) return;
    // P0 asks for no tolerance. Q lets a controller merge short lines, which the planner does within P.
    this.tolerance = (block.takeMagnitude('P') ?? 0) * this.coordinates.unit || undefined;
    block.takeMagnitude('Q');
  }

  /** The G0, G1, G2 or G3 of a line, if it has one or continues one. */
  move(block: Block): void {
    const { coordinates, motion, isPrinter } = this;
    const isArc = motion === 2 || motion === 3;
    const words = coordinates.takeAxes(block);
    if (!words && !block.has('E') && !(isArc && this.arcs.isDescribedBy(block))) return;
    if (motion === undefined) throw block.error('these axis words need G0, G1, G2 or G3, here or before');
    const target = this.targetOf(block, words);
    const point: GcodePoint = { position: target, line: block.line, kind: motion === 0 ? 'rapid' : 'feed' };
    if (isArc) this.bend(point, block, motion);
    const moved = AXES.filter((_, axis) => target[axis] !== coordinates.position[axis]);
    if (!isArc && moved.length === 0) return;
    const travels = isArc || moved.some(isLinear);
    if (motion !== 0 || isPrinter) this.feed.apply(point, !travels && moved.some(isRotary), block);
    if (isPrinter) this.print(point, travels);
    this.add(point);
    if (this.blending === 61.1 || block.g.has('exactStop')) this.listener.stop();
  }

  /** A move as fast as the machine can, unless it is there already. */
  rapid(target: number[], line: number): void {
    if (target.some((value, axis) => value !== this.coordinates.position[axis]))
      this.add({ position: target, line, kind: 'rapid' });
  }

  private targetOf(block: Block, words: AxisWords | undefined): number[] {
    const { coordinates, motion = 0 } = this;
    const inMachine = block.g.get('once') === 53;
    if (inMachine && (motion > 1 || coordinates.isRelative)) throw block.error('G53 needs G0 or G1, and G90');
    if (inMachine)
      this.listener.note(
        'machine',
        block.line,
        "G53 is read with the program's offsets only, and none of the machine's",
      );
    if (!this.isPrinter && block.has('E'))
      throw block.error(
        `E${block.take('E')} is for an extruder; if this is a printer's file, set the dialect to printer`,
      );
    const target = coordinates.target(words, inMachine);
    target[EXTRUDER] += this.extruder.advance(block);
    return target;
  }

  private bend(point: GcodePoint, block: Block, motion: number): void {
    const hasTurns = block.has('P');
    const { plane = [], turns = 1 } = Object.assign(point, this.arcs.read(block, motion, point.position));
    const isCircle = Array.from(plane).every((axis) => point.position[axis] === this.coordinates.position[axis]);
    if (this.isPrinter && hasTurns && !(isCircle && Math.abs(turns) === 1))
      throw block.error(
        `printers differ in how they count P${Math.abs(turns)}; write each full turn as an arc of its own`,
      );
  }

  /** What a move means to a printer. */
  private print(point: GcodePoint, travels: boolean): void {
    const direction = Math.sign(point.position[EXTRUDER] - this.coordinates.position[EXTRUDER]);
    // A rounded corner would make the filament back up while the line is still being printed.
    if (direction * this.direction < 0) this.listener.stop();
    this.direction = direction || this.direction;
    if (this.extruder.hasMoved) point.kind = direction === 0 ? 'rapid' : 'feed';
    const acceleration = this.accelerations[direction === 0 ? 'travel' : travels ? 'printing' : 'retraction'];
    if (acceleration) point.acceleration = acceleration;
  }

  private add(point: GcodePoint): void {
    if (this.blending === 61) point.exact = true;
    if (this.tolerance) point.tolerance = this.tolerance;
    this.coordinates.position = point.position;
    this.listener.point(point);
  }
}
