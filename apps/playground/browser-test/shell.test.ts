// What all demos share: the theme, the headline, the plots, the downloads and the links.
import type { Page } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { download, duration, field, go, open, PHONE, press, SCREENS, setting, withoutWebGl } from './page.js';
import { RELEASED_LINKS } from './released-links.js';

const MOVE = 'v=1&currentPosition=0&targetPosition=10&maxVelocity=1&maxAcceleration=1&maxJerk=1';
const STORED_THEME = 'vitepress-theme-appearance';

/** From 0 for black to 1 for white: the page, and a figure's paper, text and curve. */
const lightness = (page: Page) =>
  page.evaluate(() =>
    [
      [':root', 'background-color'],
      ['#profiles svg > rect', 'fill'],
      ['#profiles .legend text', 'fill'],
      ['#profiles path.position', 'stroke'],
    ].map(([selector, paint]) => {
      const colour = getComputedStyle(document.querySelector(selector)).getPropertyValue(paint);
      return Math.round(colour.match(/\d+/g).reduce((sum, part) => sum + Number(part), 0) / 765);
    }),
  );
const [LIGHT, DARK] = [
  [1, 1, 0, 0],
  [0, 0, 1, 1],
];

test.each(SCREENS)("on %s the page follows the site's theme, or else the system's", async (_, screen) => {
  const page = await open(MOVE, screen);
  expect(await lightness(page)).toEqual(LIGHT);
  const lightFigure = await download(page, 'Download SVG');
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect.poll(() => lightness(page)).toEqual(DARK);
  expect(await download(page, 'Download SVG')).toBe(lightFigure);
  expect(lightFigure).toMatch(/^<svg[^>]*><rect [^>]*fill="#fff"/);

  const site = await open('v=1&demo=file', screen);
  const choose = (choice: string) =>
    site.evaluate(([key, value]) => localStorage.setItem(key, value), [STORED_THEME, choice]);
  onTestFinished(() => site.evaluate(() => localStorage.clear()));
  await choose('light');
  await expect.poll(() => lightness(page)).toEqual(LIGHT);
  await choose('auto');
  await expect.poll(() => lightness(page)).toEqual(DARK);
  await choose('dark');
  await page.emulateMedia({ colorScheme: 'light' });
  await page.reload();
  expect(await lightness(page)).toEqual(DARK);
});

test.each([
  ['1280 pixels', { viewport: { width: 1280, height: 720 } }],
  ['a phone', PHONE],
])('on %s no two texts of seven axes touch, and no waypoint loses its label', async (_, screen) => {
  const rows = Object.entries({
    'currentPosition': '0,-0.785,0,-2.356,0,1.571,0.785',
    'waypoint1.position': '0.5,0,0.2,-2,0.3,1.8,1',
    'waypoint2.position': '0.1,-0.4,0.5,-2.2,0,2,0.4',
    'targetPosition': '1.2,0.3,-0.6,-1.5,0.4,2.2,1.4',
    'maxVelocity': '2.175,2.175,2.175,2.175,2.61,2.61,2.61',
    'maxAcceleration': '15,7.5,10,12.5,15,20,20',
    'maxJerk': '7500,3750,5000,6250,7500,10000,10000',
    'minPosition': '-28.97,-17.63,-28.97,-30.72,-28.97,-10.175,-28.97',
    'maxPosition': '28.97,17.63,28.97,10.698,28.97,37.52,28.97',
  });
  const page = await open(`v=1&${rows.map((row) => row.join('=')).join('&')}`, screen);
  const faults = await page.evaluate(() => {
    const frame = document.querySelector('#profiles svg').getBoundingClientRect();
    const texts = [...document.querySelectorAll('#profiles text')];
    const boxes = texts.map((text) => text.getBoundingClientRect());
    // A line's box has room above and below its letters.
    const touch = (a, b) => a !== b && a.left < b.right && b.left < a.right && Math.abs(a.top - b.top) < 10;
    const isBad = (box) =>
      box.right > frame.right || box.left < frame.left - 2 || boxes.some((other) => touch(box, other));
    return texts.filter((_, at) => isBad(boxes[at])).map((text) => text.textContent);
  });
  expect(faults).toEqual([]);
  expect(new Set(await page.locator('#profiles .waypoint-labels').allTextContents())).toEqual(new Set(['12']));
  const widths = await page
    .locator('.time-area')
    .evaluateAll((all) => all.map((area) => Number(area.getAttribute('width'))));
  expect(widths).toHaveLength(28);
  expect(Math.min(...widths)).toBeGreaterThan(97);
});

