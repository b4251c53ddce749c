import { Skyline } from '../../shared/skyline.js';
import type { RouteProgram } from './program.js';
import { PAIRS, VARIABLES, type Rows } from './rows.js';

/**
 * The linear system of a Newton step. Only neighbouring nodes are coupled, and axes only through the durations.
 * With few axes it is ordered node by node, which makes a band; with few sections axis by axis, durations last.
 */
export class NewtonSystem {
  /** Per cell, where its variables are in a point. */
  private readonly variables: Int32Array;
  /** By variable: the right-hand side, and after `solve` the solution. */
  readonly vector = new Float64Array(this.program.free.length);
  /** By variable: what `decompose` adds to the diagonal. */
  readonly stiffness = this.vector.slice();

  private readonly matrix: Skyline;
  private readonly order = new Int32Array(this.vector.length);
  private readonly ordered = this.vector.slice();
  private readonly entryOfPair: Int32Array;
  private readonly entryOfDiagonal: Int32Array;
  private readonly diagonal = this.vector.slice();

  constructor(private readonly program: RouteProgram) {
    const { dofs, sections, stride } = program;
    const { order } = this;
    const size = order.length;
    const byAxis = sections < stride;
    for (let index = 0; index < size; index++) {
      const node = Math.floor(index / stride);
      const within = index - node * stride;
      const axisStart = (within >> 1) * 2 * (sections + 1);
      order[index] = !byAxis ? index : within === 2 * dofs ? axisStart + node : axisStart + 2 * node + (within & 1);
    }

    const variables = (this.variables = new Int32Array(sections * dofs * VARIABLES));
    const firstColumn = new Int32Array(size).fill(size);
    for (let cell = 0; cell < sections * dofs; cell++) {
      const section = Math.floor(cell / dofs);
      const start = section * stride + 2 * (cell - section * dofs);
      const own = [start, start + 1, program.timeIndex(section), start + stride, start + stride + 1];
      variables.set(own, cell * VARIABLES);
      for (const index of own) firstColumn[order[index]] = Math.min(firstColumn[order[index]], order[start]);
    }
    const matrix = (this.matrix = new Skyline(firstColumn));
    this.entryOfDiagonal = order.map((row) => matrix.indexOf(row, row));
    this.entryOfPair = new Int32Array(sections * dofs * PAIRS);
    for (let at = 0, pair = 0; at < variables.length; at += VARIABLES) {
      for (let i = at; i < at + VARIABLES; i++) {
        for (let j = at; j <= i; j++)
          this.entryOfPair[pair++] = matrix.indexOf(order[variables[i]], order[variables[j]]);
      }
    }
  }

  /** Sets the matrix to the rows' curvature plus Σ (multiplier / value)·gradient·gradientᵀ. Uses up the curvature. */
  assemble({ value, gradient, multiplier, curvature }: Rows): void {
    const { entryOfPair } = this;
    const { entries } = this.matrix;
    const { rowEnd } = this.program;
    entries.fill(0);
    for (let cell = 0, row = 0; cell < rowEnd.length; cell++) {
      const first = cell * PAIRS;
      for (; row < rowEnd[cell]; row++) {
        const weight = multiplier[row] / value[row];
        const at = row * VARIABLES;
        const g0 = gradient[at];
        const g1 = gradient[at + 1];
        const g2 = gradient[at + 2];
        const g3 = gradient[at + 3];
        const g4 = gradient[at + 4];
        // Unrolled, since this is the innermost loop of the search. The rows of a node need only the last three.
        if (g2 !== 0 || g0 !== 0 || g1 !== 0) {
          curvature[first] += weight * g0 * g0;
          curvature[first + 1] += weight * g1 * g0;
          curvature[first + 2] += weight * g1 * g1;
          curvature[first + 3] += weight * g2 * g0;
          curvature[first + 4] += weight * g2 * g1;
          curvature[first + 5] += weight * g2 * g2;
          curvature[first + 6] += weight * g3 * g0;
          curvature[first + 7] += weight * g3 * g1;
          curvature[first + 8] += weight * g3 * g2;
          curvature[first + 10] += weight * g4 * g0;
          curvature[first + 11] += weight * g4 * g1;
          curvature[first + 12] += weight * g4 * g2;
        }
        curvature[first + 9] += weight * g3 * g3;
        curvature[first + 13] += weight * g4 * g3;
        curvature[first + 14] += weight * g4 * g4;
      }
      for (let pair = first; pair < first + PAIRS; pair++) entries[entryOfPair[pair]] += curvature[pair];
    }
    for (let index = 0; index < this.diagonal.length; index++)
      this.diagonal[index] = entries[this.entryOfDiagonal[index]];
  }

  /** Factors the matrix plus `stiffness`, with its own diagonal enlarged by a share. False if not positive definite. */
  decompose(enlargement: number): boolean {
    const { diagonal, stiffness, entryOfDiagonal } = this;
    for (let index = 0; index < diagonal.length; index++) {
      const own = diagonal[index];
      this.matrix.entries[entryOfDiagonal[index]] = own + enlargement * Math.abs(own) + stiffness[index];
    }
    return this.matrix.decompose();
  }

  /** Sets `vector` to the sum of the rows' gradients, each times its factor. */
  combine({ gradient }: Rows, factors: Float64Array): void {
    const { vector, variables } = this;
    const { rowEnd } = this.program;
    vector.fill(0);
    for (let cell = 0, first = 0; cell < rowEnd.length; first = rowEnd[cell++]) {
      for (let i = 0; i < VARIABLES; i++) {
        let sum = 0;
        for (let row = first; row < rowEnd[cell]; row++) sum += factors[row] * gradient[row * VARIABLES + i];
        vector[variables[cell * VARIABLES + i]] += sum;
      }
    }
  }

  solve(): void {
    const { vector, ordered, order } = this;
    for (let index = 0; index < order.length; index++) ordered[order[index]] = vector[index];
    this.matrix.solve(ordered);
    for (let index = 0; index < order.length; index++) vector[index] = ordered[order[index]];
  }

  /** Sets `changes` to how much each row changes along `step`, to first order. */
  project({ gradient }: Rows, step: Float64Array, changes: Float64Array): void {
    const { variables } = this;
    const { rowEnd } = this.program;
    for (let cell = 0, row = 0; cell < rowEnd.length; cell++) {
      const at = cell * VARIABLES;
      const v0 = step[variables[at]];
      const a0 = step[variables[at + 1]];
      const time = step[variables[at + 2]];
      const v1 = step[variables[at + 3]];
      const a1 = step[variables[at + 4]];
      for (let g = row * VARIABLES; row < rowEnd[cell]; row++, g += VARIABLES) {
        changes[row] =
          gradient[g] * v0 +
          gradient[g + 1] * a0 +
          gradient[g + 2] * time +
          gradient[g + 3] * v1 +
          gradient[g + 4] * a1;
      }
    }
  }
}
