import { Kinematics, robotModel } from '@typev/frankx-ts/kinematics';
import { expect, test } from 'vitest';
import { ROBOTS } from '../test/robots.js';
import { drop } from './drop.js';
import {
  arrival,
  duration,
  EVERYWHERE,
  centre,
  drag,
  expectMotionFirst,
  field,
  go,
  line,
  open,
  passTime,
  press,
  readout,
  SCREENS,
  seconds,
  setting,
  withoutWebGl,
} from './page.js';

const kinematics = new Kinematics(robotModel('panda'));
/** The readout has three decimals. */
const near = (place: number[]) => place.map((value) => expect.closeTo(value, 2));
const hand = async (page) => kinematics.forward(await readout(page, 0)).position;
const target = (page) =>
  Promise.all(['x', 'y', 'z'].map(async (name) => Number(await setting(page, name).inputValue())));

/** How bright the scene is, from 0 to 1, and where the orange of the cube is, as a share of the width. */
async function picture(page) {
  const bytes = (await page.locator('#arm-scene').screenshot()).toString('base64');
  return page.evaluate(async (png: string) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (byte) => byte.charCodeAt(0))]));
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, image.width, image.height);
    const columns = [];
    for (let at = 0; at < data.length; at += 4)
      if (data[at] > 120 && data[at + 2] < 30) columns.push((at / 4) % image.width);
    const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
    return { cube: mean(columns) / image.width, brightness: mean(data.filter((_, at) => at % 4 === 1)) / 255 };
  }, bytes);
}

const STILL = { reducedMotion: 'reduce' } as const;
const cube = async (page) => (await page.locator('#arm-scene').getAttribute('aria-label')).replace(/.*The cube /, '');
const text = (page, selector: string) => page.locator(selector).textContent();
const gauges = (page) => page.locator('.gauge').allInnerTexts();
const isErrand = async (page) => /place/.test(await text(page, '#profiles'));

/** Drawing in software is slow, so most tests do without, as some browsers do. */
async function openBlind(link: string, screen) {
  const page = await open('v=1&demo=file', { ...screen, ...STILL });
  await withoutWebGl(page);
  await go(page, `v=1&demo=arm${link}`);
  await page.locator('#duration').waitFor();
  return page;
}

test.each(SCREENS)(
  'on %s the arm carries the cube to the other pad, and follows a dragged target',
  async (_, screen) => {
    const page = await open('v=1&demo=arm', { ...screen, ...STILL });
    await page.locator('#arm-scene canvas').waitFor();
    await expect.poll(() => isErrand(page)).toBe(true);
    await expectMotionFirst(page);
    expect((await picture(page)).cube).toBeLessThan(0.45);
    await field(page, 'Time').fill('1');
    await page.emulateMedia({ colorScheme: 'dark' });
    await expect.poll(async () => (await picture(page)).cube).toBeGreaterThan(0.55);
    expect((await picture(page)).brightness).toBeLessThan(0.3);

    const [before, ring] = [await target(page), await centre(field(page, 'Target of the hand'))];
    const to = { x: ring.x + 40, y: ring.y + 30 };
    await drag(page, screen, line(ring, to, 2));
    await arrival(page);
    await expect
      .poll(() => centre(field(page, 'Target of the hand')))
      .toEqual({ x: expect.closeTo(to.x, -0.5), y: expect.closeTo(to.y, -0.5) });
    const after = await target(page);
    expect(after[2]).toBeLessThan(before[2] - 0.03);
    expect(await hand(page)).toEqual(near(after));
    for (const quantity of ['jerk', 'torque']) expect(await page.locator(`#profiles path.${quantity}`).count()).toBe(7);
  },
);

test.each(SCREENS)('on %s a pick and place outlasts changes and interruptions', async (_, screen) => {
  const page = await openBlind('', screen);
  await page.getByText('This browser cannot draw in 3D').waitFor();
  await field(page, 'Time').fill('0.45');
  await page.locator('#speed').fill('0.1');
  for (const button of ['Play', 'Pause']) {
    await press(page, button);
    await passTime(page, 2);
  }
  expect(await readout(page, 1)).toEqual(Array(7).fill(0));
  await page.locator('#speed').fill('1');
  await field(page, 'Time').fill('0.55');
  const carried = await hand(page);

  await setting(page, 'velocity').fill('');
  await setting(page, 'velocity').pressSequentially('45');
  await expect.poll(() => text(page, '#cost')).toMatch(/^\+0\.\d\d s for a velocity of 45%, against 60%$/);
  for (const mass of ['2.5', '3']) await field(page, 'Slider of the payload').fill(mass);
  await expect.poll(() => text(page, '#cost')).toMatch(/^\+0\.\d\d s for the payload of 3 kg$/);
  expect(await text(page, '#reason')).toContain('torque (joint 2)');
  expect([await isErrand(page), await cube(page)]).toEqual([true, 'is in the hand']);
  expect(await hand(page)).toEqual(carried.map((value) => expect.closeTo(value, 1)));
  expect(await gauges(page)).toEqual(
    expect.arrayContaining([expect.stringMatching(/^joint 2\s+\d\d\/54 Nm$/), expect.stringMatching(/\/0.80 m\/s$/)]),
  );

  await field(page, 'Slider of y').fill('0.2');
  await arrival(page);
  expect([await hand(page), await cube(page)]).toEqual([near([0.45, 0.2, 0.45]), 'is in the hand']);
  await press(page, 'Pick and place');
  await expect.poll(() => isErrand(page)).toBe(true);
  await field(page, 'Time').fill('0.9');
  expect(await cube(page)).toBe('lies on pad 2');
  await press(page, 'Pick and place');
  await expect.poll(() => text(page, '#profiles')).toMatch(/pick.*place/);
  await arrival(page);
  expect(await cube(page)).toBe('lies on pad 1');
});

