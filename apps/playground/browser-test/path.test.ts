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
  field,
  go,
  hold,
  line,
  open,
  passTime,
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

test.each(SCREENS)('on %s a drawn path is followed, and its tolerance saves time', async (_, screen) => {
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
  await expect.poll(() => duration(page)).not.toBe(star);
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
  const speedAfter = (seconds: number) => passTime(page, seconds).then(() => speed(page));
  await duration(page);
  expect(await speedAfter(2)).toBeCloseTo(100, 0);
  await page.locator('#speed').fill('0.4');
  expect(await speedAfter(2)).toBeCloseTo(40, 0);
  await press(page, 'Pause');
  await passTime(page, 2);
  expect([...(await readout(page, 1)), ...(await readout(page, 2))]).toEqual([0, 0, 0, 0]);
  const [x, y] = await readout(page, 0);
  expect(Math.abs(0.8 * x - 0.6 * y)).toBeLessThan(1);
  await press(page, 'Play');
  expect(await speedAfter(2)).toBeCloseTo(40, 0);
  expect((await readout(page, 0))[0]).toBeGreaterThan(x);

  // The table gives a time that is sought at the speed that is set.
  await field(page, 'Time').fill('0.5');
  expect(await speed(page)).toBeCloseTo(40, 0);
  await page.locator('#speed').fill('0.5');
  await expect.poll(() => speed(page)).toBeCloseTo(50, 0);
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
    await expect.poll(() => clipboard(page)).toContain(`&x=${after.map(([x]) => x)}&`);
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

test.each(EVERYWHERE)(
  'on %s the point sets off while the stroke is drawn, and waits for the pen',
  async (_, screen) => {
    const page = await open('v=1&demo=path', screen);
    await duration(page);
    const { x, y } = await centre(page.locator('#path-plane'));
    const [start, corner, end] = [
      { x: x - 140, y: y + 100 },
      { x: x + 110, y: y + 90 },
      { x: x + 100, y: y - 80 },
    ];
    const reaches = (place) =>
      expect
        .poll(() => passTime(page, 1).then(() => centre(page.locator('#path-plane .point'))))
        .toEqual({ x: expect.closeTo(place.x, -0.5), y: expect.closeTo(place.y, -0.5) });
    const pen = await hold(page, screen, start);
    await pen.move(line(start, corner));
    await reaches(corner);
    await expect.poll(() => passTime(page, 1).then(() => speed(page))).toBe(0);
    expect(await page.locator('#figures').textContent()).toBe('Drawing…');
    await pen.move(line(corner, end));
    await pen.release();

    // The plan appears, and the point goes on from where it is.
    await duration(page);
    expect(await page.locator('#time-value').textContent()).toBe('live');
    await arrival(page);
    await reaches(end);
    await press(page, 'Replay');
    expect(await page.locator('#time-value').textContent()).toMatch(/ s$/);

    await page.getByLabel('Move while I draw').uncheck();
    const again = await hold(page, screen, { x, y });
    await again.move(line({ x, y }, start, 2));
    await expect.poll(() => page.locator('#play').isDisabled()).toBe(true);
    await again.release();
    await duration(page);
    expect(await page.locator('#time-value').textContent()).toMatch(/ s$/);
  },
);

test.each(SCREENS)('on %s a scrolled page stands still under the pen', async (_, screen) => {
  const page = await open('v=1&demo=path', screen);
  await duration(page);
  // As far down as leaves some of the plane in view. On a desktop that is the end.
  await page.evaluate(() => new Promise((scrolled) => ((onscroll = scrolled), scrollTo(0, 300))));
  const plane = page.locator('#path-plane');
  const box = await plane.boundingBox();
  const y = box.y + box.height - 60;
  const pen = await hold(page, screen, { x: box.x + 20, y });
  await pen.move(line({ x: box.x + 20, y }, { x: box.x + 250, y }));
  expect(await plane.boundingBox()).toEqual(box);
  await pen.release();
  await expect.poll(() => points(page)).toHaveLength(2);
  const [from, to] = await points(page);
  expect(to[1]).toBe(from[1]);
  await page.locator('#clear-path').evaluate((button: HTMLElement) => button.click());
  expect(await plane.boundingBox()).toEqual(box);
});

test.each(SCREENS)('on %s Undo and Back bring back a path that was replaced', async (_, screen) => {
  const page = await open('v=1&demo=path', screen);
  const text = () => setting(page, 'points').inputValue();
  const star = await text();
  expect(await page.locator('#undo').isDisabled()).toBe(true);
  const own = '0\t0\n50\t0\n50\t40';
  await setting(page, 'points').fill(own);

  await page.evaluate(() => scrollTo(0, 0));
  const { x, y } = await centre(page.locator('#path-plane'));
  await drag(page, screen, line({ x, y: y + 40 }, { x, y: y - 40 }, 2));
  await expect.poll(() => points(page)).toHaveLength(2);
  const swipe = await text();
  await press(page, 'Undo');
  expect(await text()).toBe(own);
  await press(page, 'Redo');
  expect(await text()).toBe(swipe);
  await page.keyboard.press('Control+z');
  expect(await text()).toBe(own);

  // A whole drag is one step.
  const corner = await centre(field(page, 'Point 2'));
  await drag(page, screen, line(corner, { x: corner.x - 50, y: corner.y - 30 }, 3));
  await expect.poll(text).not.toBe(own);
  await page.keyboard.press('Control+z');
  expect(await text()).toBe(own);

  await setting(page, 'tolerance').fill('7');
  await page.locator('#shape').press('End');
  await page.locator('#shape').press('Control+z');
  expect([await text(), await setting(page, 'tolerance').inputValue()]).toEqual([own, '7']);
  await page.locator('#shape').press('ArrowDown');
  expect(await text()).toBe(star);
  await page.goBack();
  await expect.poll(text).toBe('0, 0\n50, 0\n50, 40');
  expect(await setting(page, 'tolerance').inputValue()).toBe('7');
  await page.goForward();
  await expect.poll(text).toBe(star);
});

test.each(SCREENS)('on %s stopping at every corner takes as long under any tolerance', async (_, screen) => {
  const spiral = SHAPES[2].points().slice(0, 60);
  const link = `v=1&demo=path&x=${spiral.map(([x]) => x)}&y=${spiral.map(([, y]) => y)}`;
  const page = await open(`${link}&tolerance=0`, screen);
  const exact = await seconds(page, 'duration');
  await go(page, `${link}&tolerance=15`);
  expect(await seconds(page, 'duration')).toBeLessThan(exact / 2);
  expect(await seconds(page, 'stopping-duration')).toBe(exact);
});
