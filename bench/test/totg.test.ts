import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { readJsonLines } from '../arguments.js';
import { benchPath, runScript } from './run-script.js';

const paths = readJsonLines(benchPath('data/known-paths.jsonl'));
/** The cells of each printed row, by the first of them. */
let rows: Record<string, string[]>;

const summary = () => ['least', 'greatest', 'geometric mean'].map((name) => Number(rows[name][4]));

beforeAll(() => {
  const { status, stdout, stderr } = runScript('index.js', 'totg', '--rounds', '1');
  expect(status, stderr).toBe(0);
  const table = stdout.split('\n').filter((line) => line.startsWith('|'));
  const cells = table.map((line) => line.split(/ *\| */).slice(1, -1));
  rows = Object.fromEntries(cells.map(([name, ...others]) => [name, others]));
}, 60_000);

test("each path's duration is set beside TOTG's, unless TOTG refuses the path", () => {
  for (const { name, bestKnown, totg } of paths) {
    const [, , duration, theirs, ratio] = rows[name];
    expect(Number(duration) / bestKnown, name).toBeCloseTo(1, 1);
    if (totg === undefined) expect([theirs, ratio]).toEqual(['refused', '']);
    else expect(Number(ratio), name).toBeCloseTo(Number(duration) / totg, 2);
  }
});

test('the summary covers the paths that TOTG accepts', () => {
  const ratios = paths.filter(({ totg }) => totg !== undefined).map(({ name }) => Number(rows[name][4]));
  const mean = ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);
  expect(ratios).toHaveLength(15);
  expect(summary()).toEqual([Math.min(...ratios), Math.max(...ratios), expect.closeTo(mean, 2)]);
});

test('the README gives the figures of the summary', () => {
  const readme = readFileSync(benchPath('../README.md'), 'utf8');
  const [, ...stated] = readme.match(/([\d.]+) to ([\d.]+) times that of MoveIt's TOTG, and ([\d.]+) times/);
  summary().forEach((figure, k) => expect(Math.abs(figure - Number(stated[k]))).toBeLessThan(0.01));
});
