import { expect, test } from 'vitest';
import { SHAPES } from '../src/path/shapes.js';
import {
  arrival,
  centre,
  clipboard,
  drag,
  duration,
  EVERYWHERE,
  expectMotionFirst,
  line,
  open,
  press,
  readout,
  SCREENS,
  seconds,
  setting,
} from './page.js';

// A straight line of 100 s, so that there is time to pause on it.
const LONG_LINE = 'v=1&demo=path&x=0,6000&y=0,8000&tolerance=0&maxSpeed=100';

const points = async (page) =>
  (await setting(page, 'points').inputValue()).split('\n').map((row) => row.split(',').map(Number));
const speed = async (page) => Math.hypot(...(await readout(page, 1)));

test.each(EVERYWHERE)('on %s a drawn path is followed, and its tolerance saves time', async (_, screen) => {
  const page = await open('v=1&demo=path', screen);
  const star = await duration(page);
  await expectMotionFirst(page);
  const { x, y } = await centre(page.locator('#path-plane'));
  const corners = [
    { x: x - 140, y: y - 80 },
    { x: x - 130, y: y + 90 },
    { x: x + 120, y: y + 60 },
    { x, y },
  ];
  await drag(
    page,
    screen,
    corners.slice(1).flatMap((corner, at) => line(corners[at], corner)),
  );
  await expect.poll(() => points(page)).toHaveLength(4);
  expect(await duration(page)).not.toBe(star);
  expect(await page.evaluate(() => scrollY)).toBe(0);
  expect(await page.locator('#path-plane .corridor').count()).toBe(1);
  expect(await page.locator('#path-plane .speed path').count()).toBeGreaterThan(5);

  const [narrow, stopping] = [await seconds(page, 'duration'), await seconds(page, 'stopping-duration')];
  expect(narrow).toBeLessThan(stopping);
  await page.getByRole('slider', { name: 'Slider of the tolerance' }).fill('12');
  await expect.poll(() => seconds(page, 'duration')).toBeLessThan(narrow);
  await setting(page, 'tolerance').fill('0');
  await expect.poll(() => seconds(page, 'duration')).toBe(stopping);
  await arrival(page);
  expect(await readout(page, 0)).toEqual((await points(page))[3].map((value) => expect.closeTo(value, 0)));
});

test.each(SCREENS)('on %s the speed slider slows the motion, and a pause holds it on the path', async (_, screen) => {
  const page = await open(LONG_LINE, screen);
  await expect.poll(() => speed(page)).toBeCloseTo(100, 0);
  await page.locator('#speed').fill('0.4');
  await expect.poll(() => speed(page)).toBeCloseTo(40, 0);
  await press(page, 'Pause');
  await expect.poll(async () => [...(await readout(page, 1)), ...(await readout(page, 2))]).toEqual([0, 0, 0, 0]);
  const [x, y] = await readout(page, 0);
  expect(Math.abs(0.8 * x - 0.6 * y)).toBeLessThan(1);
  await press(page, 'Play');
  await expect.poll(() => speed(page)).toBeCloseTo(40, 0);
  await expect.poll(async () => (await readout(page, 0))[0]).toBeGreaterThan(x);
});

test.each(SCREENS)(
  'on %s taps make a path, a corner can be dragged, and the link holds the result',
  async (_, screen) => {
    const page = await open('v=1&demo=path', screen);
    await press(page, 'Clear the path');
    await page.evaluate(() => scrollTo(0, 0));
    const { x, y } = await centre(page.locator('#path-plane'));
    for (const tap of [
      { x: x - 90, y },
      { x, y },
      { x, y: y - 70 },
    ])
      await drag(page, screen, [tap]);
    await expect.poll(() => points(page)).toHaveLength(3);
    const before = await points(page);
    await drag(page, screen, line({ x, y }, { x: x + 60, y }));
    await expect.poll(async () => (await points(page))[1][0]).toBeGreaterThan(before[1][0] + 10);
    const after = await points(page);
    expect([after[0], after[2], after.length]).toEqual([before[0], before[2], 3]);

    await press(page, 'Copy link');
    await expect.poll(() => clipboard(page)).toContain('demo=path');
    expect(await points(await open((await clipboard(page)).split('#')[1]))).toEqual(after);
  },
);

test('a mistake appears at its field, as text', async () => {
  const page = await open('v=1&demo=path&maxJerk=%3Cb%3Ex');
  expect(await page.locator('#reason').textContent()).toBe('Jerk (mm/s³): "<b>x" is not a number.');
  expect(await setting(page, 'maxJerk').getAttribute('aria-invalid')).toBe('true');
  await setting(page, 'maxJerk').fill('5000');
  await duration(page);
  await setting(page, 'points').fill('0 0\n<i>');
  expect(await page.locator('#error-path-points').textContent()).toContain(
    'Line 2 must hold two numbers, x and y, but is "<i>"',
  );
  expect(await page.locator('#download-csv').isDisabled()).toBe(true);
});

test('the page answers while a long path is planned, and a change replaces that planning', async () => {
  // So many sharp corners take far longer to plan than this test waits.
  const [xs, ys] = [37, 61].map((step) => Array.from({ length: 10_000 }, (_, at) => (at * at * step) % 199));
  const page = await open(`v=1&demo=path&x=${xs}&y=${ys}`);
  const progress = () => page.locator('progress').evaluate((bar: HTMLProgressElement) => bar.value);
  await expect.poll(progress).toBeGreaterThan(0);
  expect(await page.locator('#download-csv').isDisabled()).toBe(true);
  await page.selectOption('#shape', SHAPES[0].name);
  expect(await seconds(page, 'duration')).toBeLessThan(10);

  await page.selectOption('#shape', SHAPES.at(-1).name);
  await page.locator('#duration').waitFor({ timeout: 90_000 });
  expect(await seconds(page, 'duration')).toBeGreaterThan((4095 * 3 * 0.7) / 200);
});
