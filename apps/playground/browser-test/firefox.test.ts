// The main jobs of the other two demos run EVERYWHERE, in their own files.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Kinematics, robotModel } from '@typev/frankx-ts/kinematics';
import { expect, inject, test } from 'vitest';
import { arrival, field, FIREFOX, open, press, readout, seconds, setting } from './page.js';

const sample = (name: string) => fileURLToPath(new URL(`../../../examples/data/${name}`, import.meta.url));

test('in Firefox the arm picks and places, and goes to a new target', async () => {
  const page = await open('v=1&demo=arm', FIREFOX);
  await expect.poll(() => page.locator('#profiles').textContent()).toMatch(/pick.*place/);
  await arrival(page);
  await field(page, 'Slider of y').fill('0.3');
  await arrival(page);
  const { position } = new Kinematics(robotModel('panda')).forward(await readout(page, 0));
  expect(position).toEqual([0.45, 0.3, 0.45].map((value) => expect.closeTo(value, 2)));
});

test('in Firefox a table is planned within its limits, played and saved', async () => {
  const page = await open('v=1&demo=file', FIREFOX);
  await page.setInputFiles('#motion-file', [sample('waypoints.csv'), sample('joint_limits.yaml')]);
  const exact = await seconds(page, 'duration');
  await setting(page, 'tolerance').fill('0.05');
  await expect.poll(() => seconds(page, 'duration')).toBeLessThan(exact);
  await arrival(page);
  await press(page, 'Download CSV');
  await expect.poll(() => readFile(join(inject('downloads'), 'motion.csv'), 'utf8')).toMatch(/^time,panda_joint1_pos/);
});
