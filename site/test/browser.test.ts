// Tries the last build in Chromium. Its requests are answered from site/dist, so no server runs and nothing goes out.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { after, test } from 'node:test';
import { chromium, type Page } from 'playwright-core';
import { DIST } from '../src/folders.js';

const BROWSERS = ['chromium', 'chromium-browser', 'google-chrome'];
const DESKTOP = 1400;
const PHONE = 360;

function findChromium(): string {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const found = process.env.CHROMIUM_PATH ?? BROWSERS.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  assert.ok(found, 'Chromium is not on PATH. Install it, or set CHROMIUM_PATH.');
  return found;
}

assert.ok(existsSync(join(DIST, 'index.html')), 'Run `npm run site:build` first.');
const base = /href="([^"]*)logo\.svg"/.exec(readFileSync(join(DIST, 'index.html'), 'utf8'))?.[1];
const home = `https://site.invalid${base}`;
const browser = await chromium.launch({ executablePath: findChromium(), args: ['--disable-quic'] });
after(() => browser.close());

/** Runs `steps` on the home page. An error in a page, or a request that the site cannot answer, fails the test. */
async function visit(width: number, steps: (page: Page) => Promise<void>): Promise<void> {
  const page = await browser.newPage({ viewport: { width, height: 800 } });
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  await page.context().route('**', (route) => {
    const url = route.request().url();
    const path = join(DIST, url.slice(home.length).replace(/\?.*/, '').replace(/(^|\/)$/, '$1index.html'));
    if (url.startsWith(home) && existsSync(path)) return route.fulfill({ path });
    faults.push(`requested ${url}`);
    return route.abort();
  });
  await page.goto(home, { waitUntil: 'networkidle' });
  await steps(page);
  await page.close();
  assert.deepEqual(faults, []);
}

test('a demo is one click from the home page', () =>
  visit(DESKTOP, async (page) => {
    await page.getByRole('link', { name: 'Drag a target' }).click();
    await page.waitForURL((url) => url.href.startsWith(`${home}play/`));
    // The router of VitePress would have kept the page, and shown "not found" in it.
    await page.locator('.VPNav').waitFor({ state: 'detached' });
  }));

test('the search finds the manual and the API reference', () =>
  visit(DESKTOP, async (page) => {
    await page.getByRole('button', { name: 'Search' }).click();
    await page.getByRole('searchbox').fill('pause');
    await page.locator(`.result[href^="${base}player.html"]`).first().waitFor();
    await page.getByRole('searchbox').fill('actualSpeed');
    await page.locator(`.result[href^="${base}api/otg/classes/Player.html"]`).first().click();
    await page.getByRole('heading', { name: 'Class: Player' }).waitFor();
  }));

test('no kind of page is wider than a phone', () =>
  visit(PHONE, async (page) => {
    for (const path of ['', 'tutorial.html', 'paths.html', 'examples/contour-js.html', 'api/otg/classes/Otg.html']) {
      await page.goto(home + path);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE, path);
    }
  }));

test('the API reference links a type to its page in another package', () =>
  visit(DESKTOP, async (page) => {
    await page.goto(`${home}api/waypoints/classes/WaypointTrajectory.html`);
    await page.getByRole('main').getByRole('link', { name: 'Trajectory', exact: true }).first().click();
    await page.waitForURL(`${home}api/otg/classes/Trajectory.html`);
  }));
