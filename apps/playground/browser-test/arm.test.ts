import { Kinematics, robotModel } from '@typev/frankx-ts/kinematics';
import { expect, test } from 'vitest';
import {
  arrival,
  centre,
  drag,
  expectMotionFirst,
  field,
  line,
  open,
  press,
  readout,
  SCREENS,
  seconds,
  setting,
} from './page.js';

const kinematics = new Kinematics(robotModel('panda'));
/** The readout has three decimals. */
const near = (place: number[]) => place.map((value) => expect.closeTo(value, 2));
const hand = async (page) => kinematics.forward(await readout(page, 0)).position;
const target = (page) =>
  Promise.all(['x', 'y', 'z'].map(async (name) => Number(await setting(page, name).inputValue())));

/** Where the orange of the cube is in the picture, as a share of its width. */
async function cubeInPicture(page) {
  const picture = (await page.locator('#arm-scene').screenshot()).toString('base64');
  return page.evaluate(async (png: string) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (byte) => byte.charCodeAt(0))]));
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, image.width, image.height);
    const columns = [];
    for (let at = 0; at < data.length; at += 4)
      if (data[at] > 120 && data[at + 2] < 30) columns.push((at / 4) % image.width);
    return columns.reduce((sum, column) => sum + column, 0) / columns.length / image.width;
  }, picture);
}

test.each(SCREENS)('on %s the arm follows a dragged target', async (_, screen) => {
  const page = await open('v=1&demo=arm', screen);
  await page.locator('#arm-scene canvas').waitFor();
  await expect.poll(() => seconds(page, 'time-value')).toBeGreaterThan(0.2);
  await expectMotionFirst(page);
  const [before, ring] = [await target(page), await centre(field(page, 'Target of the hand'))];
  const to = { x: ring.x + 40, y: ring.y + 30 };
  await drag(page, screen, line(ring, to));
  await expect
    .poll(() => centre(field(page, 'Target of the hand')))
    .toEqual({ x: expect.closeTo(to.x, -0.5), y: expect.closeTo(to.y, -0.5) });
  const after = await target(page);
  expect(after[2]).toBeLessThan(before[2] - 0.03);
  await arrival(page);
  expect(await hand(page)).toEqual(near(after));
  expect(await page.locator('#profiles path.jerk').count()).toBe(7);
});

test.each(SCREENS)(
  'on %s the arm carries the cube to the other pad, pauses on the way, and brings it back',
  async (_, screen) => {
    const page = await open('v=1&demo=arm', { ...screen, reducedMotion: 'reduce' });
    await page.locator('#arm-scene canvas').waitFor();
    await expect.poll(() => page.locator('#profiles').textContent()).toMatch(/pick.*place/);
    await expect.poll(() => cubeInPicture(page)).toBeLessThan(0.45);

    await page.locator('#speed').fill('0.3');
    await press(page, 'Play');
    await expect.poll(() => seconds(page, 'time-value')).toBeGreaterThan(0.3);
    await press(page, 'Pause');
    await expect.poll(() => readout(page, 1)).toEqual(Array(7).fill(0));
    expect(await seconds(page, 'time-value')).toBeLessThan(await seconds(page, 'duration'));
    await page.locator('#speed').fill('1');
    await press(page, 'Play');
    await arrival(page);
    expect(await hand(page)).toEqual(near(await target(page)));
    expect(await cubeInPicture(page)).toBeGreaterThan(0.55);

    await press(page, 'Pick and place');
    await page.getByRole('button', { name: 'Pause' }).waitFor();
    await field(page, 'Time').fill('1');
    await expect.poll(() => cubeInPicture(page)).toBeLessThan(0.45);
  },
);

test("the plots of all seven joints fit a laptop's screen, beside the arm", async () => {
  const page = await open('v=1&demo=arm', { viewport: { width: 1366, height: 680 }, reducedMotion: 'reduce' });
  await page.locator('#duration').waitFor();
  const { y, height } = await page.locator('#profiles').boundingBox();
  expect(y + height).toBeLessThan(680);
  expect(await page.locator('#profiles .time-area').count()).toBe(28);
});

test('without WebGL, the sliders still move the joints', async () => {
  const page = await open();
  await page.evaluate(() => {
    HTMLCanvasElement.prototype.getContext = () => null;
    console.error = () => undefined;
  });
  await press(page, 'Robot arm');
  await page.getByText('This browser cannot draw in 3D').waitFor();
  await field(page, 'Slider of y').fill('0.3');
  await arrival(page);
  expect(await hand(page)).toEqual(near([0.45, 0.3, 0.45]));
});
