import { MAX_WAYPOINTS } from '../shared/checks.js';
import { GcodeError } from './error.js';
import { AXES, type GcodeAxis, type GcodeEvent, type GcodePoint, type GcodeProgram, type Listener } from './program.js';

const MOST_NOTES = 100;
const PENDING: number[] = [];

/** Gathers a program, whole or in parts. */
export class Collector implements Listener {
  private points: GcodePoint[] = [];
  private events: GcodeEvent[] = [];
  private notes: GcodeProgram['notes'][number][] = [];
  private readonly topics = new Set<string>();
  private readonly moved = AXES.map(() => false);
  /** A row of all axes for each point, until it is known which of them move. Lists would take twice the memory. */
  private positions = new Float64Array(AXES.length);
  private size = 0;

  constructor(private readonly allowed: readonly GcodeAxis[] | undefined) {}

  point(point: GcodePoint): void {
    const { points, moved, allowed = AXES } = this;
    const { position, plane, line } = point;
    this.count(1, line);
    const row = points.length * AXES.length;
    for (let axis = 0; row > 0 && axis < AXES.length; axis++) {
      const stays = position[axis] === this.positions[row - AXES.length + axis];
      if (moved[axis] || (stays && axis !== plane?.[0] && axis !== plane?.[1])) continue;
      if (!allowed.includes(AXES[axis]))
        throw new GcodeError(line, `${AXES[axis]} moves, but the axes are ${allowed.join(', ')}; add it to them`);
      moved[axis] = true;
    }
    if (row === this.positions.length) {
      const wider = new Float64Array(2 * row);
      wider.set(this.positions);
      this.positions = wider;
    }
    this.positions.set(position, row);
    point.position = PENDING;
    points.push(point);
  }

  stop(): void {
    this.points[this.points.length - 1].stop = true;
  }

  event({ line, code, words, text }: Omit<GcodeEvent, 'point'>): void {
    this.count(Object.keys(words).length || 1, line);
    const point = this.points.length - 1;
    this.events.push(text === undefined ? { line, point, code, words } : { line, point, code, words, text });
  }

  note(topic: string, line: number, text: string): void {
    if (this.topics.has(topic) || this.topics.size === MOST_NOTES) return;
    this.topics.add(topic);
    this.notes.push({ line, text });
  }

  /** Forgets the points and events of the latest line, which has failed half way. */
  forget(line: number): void {
    for (const list of [this.points, this.events]) while (list.at(-1)?.line === line) list.pop();
  }

  /** What has come since the last call, in the axes of the program. It starts where that part ended. */
  take(dialect: GcodeProgram['dialect']): GcodeProgram {
    const { points, events, notes, positions } = this;
    const moving = AXES.filter((_, axis) => this.moved[axis]);
    const axes = [...(this.allowed ?? (moving.length > 0 ? moving : AXES.slice(0, 3)))];
    const indices = axes.map((axis) => AXES.indexOf(axis));
    const planes = new Map<ArrayLike<number>, number[]>();
    points.forEach((point, index) => {
      const { plane } = point;
      // Unlike `map`, filling a copy of numbers keeps them unboxed.
      point.position = indices.slice();
      indices.forEach((axis, dof) => (point.position[dof] = positions[index * AXES.length + axis]));
      if (!plane) return;
      if (!planes.has(plane))
        planes.set(
          plane,
          Array.from(plane, (axis) => indices.indexOf(axis)),
        );
      point.plane = planes.get(plane);
    });
    const last = points.length - 1;
    positions.copyWithin(0, last * AXES.length, points.length * AXES.length);
    this.points = [{ position: PENDING, line: points[last].line, kind: 'start' }];
    [this.events, this.notes, this.size] = [[], [], 1];
    return { axes, dialect, points, events, notes };
  }

  /** Bounds the memory. An event counts once for each of its words. */
  private count(items: number, line: number): void {
    this.size += items;
    if (this.size > MAX_WAYPOINTS)
      throw new GcodeError(line, `a program may have up to ${MAX_WAYPOINTS} points and events together; split it`);
  }
}
