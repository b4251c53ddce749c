// The optimizer's derivatives are written out three times, for speed. Each is held to difference quotients here.
import { describe, expect, test } from 'vitest';
import { Gradients } from '../../src/path/spline/gradients.js';
import { Linearization } from '../../src/path/spline/linearization.js';
import { Spans } from '../../src/path/spline/spans.js';
import { Spline } from '../../src/path/spline/spline.js';
import { Springs, stiffenAlong, stiffenAxes } from '../../src/path/spline/stiffness.js';
import { PathProgress } from '../../src/path/problem/progress.js';
import { Skyline } from '../../src/shared/skyline.js';
import { NEW_ARRAYS, Workspace } from '../../src/shared/workspace.js';
import { Dice, listOf } from '../support/paths.js';

const QUANTITIES = ['velocity', 'early', 'late', 'jerk', 'knot', 'knotVelocity', 'acceleration'] as const;
const SPANS = 5;
const STEP = 1e-6;

const dot = (a, b) => a.reduce((sum, value, k) => sum + value * b[k], 0);

function expectClose(actual, wanted) {
  const size = Math.max(1, ...wanted.map(Math.abs));
  wanted.forEach((value, k) => expect(Math.abs(actual[k] - value) / size).toBeLessThan(1e-7));
}

describe.each([1, 2, 3])('a spline of %d axes', (dofs) => {
  const dice = new Dice(dofs);
  const vectorOf = (length) => Float64Array.from({ length }, () => dice.between(-1, 1));
  const spline = Spline.withDurations(dofs, Array(SPANS).fill(1), new PathProgress());
  spline.values.set(
    spline.values.map((_, k) => (k % spline.stride === 0 ? dice.between(0.3, 2) : dice.between(-1, 1))),
  );
  const { values } = spline;
  const spans = new Spans({ corridor: { pieces: [{}] }, spline, firstKnot: Int32Array.of(0, SPANS) }, NEW_ARRAYS);
  const { quantities } = spans;
  /** By value of the spline: how all quantities change with it. */
  const slopes = listOf(values.length, (index) => {
    const [less, more] = [-STEP, STEP].map((step) =>
      spans.evaluate(values.map((value, k) => (k === index ? value + step : value))).quantities.all.slice(),
    );
    return more.map((value, k) => (value - less[k]) / (2 * STEP));
  });
  spans.evaluate();
  const entriesOf = (quantity, index) =>
    listOf(dofs, (dof) => quantities.offsetOf(quantity) + quantities.startOf(index) + dof);
  const gradientOf = (entry) => slopes.map((all) => all[entry]);
  const entries = QUANTITIES.flatMap((quantity) => listOf(SPANS, (index) => entriesOf(quantity, index)).flat());

  test('carries a step to its quantities, and forces back', () => {
    const linearization = new Linearization(spans);
    const { all } = linearization.scratch;
    linearization.hold();
    const step = vectorOf(values.length);
    linearization.project(step);
    expectClose(
      entries.map((entry) => all[entry]),
      entries.map((entry) => dot(gradientOf(entry), step)),
    );

    all.fill(0);
    for (const entry of entries) all[entry] = dice.between(-1, 1);
    const [wanted, pulled] = [slopes.map((own) => dot(own, all)), new Float64Array(values.length)];
    linearization.pull(pulled);
    expectClose(pulled, wanted);
  });

  test.each(QUANTITIES)('has the gradient and the stiffness of its %s', (quantity) => {
    const gradients = new Gradients(spans);
    const gradient = gradients.of(quantity);
    for (const own of gradients.known.values()) own.differentiate();
    const matrix = new Skyline(new Int32Array(values.length));
    const stiffness = quantities[quantity].map(() => dice.between(1, 2));
    /** The terms factor·g·gᵀ that make up the matrix. */
    const terms = [];
    for (let index = 0; index < SPANS; index++) {
      const byAxis = entriesOf(quantity, index).map(gradientOf);
      const along = (direction) =>
        slopes.map((_, k) =>
          dot(
            direction,
            byAxis.map((own) => own[k]),
          ),
        );
      const [u, v, pulled] = [vectorOf(dofs), vectorOf(dofs), new Float64Array(values.length)];
      gradient.pull(index, u, 0, pulled, gradient.startOf(index));
      expectClose(pulled, along(u));

      terms.push(...byAxis.map((own, dof) => [stiffness[quantities.startOf(index) + dof], own]));
      if (quantity === 'jerk') continue;
      stiffenAlong(gradient, index, Object.assign(new Springs(u, v), { onU: -0.5, onV: 3 }), matrix);
      terms.push([-0.5, along(u)], [3, along(v)]);
    }
    stiffenAxes(gradient, stiffness, matrix);
    const pairs = listOf(values.length, (i) => listOf(i + 1, (j) => [i, j])).flat();
    expectClose(
      pairs.map(([i, j]) => matrix.entries[matrix.indexOf(i, j)]),
      pairs.map(([i, j]) => terms.reduce((sum, [factor, g]) => sum + factor * g[i] * g[j], 0)),
    );
  });
});

test.each([1, 2, 7, 70, 131])('a skyline of %d rows solves its system, whatever its outline', (size) => {
  const dice = new Dice(size);
  const outline = Int32Array.from({ length: size }, (_, row) => Math.floor(dice.between(0, row + 1)));
  const matrix = new Skyline(outline);
  const [solution, vector] = [listOf(size, () => dice.between(-1, 1)), new Float64Array(size)];
  for (let i = 0; i < size; i++) {
    for (let j = outline[i]; j <= i; j++) {
      const entry = (matrix.entries[matrix.indexOf(i, j)] = i === j ? size : dice.between(-1, 1));
      vector[i] += entry * solution[j];
      if (j < i) vector[j] += entry * solution[i];
    }
  }
  expect(matrix.decompose()).toBe(true);
  matrix.solve(vector);
  expectClose(vector, solution);
  matrix.entries[matrix.indexOf(size - 1, size - 1)] = -1;
  expect(matrix.decompose()).toBe(false);
});

test('a workspace hands out zeros, apart from the arrays in use, and in the memory of those that are not', () => {
  const workspace = new Workspace(() => {});
  const kept = workspace.integers(3).fill(1);
  const [first, second] = [0, 1].map(() =>
    workspace.during(() =>
      [5, 1e5, 7].map((length) => {
        const array = workspace.doubles(length);
        expect(array.some((value) => value !== 0)).toBe(false);
        return array.fill(2);
      }),
    ),
  );
  expect([...kept]).toEqual([1, 1, 1]);
  second.forEach((array, k) => expect(array.buffer).toBe(first[k].buffer));
});
