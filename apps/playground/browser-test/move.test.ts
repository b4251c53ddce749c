import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { PRESETS } from '../src/move/presets.js';
import {
  centre,
  clipboard,
  download,
  drag,
  duration,
  EVERYWHERE,
  expectMotionFirst,
  field,
  line,
  open,
  passTime,
  press,
  readout,
  SCREENS,
  seconds,
} from './page.js';

// Takes 12 s.
const MOVE = 'v=1&currentPosition=0&targetPosition=10&maxVelocity=1&maxAcceleration=1&maxJerk=1';
// Quick enough to watch to its end.
const QUICK = 'v=1&currentPosition=0,0&targetPosition=2,1&maxVelocity=4,4&maxAcceleration=20,20&maxJerk=200,200';

async function pointArrives(page: Page) {
  const distance = async () => {
    await passTime(page, 5);
    const [point, target] = [await centre(page.locator('#move-plane .point')), await centre(field(page, 'Target'))];
    return Math.hypot(point.x - target.x, point.y - target.y);
  };
  await expect.poll(distance).toBeLessThan(0.2);
}

test("every example plans, and the paper's numbers appear", async () => {
  const page = await open();
  const status: Record<string, string> = {};
  for (const { name } of PRESETS) {
    await page.selectOption('#preset', name);
    expect(await duration(page), name).toMatch(/^\d\.\d+ s$/);
    expect(await page.locator('#profiles path.jerk').count(), name).toBeGreaterThan(0);
    status[name] = await page.locator('#results details').textContent();
  }
  expect(status['Paper: a blocked interval']).toMatch(/Duration: 1.347186 s[^]*2 to 2.606 s/);
  expect(status['Paper: the common duration']).toMatch(/Duration: 2.605551 s/);
  expect(status['Paper: offline planning']).toContain('waypoints at 2.634,');
});

test('an edit replans at once, and survives a reload and a look at an example', async () => {
  const page = await open(MOVE);
  expect(await duration(page)).toBe('12 s');
  await field(page, 'Target: position, x').fill('20');
  expect(await duration(page)).toBe('22 s');
  await expect.poll(() => page.url()).toContain('targetPosition=20');
  await page.reload();
  expect(await duration(page)).toBe('22 s');
  await page.selectOption('#preset', PRESETS[0].name);
  await page.goBack();
  await expect.poll(() => duration(page)).toBe('22 s');
});

test('an error appears at its field, as text, and goes when it is mended', async () => {
  const page = await open(QUICK);
  for (const [label, bad, message] of [
    ['Limits: max jerk, y', '<img src=x>', '"<img src=x>" is not a number'],
    ['Target: velocity, y', '5', 'from -4 to 4'],
    ['minimum duration', '-1', '0 or more'],
  ]) {
    const input = field(page, label);
    const good = await input.inputValue();
    await input.fill(bad);
    expect(await input.getAttribute('aria-invalid')).toBe('true');
    expect(await page.locator('[aria-invalid=true]').count()).toBe(1);
    expect(await page.locator(`[id="${await input.getAttribute('aria-describedby')}"]`).innerText()).toContain(message);
    expect(await page.locator('#copy-json').isDisabled()).toBe(true);
    await input.fill(good);
    expect(await page.locator('[aria-invalid=true], [data-status=failed]').count()).toBe(0);
  }
});

test.each(EVERYWHERE)('on %s the point follows a dragged target', async (_, screen) => {
  const page = await open(QUICK, screen);
  await expectMotionFirst(page);
  await pointArrives(page);
  const [start, target] = [await centre(field(page, 'Start')), await centre(field(page, 'Target'))];
  await drag(page, screen, line(target, { x: (start.x + target.x) / 2, y: start.y }));
  const typed = async (axis: string) => Number(await field(page, `Target: position, ${axis}`).inputValue());
  await expect
    .poll(async () => [await typed('x'), await typed('y')])
    .toEqual([expect.closeTo(1, 1), expect.closeTo(0, 1)]);
  await pointArrives(page);
  expect(await readout(page, 0)).toEqual([expect.closeTo(await typed('x'), 3), expect.closeTo(await typed('y'), 3)]);
});

