import { expect, test } from 'vitest';
import { countGarbage, spread } from '../timing.js';
import { benchPath, runScript } from './run-script.js';

const compareWith = (peer, workload = 'paper') =>
  runScript('index.js', 'calculate', '--workloads', workload, '--axes', '70', '--rounds', '1', '--peer', peer);
const node = JSON.stringify(process.execPath);

test.each(['paper', 'jog'])(
  'a peer gets the very same problems of %s, and its times are taken net of its clock',
  (workload) => {
    const { status, stdout } = compareWith(`${node} ${JSON.stringify(benchPath('test/stand-in-peer.js'))}`, workload);
    expect(status).toBe(0);
    const rows = stdout.split('\n').filter((line) => /^\| +\w+ \| +70 /.test(line));
    const [, theirs, ratios] = rows.map((row) => row.match(/[^|\s]+/g));
    expect(theirs.slice(3, 9).map(Number)).toEqual([2, 2, 2, 2, 2, 2]);
    expect(ratios.slice(-3)).toEqual(['0', '0', '0']);
  },
);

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
