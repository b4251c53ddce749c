// A log of JointState messages. Each names its own joints, in any order, and may leave others to another publisher.
import { inputError, quote } from '../../errors.js';
import type { Row } from './grid.js';
import type { Column } from './layout.js';

/** The joints of a row, each with the text of its position. */
export type JointsIn = (row: Row) => Map<string, string>;

/** Throws if a name is empty or stands twice. */
export function pairedUp(place: string, names: readonly string[], positions: readonly string[]): Map<string, string> {
  const joints = new Map(names.map((name, at) => [name, positions[at] ?? '']));
  if (joints.has('')) throw inputError(place, 'the name of a joint is empty');
  const twice = joints.size < names.length && names.find((name, at) => names.indexOf(name) < at);
  if (twice) throw inputError(place, `the joint ${quote(twice)} stands twice`);
  return joints;
}

/** A column for each joint that has a position in any of the rows. `indexOf` numbers them, as they first appear. */
export function jointColumns(rows: readonly Row[], jointsIn: JointsIn, indexOf: (joint: number) => number): Column[] {
  const hasPosition = new Map<string, boolean>();
  for (const row of rows)
    for (const [name, text] of jointsIn(row)) hasPosition.set(name, hasPosition.get(name) || !!text);
  return [...hasPosition].map(([name, hasNumbers], at) => ({ index: indexOf(at), name, hasNumbers, role: 'logged' }));
}

/** Makes whole points of rows that have NaN for the joints of other publishers. */
export class Gatherer<Point extends { position: number[] }> {
  /** The point that is being filled. */
  private open: Point | undefined;

  /** `held` is where each joint is until a row says otherwise. */
  constructor(private held: readonly number[]) {}

  /** The points that are finished by a row. Rows share a point until a joint repeats, so that none is lost. */
  add(row: Point): Point[] {
    const { position } = row;
    if (position.every(Number.isNaN)) return [];
    const repeats = this.open?.position.some((value, dof) => !Number.isNaN(value) && !Number.isNaN(position[dof]));
    const finished = repeats ? this.end() : [];
    this.open = this.open ? { ...this.open, position: filled(position, this.open.position) } : row;
    return this.open.position.some(Number.isNaN) ? finished : [...finished, ...this.end()];
  }

  /** The point that is left over. */
  end(): Point[] {
    const { open } = this;
    if (!open) return [];
    const position = filled(open.position, this.held);
    [this.open, this.held] = [undefined, position];
    return [{ ...open, position }];
  }
}

/** `position`, with the values of `others` in place of NaN. */
export const filled = (position: readonly number[], others: readonly number[]): number[] =>
  position.map((value, dof) => (Number.isNaN(value) ? others[dof] : value));

/** The first value of each axis that is not NaN. */
export const firstKnown = (positions: readonly number[][]): number[] =>
  positions[0].map((_, dof) => positions.find((position) => !Number.isNaN(position[dof]))?.[dof] ?? NaN);
