import { expect, test } from 'vitest';
import { countGarbage, spread } from '../timing.js';
import { ratiosOf } from '../turns.js';
import { benchPath, runScript } from './run-script.js';

const compareWith = (peer, workload = 'paper', section = 'calculate') =>
  runScript('index.js', section, '--workloads', workload, '--axes', '70', '--rounds', '1', '--peer', peer);
const node = JSON.stringify(process.execPath);
const standIn = `${node} ${JSON.stringify(benchPath('test/stand-in-peer.js'))}`;
const rowsOf = (stdout) =>
  stdout.match(/^\| +\w+ \| +70 .*/gm).map((row) => row.match(/[^|]+/g).map((cell) => cell.trim()));

test.each(['paper', 'jog'])(
  'a peer gets the very same problems of %s, and its times are taken net of its clock',
  (workload) => {
    const { status, stdout } = compareWith(standIn, workload);
    expect(status).toBe(0);
    const [, theirs, ratios] = rowsOf(stdout);
    expect(theirs.slice(3, 9).map(Number)).toEqual([2, 2, 2, 2, 2, 2]);
    expect(ratios.slice(-3)).toEqual(['0', '0', '0']);
  },
);

test("a cycle that replans is put beside the peer's", () => {
  const { status, stdout } = compareWith(standIn, 'jog', 'cycle');
  expect(status).toBe(0);
  const [ours, theirs, ratio] = rowsOf(stdout)[0].slice(4).map(Number);
  expect(theirs).toBe(3);
  expect((ratio * theirs) / ours).toBeCloseTo(1, 1);
});

test('rounds are compared in pairs, and best with best', () => {
  expect(ratiosOf([2, 9, 8], [4, 3, 8])).toEqual([1, 2 / 3]);
});

test.each([
  ['0', 'ended in reply to "problems 70 2000 time"'],
  ["console.log('hello')", 'sent "hello" instead of 1 finite number(s)'],
])('a broken peer is reported (%#)', (code, message) => {
  expect(compareWith(`${node} -e "${code}"`)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test('an unknown section is refused', () => {
  expect(runScript('index.js', 'speed')).toMatchObject({ status: 2, stderr: expect.stringContaining('"speed"') });
});

test('percentiles keep an interruption, and the hardest input does not', () => {
  const quiet = Float64Array.from({ length: 1000 }, (_, index) => index + 2);
  const interrupted = quiet.with(999, 5001);
  expect(spread([quiet, interrupted], 1)).toEqual({ p50: 500, p99: 990, p999: 999, worst: 5000, hardest: 1000 });
});

test('garbage is noticed', () => {
  const kept = [];
  const { collections, bytes } = countGarbage((index) => void (kept[index % 8] = new Array(100).fill(0.5)), 100_000);
  expect(collections).toBeGreaterThan(0);
  expect(bytes).toBeGreaterThan(100_000 * 800);
});
