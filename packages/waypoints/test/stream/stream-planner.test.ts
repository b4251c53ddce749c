import { StreamPlayer } from '@typev/otg';
import { StreamPlanner } from '@typev/waypoints';
import { expect, test } from 'vitest';
import { curve } from '../support/path-families.js';
import { DT, Recording, SETTINGS } from '../support/recording.js';

/** Two halves that share only copies. The player runs on for `delay` seconds while a plan is made and sent. */
function connect(delay, { start = SETTINGS.start, onPlan = () => {} } = {}) {
  const player = new StreamPlayer(start, {}, DT);
  const log = new Recording(player);
  const missed = [];
  const planner = new StreamPlanner({ ...SETTINGS, start }, async (plan) => {
    if (plan) onPlan(player);
    log.run(plan ? delay : 0);
    const report = player.answer(structuredClone(plan));
    if (plan && !report.isTaken) missed.push(plan);
    return structuredClone(report);
  });
  return { player, log, planner, missed };
}

test.each([0, 0.03, 0.2, 1])('a planner that is %d s late keeps the path and the limits', async (delay) => {
  const [start, ...points] = curve(60, 2, 0.08);
  const { log, planner, missed } = connect(delay, { start });
  for (let k = 0; k < points.length; k += 6) {
    while ((await planner.report()).buffered > 0.6) log.cycle();
    await planner.push(points.slice(k, k + 6));
  }
  await planner.end();
  expect(log.runOut()).toBe('finished');
  log.expectAlong([start, ...points]);
  // The default lead is 0.05 s.
  expect(missed.length > 0).toBe(delay > 0.05);
});

test('a replacement that comes too late is planned again from farther on', async () => {
  const { log, planner, missed } = connect(0.1);
  await planner.push([[4, 0]]);
  log.run(1);
  const { point, position } = await planner.replace([[4, 1]]);
  expect([missed.length, point]).toEqual([1, 0]);
  log.runOut();
  expect(log.slowest(1, 3)).toBeGreaterThan(0.8);
  log.expectAlong([[0, 0], position, [4, 1]]);
});

test('so is one for a pause that has ended meanwhile', async () => {
  const { player, log, planner, missed } = connect(0.02, { onPlan: (own) => (own.speed = 1) });
  await planner.push([[4, 0]]);
  log.run(1);
  player.speed = 0;
  expect(log.runOut()).toBe('paused');
  const { position } = await planner.replace([[0, 1]]);
  expect(missed[0].startsInPause).toBe(true);
  log.runOut();
  log.expectAlong([[0, 0], position, [0, 1]]);
});

test('calls that are not awaited take their turns, and one that fails spoils no other', async () => {
  const { player, log, planner } = connect(0.01);
  const calls = [
    planner.push([[1, 0]]),
    planner.push([[1, NaN]]),
    planner.push([{ position: [1, 1], value: { on: 1 } }]),
  ];
  const outcomes = await Promise.allSettled([...calls, planner.end()]);
  expect(outcomes.map(({ reason }) => reason?.field)).toEqual([undefined, 'points[2]', undefined, undefined]);
  expect(log.runOut()).toBe('finished');
  expect([planner.count, player.passed, player.value]).toEqual([2, 2, { on: 1 }]);
  log.expectAlong([
    [0, 0],
    [1, 0],
    [1, 1],
  ]);
  await planner.end();
  await expect(planner.replace([])).rejects.toThrow('the stream has finished');
});