test.each(SCREENS)('on %s the plots, the readout and the point share one time', async (_, screen) => {
  const page = await open(MOVE, screen);
  const area = page.locator('#profiles .time-area').nth(1);
  await area.scrollIntoViewIfNeeded();
  const middle = await centre(area);
  await drag(page, screen, line({ ...middle, x: middle.x - 60 }, middle));
  await expect.poll(() => seconds(page, 'time-value')).toBeCloseTo(6, 0);
  expect(await page.locator('#play').textContent()).toBe('Play');
  expect(await readout(page, 0)).toEqual([expect.closeTo((await seconds(page, 'time-value')) - 1, 1)]);
  expect(await readout(page, 1)).toEqual([1]);

  await field(page, 'Time').fill('0.25');
  const [frame, cursor] = [await area.boundingBox(), await centre(page.locator('#cursor path'))];
  expect((cursor.x - frame.x) / frame.width).toBeCloseTo(0.25, 2);
  const [start, point, target] = await Promise.all(
    [field(page, 'Start'), page.locator('#move-plane .point'), field(page, 'Target')].map(centre),
  );
  expect((point.x - start.x) / (target.x - start.x)).toBeCloseTo(0.2, 2);
});

test('the keyboard adds, moves and removes a waypoint', async () => {
  const page = await open(QUICK);
  const before = await duration(page);
  await page.locator('#add-waypoint').press('Enter');
  expect(await page.evaluate(() => document.activeElement!.ariaLabel)).toBe('Waypoint 1: position, x');
  await field(page, 'Start').focus();
  for (const key of ['Tab', 'Shift+ArrowUp', 'ArrowUp']) await page.keyboard.press(key);
  expect(await field(page, 'Waypoint 1: position, x').inputValue()).toBe('1');
  expect(await field(page, 'Waypoint 1: position, y').inputValue()).toBe('1.05');
  expect(await page.locator('#profiles .waypoints').count()).toBe(2);
  await pointArrives(page);
  await page.getByRole('button', { name: 'Remove waypoint 1' }).press('Space');
  expect(await duration(page)).toBe(before);
});

test('the problem is copied as JSON, as code and as a link', async () => {
  const page = await open(MOVE);
  await press(page, 'Copy as JSON');
  await expect.poll(() => clipboard(page)).toContain('"targetPosition": [10]');
  await press(page, 'Copy as code');
  await expect.poll(() => clipboard(page)).toContain("import { plan } from 'typev';");
  await press(page, 'Copy link');
  await expect.poll(() => clipboard(page)).toBe(page.url());
});

test('the motion is saved as CSV and as SVG, where a name from the link stays text', async () => {
  const name = '=1+<img src=x onerror=alert(1)>';
  const page = await open(`${MOVE}&axisNames=${encodeURIComponent(name)}`);
  expect(await page.locator('#readout tbody th').textContent()).toBe(name);
  expect(await page.locator('img').count()).toBe(0);
  const rows = (await download(page, 'Download CSV')).trim().split('\n');
  expect(rows[0]).toContain(`time,'${name}_position,`);
  expect(rows).toHaveLength(1202);
  expect(rows.at(-1)).toBe('12,10,0,0,0');
  const figure = await download(page, 'Download SVG');
  expect(figure).toMatch(/^<svg[^]*=1\+&lt;img/);
  expect(figure).not.toContain('<img');
});

