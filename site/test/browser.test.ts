// Tries the last build in Chromium. Its requests are answered from site/dist, so no server runs and nothing goes out.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { chromium, type Page } from 'playwright-core';
import { findChromium } from '../../test/find-chromium.js';
import { DIST } from '../src/folders.js';

const DESKTOP = 1400;
const PHONE = 360;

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
    const path = join(
      DIST,
      url
        .slice(home.length)
        .replace(/\?.*/, '')
        .replace(/(^|\/)$/, '$1index.html'),
    );
    if (url.startsWith(home) && existsSync(path)) return route.fulfill({ path });
    faults.push(`requested ${url}`);
    return route.abort();
  });
  await page.goto(home, { waitUntil: 'networkidle' });
  await steps(page);
  await page.close();
  assert.deepEqual(faults, []);
}

for (const [card, tab] of [
  ['Drag a target', 'move'],
  ['Draw a path', 'path'],
  ['Move a robot arm', 'arm'],
]) {
  test(`"${card}" plays after one click on the home page, and links back to it`, () =>
    visit(DESKTOP, async (page) => {
      await page.getByRole('link', { name: card }).click();
      await page.locator(`#tab-${tab}[aria-current="true"]`).waitFor();
      await page.locator('#duration').waitFor();
      await page.getByRole('link', { name: 'Manual' }).click();
      await page.waitForURL(home);
    }));
}

/** What users search for, and where the first result must lead. Neighbours differ, so that no old result passes. */
const SEARCHES = {
  'pause': 'player.html#pause-and-speed-override',
  'install': 'install.html',
  'feed hold': 'player.html#pause-and-speed-override',
  'g-code': 'gcode.html',
  '3d printer': 'machines.html',
  'urdf': 'arm.html',
  'python': 'python.html',
  'joystick': 'vehicles.html',
  'conveyor': 'tracking.html',
  'moveit': 'ros.html',
  'stream': 'streams.html',
  'hand guiding': 'impedance.html',
  'csv': 'cli-input.html',
  'ruckig': 'porting.html',
};

test('the search finds the guide first, and the API reference too', () =>
  visit(DESKTOP, async (page) => {
    // The excerpts would load a page for each result.
    await page.evaluate(() => localStorage.setItem('vitepress:local-search-detailed-list', 'false'));
    await page.getByRole('button', { name: 'Search' }).click();
    for (const [words, first] of Object.entries(SEARCHES)) {
      await page.getByRole('searchbox').fill(words);
      await page.locator(`.results li:first-child .result[href^="${base}${first}"]`).waitFor();
    }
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
    await page.goto(home);
    const jobs = page.locator('table', { hasText: 'You want to' });
    assert.ok(await jobs.evaluate((table) => table.scrollWidth <= table.clientWidth), 'The table of jobs scrolls.');
  }));

test('the API reference links a type to its page in another package', () =>
  visit(DESKTOP, async (page) => {
    await page.goto(`${home}api/waypoints/classes/WaypointTrajectory.html`);
    await page.getByRole('main').getByRole('link', { name: 'Trajectory', exact: true }).first().click();
    await page.waitForURL(`${home}api/otg/classes/Trajectory.html`);
  }));
