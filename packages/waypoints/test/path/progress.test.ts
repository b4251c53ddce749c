import { PathProgress, planGcode, planPath } from '@typev/waypoints';
import { afterEach, expect, test, vi } from 'vitest';
import { curve } from '../support/path-families.js';
import { LIMITS } from '../support/paths.js';

afterEach(() => void vi.restoreAllMocks());

/** Replaces the clock by one that stands still, unless it is moved or has a step for each reading. */
function stopClock(step = 0) {
  const clock = { now: 0 };
  vi.spyOn(Date, 'now').mockImplementation(() => (clock.now += step));
  return clock;
}

function sharesOf(plan) {
  const shares: number[] = [];
  plan({ onProgress: (share) => shares.push(share) });
  expect(shares).toEqual([...new Set(shares)].sort((x, y) => x - y));
  expect([shares[0] > 0, shares.at(-1)]).toEqual([true, 1]);
  return shares;
}

test('a path of one window reports on its way, and not only at its end', () => {
  stopClock();
  const shares = sharesOf((options) => planPath({ points: curve(100, 3, 0.01), tolerance: 1e-5, ...LIMITS }, options));
  expect(shares[0]).toBeLessThan(0.2);
  expect(shares.length).toBeGreaterThan(8);
});

test.each([{ tolerance: 0.01 }, { tolerance: 0 }, { tolerance: 0.01, minimumDuration: 100 }])(
  'a slow constraint does not silence it, with %j',
  (settings) => {
    const clock = stopClock();
    const evaluate = ({ velocity }, values) => {
      clock.now++;
      values.set(velocity);
    };
    const problem = {
      points: curve(8, 2, 0.5),
      ...settings,
      ...LIMITS,
      constraints: [{ name: 'x', max: 0.5, evaluate }],
    };
    const times = [0];
    planPath(problem, { onProgress: () => times.push(clock.now) });
    expect(clock.now).toBeGreaterThan(1000);
    expect(Math.max(...times.slice(1).map((time, k) => time - times[k]))).toBeLessThan(50);
  },
);

test('the motion does not depend on the clock or on who listens', () => {
  const problem = { points: curve(200, 2, 0.05), tolerance: 1e-3, ...LIMITS };
  const silent = planPath(problem).toJSON();
  stopClock(7);
  sharesOf((options) => expect(planPath(problem, options).toJSON()).toEqual(silent));
});

test('planning can be cancelled while a long path or program is still being read', () => {
  stopClock(1);
  const onProgress = () => {
    throw new Error('cancelled');
  };
  const points = [...curve(1000, 2, 0.01), [NaN, 0]];
  expect(() => planPath({ points, tolerance: 0.01, ...LIMITS }, { onProgress })).toThrow('cancelled');
  expect(() => planGcode(`${'G0 X1\nG0 X0\n'.repeat(500)}G41`, LIMITS, { onProgress })).toThrow('cancelled');
  sharesOf((options) => planGcode('G0 X1\nG1 Y1 F60', LIMITS, options));
});

test('parts nest, never go back, and outlast a clock that is set back', () => {
  const clock = stopClock();
  const shares: number[] = [];
  const progress = new PathProgress({ onProgress: (share) => shares.push(share) });
  progress.part(0.5, 1, () => progress.part(0, 0.5, () => progress.reach(0.5)));
  progress.reach(0.1);
  progress.tick();
  expect(shares).toEqual([0.625]);
  clock.now -= 3600_000;
  progress.tick();
  progress.finish();
  expect(shares).toEqual([0.625, expect.closeTo(0.625, 5), 1]);
});
