import { expect, test } from 'vitest';
import { panelsOf, texts } from '../../plot/test/read-figure.js';
import { limitTag, planIn, read, sample, urdf } from './files.js';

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

test('the labels and units of a table are written in the plot', async () => {
  const files = { 'p.csv': 'name,x [mm],y\nhome,0,0\n<rim>,1,0\n,2,1\nend,3,0\n' };
  const { stdout } = await planIn(files, 'p.csv --max-velocity 1 --max-acceleration 1 -o out.json --plot -');
  expect(texts(stdout)).toEqual(expect.arrayContaining(['&lt;rim&gt;', '2']));
  expect(stdout).toMatch(/mm\/s²[^]*units\/s²/);
});

test("an arm's flags give panels of its torque and of the speed of its tool", async () => {
  const files = { 'p.csv': 'shoulder\n0\n1\n', 'arm.urdf': sample('six-axes.urdf') };
  const flags = '--max-jerk 500 --payload 2 --max-torque 80% --max-tool-speed 1';
  const { stdout } = await planIn(files, `p.csv -l arm.urdf ${flags} -o out.json --plot -`);
  const limits = panelsOf(stdout).map(({ kind, limitLabels }) => [kind, Math.max(...limitLabels)]);
  expect(Object.fromEntries(limits)).toMatchObject({ 'tool-speed': 1, 'torque': 176 });
});

const ARM = urdf(['turn', 'revolute', limitTag(1)], ['lift', 'prismatic', limitTag(1)]);

test.each([
  ['turn,lift', { limits: ARM }, ['rad', 'm']],
  ['turn [deg],lift [mm]', { limits: ARM }, ['rad', 'm']],
  ['turn [deg],lift [mm]', { maxVelocity: [1] }, ['deg', 'mm']],
  ['turn,lift [mm]', { maxVelocity: [1], degrees: true }, ['rad', 'mm']],
  ['panda_joint1,panda_joint2', { limits: 'panda' }, ['rad', 'rad']],
])('the columns %s are planned in the units that the plot names', async (header, options, units) => {
  expect((await read('p.csv', `${header}\n0,0\n1,1\n`, options)).units).toEqual(units);
});
