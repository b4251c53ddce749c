// A constraint that the planner knows nothing of, on position, velocity and acceleration together.
import { OtgError } from '@typev/otg';
import { Cubic } from '@typev/profiles';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { planPath } from '../../src/index.js';
import type { Constraint } from '../../src/path/constraints/constraint.js';
import { StateRows } from '../../src/path/constraints/state-rows.js';
import { planUnder } from '../../src/path/planner.js';

/** A drive on axis 0 moves a mass against a damper, and against a spring that axis 1 pulls on too. */
const [MASS, DAMPER, SPRING] = [2, 1.5, 0.2];
const forceAt = (p, v, a) => MASS * a[0] + DAMPER * v[0] + SPRING * (p[0] - p[1]);

function forceLimit(maxForce): Constraint {
  /** In the user's units. An axis that is not in the frame stays at its origin. */
  const toUser = ({ unit, origin, axes }, own, isPosition = false) =>
    [0, 1].map((dof) => unit * ((isPosition ? origin[dof] : 0) + (own[axes.indexOf(dof)] ?? 0)));
  const springAt = (frame, own) => forceAt(toUser(frame, own, true), [0], [0]);

  return {
    // The spring is strongest at an end. The damper may have half of what that leaves, and the mass the rest.
    limitLine(lead, { frame, start, direction, length }) {
      const end = start.map((value, dof) => value + length * direction[dof]);
      const room = maxForce - Math.max(Math.abs(springAt(frame, start)), Math.abs(springAt(frame, end)));
      if (!(room > 0)) throw new OtgError('no-solution', 'the spring alone is too strong');
      const ratio = Math.abs(toUser(frame, direction)[0]);
      if (ratio === 0) return;
      lead.vMax = Math.min(lead.vMax, room / (2 * DAMPER * ratio));
      lead.aMax = Math.min(lead.aMax, room / (2 * MASS * ratio));
      lead.aMin = Math.max(lead.aMin, -room / (2 * MASS * ratio));
    },

    // Slowed by f, the force is spring + damper/f + mass/f². Each sign gives a quadratic in f.
    slowDown(spans, span) {
      const { frame } = spans;
      const segments = frame.axes.map((_, dof) => spans.segment(span, dof));
      let factor = 0;
      for (let step = 0; step <= 64; step++) {
        const states = segments.map((segment) => Cubic.from(segment, (segment.duration * step) / 64).advance());
        const [p, v, a] = ['position', 'velocity', 'acceleration'].map((name) => states.map((state) => state[name]));
        for (const sign of [1, -1]) {
          // The margin covers what lies between these instants.
          const room = 0.999 * maxForce - sign * springAt(frame, p);
          const [damper, mass] = [sign * DAMPER * toUser(frame, v)[0], sign * MASS * toUser(frame, a)[0]];
          if (!(room > 0)) return Infinity;
          factor = Math.max(factor, (damper + Math.sqrt(damper ** 2 + 4 * room * mass)) / (2 * room) || 0);
        }
      }
      return factor;
    },

    rows: (spans) =>
      [1, -1].map((sign) => {
        const { frame } = spans;
        const slopes = [
          [SPRING, -SPRING],
          [DAMPER, 0],
          [MASS, 0],
        ];
        return new StateRows(spans, ([p, v, a], gradient) => {
          slopes.forEach((own, order) => gradient[order].set(frame.axes.map((dof) => -sign * frame.unit * own[dof])));
          return 0.999 * maxForce - sign * forceAt(toUser(frame, p, true), toUser(frame, v), toUser(frame, a));
        });
      }),
  };
}

function peakForce(trajectory) {
  const ends = trajectory.segmentEnds();
  let peak = 0;
  for (let k = 1; k < ends.length; k++) {
    for (let step = 0.5; step < 100; step++) {
      const { position, velocity, acceleration } = trajectory.at(ends[k - 1] + ((ends[k] - ends[k - 1]) * step) / 100);
      peak = Math.max(peak, Math.abs(forceAt(position, velocity, acceleration)));
    }
  }
  return peak;
}

const limits = { maxVelocity: 4, maxAcceleration: 10, maxJerk: 100 };
const zigzag = [
  [10, 5],
  [13, 6],
  [11, 8],
  [15, 9],
  [15, 12],
  [12, 12],
];

describe('a new constraint', () => {
  test.each([
    ['round corners', { points: zigzag, tolerance: 0.3 }, {}],
    ['on one straight line', { points: zigzag.slice(0, 2), tolerance: 0.3 }, {}],
    ['with a tolerance of 0', { points: zigzag, tolerance: 0 }, {}],
    ['with a stop at each corner', { points: zigzag, tolerance: 0.3 }, { effort: 0 }],
    ['with more effort', { points: zigzag, tolerance: 0.3 }, { effort: 2 }],
    ['while the other axis stands still', { points: zigzag.map(([x]) => [x, 5]), tolerance: 0.3 }, {}],
    [
      'as the only limit on acceleration',
      { points: zigzag, tolerance: 0.3, maxAcceleration: Infinity, maxJerk: Infinity },
      {},
    ],
  ])('holds %s', (_, path, options) => {
    const problem = { ...limits, ...path };
    expect(peakForce(planPath(problem, options))).toBeGreaterThan(5.5);
    const trajectory = planUnder([forceLimit(5)], problem, options);
    expect(peakForce(trajectory)).toBeLessThanOrEqual(5);
    expect(peakForce(trajectory)).toBeGreaterThan(3.5);
    expect([...trajectory.at(trajectory.duration).position]).toEqual(path.points.at(-1));
  });

  test('slows the motion only where it binds', () => {
    const problem = { ...limits, points: zigzag, tolerance: 0.3 };
    const withoutRows = planUnder([{ ...forceLimit(5), rows: () => [] }], problem);
    expect(peakForce(withoutRows)).toBeLessThanOrEqual(5);
    expect(planUnder([forceLimit(5)], problem).duration).toBeLessThan(0.8 * withoutRows.duration);
    expect(planUnder([forceLimit(1e4)], problem).duration / planPath(problem).duration).toBeCloseTo(1, 2);
  });

  test('refuses a path that it leaves no way along', () => {
    expect(() => planUnder([forceLimit(1)], { ...limits, points: zigzag, tolerance: 0.3 })).toThrow('too strong');
  });

  test('holds beside the other limits on random paths', () => {
    const coordinate = fc.integer({ min: 0, max: 8 });
    const point = fc.record({
      position: fc.tuple(coordinate, coordinate),
      tolerance: fc.constantFrom(0, 0.001, 0.3),
      maxSpeed: fc.constantFrom(Infinity, 1),
      exact: fc.boolean(),
    });
    fc.assert(
      fc.property(fc.array(point, { minLength: 2, maxLength: 6 }), (points) => {
        const trajectory = planUnder([forceLimit(3)], { ...limits, points, tolerance: 0, minPosition: 0 });
        expect(peakForce(trajectory)).toBeLessThanOrEqual(3);
        for (const dof of [0, 1]) {
          expect(trajectory.positionExtrema(dof).min).toBeGreaterThan(-1e-12);
          for (const { nearest } of Object.values(trajectory.peaks(dof))) expect(nearest.share).toBeLessThan(1 + 1e-9);
        }
      }),
      { seed: 1, numRuns: 40 },
    );
  });
});
