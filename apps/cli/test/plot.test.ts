import { expect, test } from 'vitest';
import { panelsOf, texts } from '../../plot/test/read-figure.js';
import { planIn } from './files.js';

const table = { 'p.csv': 'a,b,c\n0,0,0\n1,0,1\n1,1,2\n' };

async function figure(flags: string) {
  const limits = '--max-velocity 1,2,3 --max-acceleration 4 --max-jerk 40';
  const { code, stdout, stderr } = await planIn(table, `p.csv ${limits} -o out.json --plot - ${flags}`.trim());
  expect(code, stderr).toBe(0);
  return stdout;
}

test('waypoints get panels with the limits of each axis, and no plane', async () => {
  const svg = await figure('');
  const velocities = panelsOf(svg).filter(({ kind }) => kind === 'velocity');
  expect(velocities.map(({ limitLabels }) => Math.max(...limitLabels))).toEqual([1, 2, 3]);
  expect(texts(svg)).toContain('1 waypoint');
  expect(svg).not.toContain('class="corridor"');
});

test('a path gets the plane of the chosen axes, and its feed rate', async () => {
  const svg = await figure('--tolerance 0.05 --max-speed 0.8 --plot-axes c,a');
  const names = texts(svg).filter((text) => /^([abc]$|Path|tolerance)/.test(text));
  expect(names).toEqual(['Path, projected on two axes', 'c', 'a', 'tolerance 0.05', 'c', 'a']);
  expect(panelsOf(svg)[0]).toMatchObject({ kind: 'path-speed', limitLabels: [0.8] });
});