test.each(SCREENS)(
  'on %s a limit that is lowered on the way down leaves the hand above the table',
  async (_, screen) => {
    const page = await openBlind('', screen);
    // All at once, so that no real frame comes between. The hand is then fast, and low.
    const states = await page.evaluate(() => {
      const type = (selector: string, value: string) =>
        Object.assign(document.querySelector(selector), { value }).dispatchEvent(new Event('input'));
      type('#time', '0.17');
      document.querySelector<HTMLElement>('#play').click();
      type('[data-demo=arm] [name=acceleration]', '2');
      type('[name=y]', '0.1');
      return Array.from({ length: 100 }, () => {
        globalThis.skipFrames(2);
        return Array.from(document.querySelectorAll('#readout tbody td:nth-of-type(1)'), (cell) => +cell.textContent);
      });
    });
    expect(Math.min(...states.map((joints) => kinematics.forward(joints).position[2]))).toBeGreaterThan(0.018);
    expect(await hand(page)).toEqual(near([0.45, 0.1, 0.45]));
    await press(page, 'Pick and place');
    await expect.poll(() => isErrand(page)).toBe(true);
    expect(await text(page, '#play')).toBe('Pause');
  },
);

test.each(EVERYWHERE)('on %s a URDF runs a line, and a bad one loses nothing', async (_, screen) => {
  const page = await open('v=1&demo=arm&job=line', { ...screen, ...(!('browser' in screen) && STILL) });
  const markup = '<img src=x>';
  const urdf = ROBOTS.gripper[0].replace('"waist"', '"&lt;img src=x>"');
  await page.setInputFiles('#urdf-file', { name: '<b>.urdf', mimeType: '', buffer: Buffer.from(urdf) });
  await expect.poll(() => text(page, '#notes')).toContain('The file has no acceleration limit');
  expect(await gauges(page)).toEqual([expect.stringContaining(markup), ...Array(6).fill(expect.stringContaining('/'))]);
  expect(await page.locator('img, b').count()).toBe(0);
  expect(await page.locator('#tip').inputValue()).toBe('tcp_link');
  await setting(page, 'toolSpeed').fill('0.2');
  await expect.poll(() => text(page, '#cost')).toMatch(/^\+\d.\d\d s for a tool speed of 0.2 m\/s, against 1 m\/s$/);
  await field(page, 'Time').fill('0.25');
  expect((await gauges(page)).at(-1)).toMatch(/0.20\/0.20 m\/s/);

  const planned = await duration(page);
  await page.setInputFiles('#urdf-file', {
    name: 'a.xacro',
    mimeType: '',
    buffer: Buffer.from('<robot><xacro:a/></robot>'),
  });
  await expect.poll(() => text(page, '#robot-error')).toMatch(/^a.xacro:1: this is a xacro file/);
  expect([await duration(page), await setting(page, 'toolSpeed').inputValue()]).toEqual([planned, '0.2']);
  expect(await page.evaluate(() => document.documentElement.scrollWidth - document.body.offsetWidth)).toBe(0);
});

test('a released link has no loads, also after a URDF was dropped, whose settings stay', async () => {
  const link = '&x=0.45&y=0&z=0.45&velocity=60&acceleration=30&jerk=0.6&tolerance=0.06';
  const page = await openBlind(link, {});
  const loads = () => Promise.all(['payload', 'torque', 'toolSpeed'].map((name) => setting(page, name).inputValue()));
  expect([await seconds(page, 'duration'), await loads()]).toEqual([expect.closeTo(6.02, 1.5), ['0', '', '']]);

  await drop(page, [['two.urdf', ROBOTS['two arms'][0]]]);
  await expect.poll(() => gauges(page)).toContainEqual(expect.stringContaining('left_elbow'));
  await page.locator('#tip').selectOption('right_flange_link');
  await expect.poll(() => gauges(page)).toContainEqual(expect.stringContaining('right_elbow'));
  await setting(page, 'payload').fill('1.25');
  await expect.poll(() => page.url()).toMatch(/robot=file.*payload=1.25/);
  await go(page, `v=1&demo=arm${link}`);
  await expect.poll(loads).toEqual(['0', '', '']);
  await page.locator('#robot').selectOption('two.urdf');
  expect(await loads()).toEqual(['1.25', '100', '1']);
});
