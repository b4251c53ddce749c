import { BoundRows } from './bound-rows.js';
import { boundsBy } from './bounds.js';
import type { Constraint } from './constraint.js';
import { range } from './rows.js';

const boundsOf = /* @__PURE__ */ boundsBy((sense: number) => [sense > 0 ? 0 : -Infinity, sense < 0 ? 0 : Infinity]);

/** Keeps each axis to the sense of its piece. One that reverses does so in the two spans beside that vertex. */
export const oneWay: Constraint = {
  slowDown({ count, pieces, quantities }, factors) {
    for (let span = 1; span < count - 1; span++) {
      const { senses } = pieces[span];
      for (let dof = 0, at = quantities.startOf(span); dof < senses.length; dof++, at++)
        if (senses[dof] !== 0 && !(senses[dof] * quantities.velocity[at] > 0)) factors[span] = Infinity;
    }
  },
  rows: (spans, gradients) => [
    new BoundRows(spans, gradients, 'velocity', range(spans, 1, spans.count - 1), (span) =>
      boundsOf(spans.pieces[span].senses),
    ),
  ],
};