test.each(SCREENS)('on %s the form shows seven axes, each cell under its name', async (_, screen) => {
  const page = await open(QUICK, screen);
  for (let axes = 2; axes < 7; axes++) await press(page, 'Add axis');
  expect(await page.locator('#add-axis').isDisabled()).toBe(true);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(screen.viewport.width);

  const limits = field(page, 'Fields of Limits');
  const boxesOf = (selector: string) =>
    limits
      .locator(selector)
      .evaluateAll((all) =>
        all.map((element) => ({ ...element.getBoundingClientRect().toJSON(), text: element.textContent })),
      );
  const [labels, names, inputs] = await Promise.all(['.row-name', '.axis-name:visible', 'input'].map(boxesOf));
  const boxes = [...labels, ...names, ...inputs];
  const overlap = (a, b) =>
    a !== b && a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 1 && b.top < a.bottom - 1;
  expect(boxes.filter((box) => boxes.some((other) => overlap(box, other)))).toEqual([]);
  expect(Math.min(...inputs.map(({ width }) => width))).toBeGreaterThan(60);
  const nameAbove = (input) =>
    names.findLast(({ left, bottom }) => Math.abs(left - input.left) < 2 && bottom <= input.top + 1)?.text;
  expect(inputs.slice(-7).map(nameAbove)).toEqual(['x', 'y', 'z', 'axis 4', 'axis 5', 'axis 6', 'axis 7']);
});

test('each demo keeps its state while another is shown, and Back returns to it', async () => {
  const page = await open(MOVE);
  await field(page, 'Target: position, x').fill('20');
  await press(page, 'Draw a path');
  await page.locator('#stopping-duration').waitFor();
  await press(page, 'Drag a target');
  expect(await duration(page)).toBe('22 s');
  await page.goBack();
  await page.locator('#stopping-duration').waitFor();
  expect(await page.locator('#tab-path').getAttribute('aria-current')).toBe('true');
});

test.each(SCREENS)('on %s a replan that fails says why, until the point is back on the plan', async (_, screen) => {
  // It arrives too fast to stop before the limit.
  const page = await open(`${QUICK}&targetVelocity=3,0&maxPosition=2.1,`, screen);
  await pointArrives(page);
  const target = await centre(field(page, 'Target'));
  await drag(page, screen, line(target, { ...target, x: target.x - 40 }, 2));
  const warning = () => page.locator('#warning').textContent();
  await expect.poll(warning).toMatch(/^The point cannot follow .* x would be beyond its maxPosition of 2.1/);
  await press(page, 'Replay');
  expect(await warning()).toBe('');
  await pointArrives(page);
});

test.each(SCREENS)('on %s axes come and go while a cell is empty, and no new cell is refused', async (_, screen) => {
  const page = await open(`${QUICK}&waypoint1.position=1,1&waypoint1.velocity=1,0`, screen);
  const axes = () => page.locator('#readout tbody th').allTextContents();
  for (const [button, names] of [
    ['Add axis', ['x', 'y', 'z']],
    ['Remove axis', ['x', 'y']],
  ] as const) {
    await field(page, 'Target: position, x').fill('');
    await press(page, button);
    expect(await page.locator('#reason').textContent()).toBe('Target, position: A number is needed for x.');
    await field(page, 'Target').press('Shift+ArrowRight');
    expect(await axes()).toEqual(names);
    await pointArrives(page);
  }

  const placeholder = (row: string) => field(page, `Waypoint 1: ${row}, y`).getAttribute('placeholder');
  expect([await placeholder('velocity'), await placeholder('acceleration')]).toEqual(['0', 'free']);
  await field(page, 'Waypoint 1: acceleration, x').fill('1');
  expect(await placeholder('acceleration')).toBe('0');
  expect(await page.getAttribute('body', 'data-status')).toBe('ready');
});

test.each(SCREENS)('on %s velocity control offers no target position', async (_, screen) => {
  const page = await open(`${QUICK}&targetVelocity=1,2&controlInterface=velocity`, screen);
  const offered = async () => [
    await field(page, 'Target').count(),
    await field(page, 'Target: position, x').isEnabled(),
    await field(page, 'Limits: max velocity, x').isEnabled(),
    await page.locator('#stage .hint:visible').textContent(),
  ];
  expect(await offered()).toEqual([0, false, false, expect.stringMatching(/^Under velocity control/)]);
  await page.getByLabel('control interface').selectOption('position');
  expect(await offered()).toEqual([1, true, true, expect.stringMatching(/^Drag the target/)]);
});
