import { boundRows } from './bounds.js';
import type { Constraint } from './constraint.js';

/** Keeps each axis to the sense of its piece. One that reverses does so in the two spans beside that vertex. */
export const oneWay: Constraint = {
  slowDown: (spans) => (span) => {
    const goesBack = (sense: number, dof: number): boolean =>
      sense !== 0 && !(sense * spans.velocity.at(span)[dof] > 0);
    return spans.isInner(span) && spans.pieces[span].senses.some(goesBack) ? Infinity : 0;
  },
  rows: (spans) =>
    boundRows(
      spans.velocity,
      [1, spans.count - 1],
      (span) => spans.pieces[span].senses,
      (sense) => [sense > 0 ? 0 : -Infinity, sense < 0 ? 0 : Infinity],
    ),
};
