// Drives the built page in Chromium and Firefox. Run the tests as `npm run test:browser`.
import { text } from 'node:stream/consumers';
import type { BrowserContext, BrowserContextOptions, Locator, Page } from 'playwright-core';
import { expect, inject, onTestFinished } from 'vitest';
import { connectTo, type BrowserName } from './browsers.js';
import { installClock, passTime } from './clock.js';

export { passTime };

export const DESKTOP = { viewport: { width: 1400, height: 900 }, hasTouch: false };
export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };
/** Without a screen it has no WebGL, and it emulates neither touch, nor a colour scheme, nor reduced motion. */
export const FIREFOX = { ...DESKTOP, browser: 'firefox' } as const;
export const SCREENS = [
  ['a desktop', DESKTOP],
  ['a phone', PHONE],
] as const;
/** For the main job of a demo. */
export const EVERYWHERE = [...SCREENS, ['Firefox', FIREFOX]] as const;

type Screen = BrowserContextOptions & { browser?: BrowserName };

/** The pages of one screen share a context, whose caches make them load faster. */
const contexts = new Map<string, BrowserContext>();

async function contextFor(screen: Screen) {
  const { browser = 'chromium', ...options } = { ...DESKTOP, ...screen };
  const key = JSON.stringify([browser, options]);
  if (!contexts.has(key)) {
    const permissions = browser === 'chromium' ? ['clipboard-read', 'clipboard-write'] : [];
    const context = await (
      await connectTo(browser, inject('endpoints')[browser])
    ).newContext({ permissions, ...options });
    await context.addInitScript(installClock);
    contexts.set(key, context);
  }
  return contexts.get(key);
}

/** A fresh page. Any error in it, and any request to another host, fails the test. */
export async function open(link = '', screen: Screen = {}) {
  const address = inject('address');
  const page = await (await contextFor(screen)).newPage();
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('request', (request) => request.url().includes(new URL(address).origin) || errors.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(errors.filter((error) => screen.browser !== 'firefox' || !error.includes('WebGL context'))).toEqual([]);
  });
  await page.goto(`${address}#${link}`);
  return page;
}

/** Opens another link in the same page, as one that is pasted into the address bar. */
export const go = (page: Page, link: string) =>
  page.evaluate(
    (hash) =>
      new Promise((opened) => {
        addEventListener('hashchange', () => opened(undefined), { once: true });
        location.hash = hash;
      }),
    link,
  );

/** For what needs no picture of the arm, since drawing in software is slow. To be called before the arm is shown. */
export const withoutWebGl = (page: Page) =>
  page.evaluate(() => {
    const complain = console.error;
    HTMLCanvasElement.prototype.getContext = () => null;
    console.error = (...words) => String(words).includes('WebGL') || complain(...words);
  });

export const field = (page: Page, label: string) => page.getByLabel(label, { exact: true });
export const setting = (page: Page, name: string) => page.locator(`[name="${name}"]:visible`);
export const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
export const duration = (page: Page) => page.locator('#duration').textContent();
export const seconds = async (page: Page, id: string) => parseFloat(await page.locator(`#${id}`).textContent());
export const clipboard = (page: Page) => page.evaluate(() => navigator.clipboard.readText());

/** Plays the motion to its end, without waiting for it. */
export async function arrival(page: Page) {
  await expect.poll(() => passTime(page, 20).then(() => page.locator('#play').textContent())).toBe('Replay');
}

/** A column of the readout: 0 is the position of each axis, and 3 its jerk. */
export async function readout(page: Page, order: number) {
  return (await page.locator(`#readout tbody td:nth-of-type(${order + 1})`).allTextContents()).map(Number);
}

export async function centre(locator: Locator) {
  const { x, y, width, height } = (await locator.boundingBox())!;
  return { x: x + width / 2, y: y + height / 2 };
}

type Place = { x: number; y: number };

/** Presses on a place, with a finger if the screen takes one and otherwise with the mouse. */
export async function hold(page: Page, screen: { hasTouch: boolean }, first: Place) {
  const session = screen.hasTouch && (await page.context().newCDPSession(page));
  const touch = (type, ...touchPoints: Place[]) => session.send('Input.dispatchTouchEvent', { type, touchPoints });
  if (session) await touch('touchStart', first);
  else await page.mouse.move(first.x, first.y).then(() => page.mouse.down());
  return {
    async move(places: Place[]) {
      for (const place of places) await (session ? touch('touchMove', place) : page.mouse.move(place.x, place.y));
    },
    release: () => (session ? touch('touchEnd') : page.mouse.up()),
  };
}

export async function drag(page: Page, screen: { hasTouch: boolean }, [first, ...others]: Place[]) {
  const pointer = await hold(page, screen, first);
  await pointer.move(others);
  await pointer.release();
}

export const line = (from, to, steps = 5) =>
  Array.from({ length: steps + 1 }, (_, at) => ({
    x: from.x + ((to.x - from.x) * at) / steps,
    y: from.y + ((to.y - from.y) * at) / steps,
  }));

/** The motion, its controls and its duration are on the first screen, the form after them, and nothing to a side. */
export async function expectMotionFirst(page: Page) {
  const { width, height } = page.viewportSize()!;
  const [view, play, headline, form] = await Promise.all(
    ['.view:visible', '#play', '#duration', '#settings'].map((selector) => page.locator(selector).boundingBox()),
  );
  for (const box of [view, play, headline]) expect(box.y + box.height).toBeLessThan(height);
  expect(form.y).toBeGreaterThan(view.y + view.height);
  const overflow = await page.evaluate(() => document.documentElement.scrollWidth - document.body.offsetWidth);
  expect([overflow, await page.evaluate(() => innerWidth)]).toEqual([0, width]);
}

export async function download(page: Page, button: string) {
  const [file] = await Promise.all([page.waitForEvent('download'), press(page, button)]);
  return text(await file.createReadStream());
}