test.each(SCREENS)('on %s the headline stays in view while the end of a form is edited', async (_, screen) => {
  const page = await open(MOVE, { ...screen, viewport: { ...screen.viewport, height: 640 } });
  /** The text of an element, if a tap on the start of it would hit it. */
  const seen = (id: string) =>
    page.locator(`#${id}`).evaluate((element) => {
      const { left, top } = element.getBoundingClientRect();
      return element.contains(document.elementFromPoint(left + 4, top + 4)) && element.textContent;
    });
  const input = field(page, 'minimum duration');
  await page.evaluate(() => scrollTo(0, 1e4));
  await input.fill('15');
  expect(await page.evaluate(() => scrollY)).toBeGreaterThan(300);
  expect(await seen('duration')).toBe('15 s');
  await input.fill('soon');
  expect(await seen('reason')).toBe('minimum duration: "soon" is not a number.');

  await go(page, 'v=1&demo=path');
  await page.evaluate(() => scrollTo(0, 1e4));
  await setting(page, 'points').fill('1');
  expect(await seen('reason')).toContain('Line 1 must hold two numbers');
});

test.each(SCREENS)('on %s huge and tiny values leave the page free', async (_, screen) => {
  const page = await open(`${MOVE}&minimumDuration=1e308`, screen);
  expect(await duration(page)).toBe('1e+308 s');
  await press(page, 'Download CSV');
  expect(await page.locator('#shared').textContent()).toContain('too long a table');
  for (const [link, outcome] of [
    [MOVE.replace('maxJerk=1', 'maxJerk=1e308'), 'ready'],
    [MOVE.replace('maxVelocity=1', 'maxVelocity=1e-100'), /ready|failed/],
    [MOVE.replace('=10', '=1.7e308'), /ready|failed/],
    ['v=1&demo=path&tolerance=1e308&maxAcceleration=1e308', 'ready'],
  ] as const) {
    await go(page, link);
    await expect.poll(() => page.getAttribute('body', 'data-status')).toMatch(outcome);
  }
});

test("the CSV has a row for each of a problem's cycles, and the next problem has the usual step", async () => {
  const page = await open('v=1&demo=file');
  const problem = { currentPosition: [0], targetPosition: [2], maxVelocity: 1, cycleTime: 0.25 };
  await page.setInputFiles('#motion-file', {
    name: 'a.json',
    mimeType: '',
    buffer: Buffer.from(JSON.stringify(problem)),
  });
  expect(await duration(page)).toBe('2 s');
  const times = (await download(page, 'Download CSV')).match(/^[\d.]+/gm).map(Number);
  expect(times).toEqual([0, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75, 2]);
  await go(page, MOVE);
  expect(await page.locator('#csv-step').inputValue()).toBe('0.01');
});

test.each(SCREENS)('on %s a link with a repeated key is refused, and stays in the address', async (_, screen) => {
  const page = await open(`${MOVE}&targetPosition=3`, screen);
  expect(await page.getByRole('alert').textContent()).toContain('it has targetPosition twice');
  expect(page.url()).toContain('targetPosition=3');
  await go(page, MOVE.replace('v=1', 'v=2'));
  expect(await page.getByRole('alert').textContent()).toContain('version 2');
  expect(page.url()).toContain('#v=2');
});

test('every link that a release wrote opens whole', async () => {
  const page = await open('v=1&demo=file', { reducedMotion: 'reduce' });
  await withoutWebGl(page);
  for (const [link, status] of RELEASED_LINKS) {
    await go(page, link);
    await expect.poll(() => page.getAttribute('body', 'data-status'), { message: link }).toBe(status);
    expect(await page.locator('#link-error').textContent()).toBe('');
    // The tab writes the address anew from what the demo holds.
    const written = await page
      .locator('nav [aria-current=true]')
      .evaluate((tab: HTMLElement) => (tab.click(), location.hash));
    expect(written.slice(1).split('&')).toEqual(expect.arrayContaining(link.split('&')));
  }
});
