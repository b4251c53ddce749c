import { mkdtempSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { drop } from './drop.js';
import { download, duration, EVERYWHERE, field, open, press, SCREENS, seconds, setting } from './page.js';

const FILES = 'v=1&demo=file';
const sample = (name: string) => ({
  name: name.replace('ros/', ''),
  mimeType: '',
  buffer: readFileSync(new URL(`../../../examples/data/${name}`, import.meta.url)),
});
const choose = (page, name: string, buffer: Buffer) =>
  page.setInputFiles('#motion-file', { name, mimeType: '', buffer });
const reason = (page) => page.locator('#reason').textContent();

test.each(SCREENS)(
  'on %s a table asks for limits, and is then planned through its points or as a path',
  async (_, screen) => {
    const page = await open(FILES, screen);
    await page.setInputFiles('#motion-file', sample('waypoints.csv'));
    await expect.poll(() => reason(page)).toContain('needs limits');
    await page.setInputFiles('#limit-files', sample('joint_limits.yaml'));
    const exact = await seconds(page, 'duration');
    expect(await page.locator('#notes').textContent()).toContain('joint_limits.yaml scales the velocity limits by 0.5');
    await setting(page, 'tolerance').fill('0.05');
    await expect.poll(() => seconds(page, 'duration')).toBeLessThan(exact);
    expect(await page.locator('#file-plane .corridor').count()).toBe(1);
    expect(await download(page, 'Download CSV')).toMatch(/^time,panda_joint1_position,/);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(screen.viewport.width);
  },
);

test('a problem file opens, and goes into the form with its names', async () => {
  const page = await open(FILES);
  await page.setInputFiles('#motion-file', sample('seven-axes.json'));
  const planned = await duration(page);
  await press(page, 'Edit in the form');
  expect(await field(page, 'Target: position, joint7').inputValue()).toBe('1.4');
  expect(await duration(page)).toBe(planned);
});

const listed = (page) => page.locator('#open-files span').allTextContents();

test('files are told apart by their content, all are listed, and all limits hold', async () => {
  const page = await open(FILES);
  const velocity = (limit: number) => `joint_limits:\n  lift: {has_velocity_limits: true, max_velocity: ${limit}}\n`;
  await drop(page, [
    ['robot.yaml', velocity(1)],
    ['within_limits.csv', 'lift\n0\n4\n'],
    ['<b>.csv', 'lift\n0\n2\n'],
  ]);
  await expect.poll(() => duration(page)).toBe('4 s');
  await drop(page, [['robot.yaml', velocity(2)]]);
  await expect
    .poll(() => listed(page))
    .toEqual([
      'within_limits.csv: the motion',
      '<b>.csv: another motion, not planned',
      'robot.yaml: limits',
      'robot (2).yaml: limits',
    ]);
  await expect.poll(() => duration(page)).toBe('4 s');
  await press(page, 'Remove robot.yaml');
  await expect.poll(() => duration(page)).toBe('2 s');
  await press(page, 'Plan <b>.csv');
  await expect.poll(() => duration(page)).toBe('1 s');
  await drop(page, [['slow.json', '{ "maxVelocty": 0.1 }']]);
  await expect.poll(() => reason(page)).toContain('slow.json:1: unknown key "maxVelocty"');
});

test('a ROS trajectory and its URDF can be dropped on any demo', async () => {
  const page = await open();
  const files = ['ros/arm.urdf', 'ros/planned.yaml', 'ros/joint_limits.yaml'].map(sample);
  await drop(
    page,
    files.map(({ name, buffer }) => [name, buffer.toString()]),
  );
  expect(await seconds(page, 'duration')).toBeGreaterThan(0);
  expect(await page.locator('#limit-file-names').textContent()).toBe('arm.urdf, joint_limits.yaml');
  expect(await page.locator('#readout tbody th').allTextContents()).toEqual(
    expect.arrayContaining([expect.stringMatching(/elbow/)]),
  );
});

test.each([
  ['UTF-16', (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['Windows-1252', (text: string) => Buffer.from(text, 'latin1')],
])('a spreadsheet in %s with decimal commas is read, and its names stay text', async (_, encode) => {
  const page = await open(FILES);
  await setting(page, 'maxVelocity').fill('0.5');
  await choose(page, '<b>.csv', encode('Höhe;<img src=x onerror=alert(1)>\r\n0;0\r\n1,5;0,25\r\n'));
  expect(await duration(page)).toBe('3 s');
  expect(await page.locator('#readout tbody th').allTextContents()).toEqual(['Höhe', '<img src=x onerror=alert(1)>']);
  expect(await page.locator('#notes').textContent()).toContain('Warning: the velocity of Höhe, <img');
  expect(await page.locator('img, b').count()).toBe(0);
});

test('a damaged file is refused with its line', async () => {
  const page = await open(FILES);
  await choose(page, 'move.json', Buffer.from('{\n"currentPosition": [0],\n"maxJrek": 1\n}'));
  await expect.poll(() => reason(page)).toBe('move.json:3: unknown key "maxJrek"; did you mean maxJerk?');
  expect(await page.locator('#download-csv').isDisabled()).toBe(true);
});

const JOB = ['M117 <img src=x>', 'G0 X5 F3000', 'G1 E1 ; <b>', 'G2 I5 E2 F600', 'G0 X0 Y9 F3000'];

/** The share of a canvas of the tool path that is painted, and how bright that paint is. */
const paint = (page, selector: string) =>
  page.locator(selector).evaluate((canvas: HTMLCanvasElement) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    const blues = data.filter((_, at) => at % 4 === 2 && data[at + 1] > 200);
    return { pixels: blues.length, blue: Math.max(0, ...new Set(blues)) };
  });

test.each(EVERYWHERE)(
  'on %s G-code plays on its tool path with its line, and its text stays text',
  async (_, screen) => {
    const page = await open(FILES, screen);
    await choose(page, 'part.gcode', Buffer.from('\n'.repeat(99_999) + JOB.join('\r\n')));
    await expect.poll(() => reason(page)).toContain('needs limits');
    await setting(page, 'maxAcceleration').fill('500');
    await setting(page, 'maxVelocity').fill('80');
    await expect.poll(() => page.locator('#job').textContent()).toMatch(/^Printing.*Travel.*M117 <img src=x>/);

    const done = [];
    for (const time of ['0.8', '0.4']) {
      await field(page, 'Time').fill(time);
      done.push(await paint(page, '#tool-path .done'));
    }
    expect(done[1].pixels / done[0].pixels).toBeCloseTo(0.5, 0.7);
    expect(await page.locator('#listing code').allTextContents()).toEqual([...JOB.slice(1), '']);
    expect(await page.locator('#listing [aria-current] > *').allTextContents()).toEqual(['100003', JOB[3]]);
    expect(await page.locator('img, b').count()).toBe(0);
    await page.evaluate(() => document.documentElement.classList.add('dark'));
    expect((await paint(page, '#tool-path .done')).blue).toBeGreaterThan(done[0].blue + 30);

    await press(page, 'Speed');
    expect(await page.locator('#file-plane .rapids').count()).toBe(1);
    expect(await page.evaluate(() => document.documentElement.scrollWidth - document.body.offsetWidth)).toBe(0);
  },
);

test.each(SCREENS)('on %s a file that is saved again is still planned, until it is opened anew', async (_, screen) => {
  const folder = mkdtempSync(join(tmpdir(), 'typev-files-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [move, limits] = ['move.json', 'limits.json'].map((name) => join(folder, name));
  writeFileSync(move, '{ "currentPosition": [0], "targetPosition": [1], "cycleTime": 0.25 }');
  writeFileSync(limits, '{ "maxVelocity": 1 }');
  utimesSync(limits, 1000, 1000);
  const page = await open(FILES, screen);
  // Playwright would hand over copies.
  const session = await page.context().newCDPSession(page);
  const pick = async (...files: string[]) => {
    const { result } = await session.send('Runtime.evaluate', { expression: 'document.querySelector("#motion-file")' });
    await session.send('DOM.setFileInputFiles', { objectId: result.objectId, files });
  };
  await pick(move, limits);
  expect(await duration(page)).toBe('1 s');
  expect((await download(page, 'Download CSV')).match(/^[\d.]+/gm)).toEqual(['0', '0.25', '0.5', '0.75', '1']);

  writeFileSync(limits, '{ "maxVelocity": 4 }');
  await setting(page, 'maxVelocity').fill('2');
  await expect.poll(() => page.locator('#notes').textContent()).toContain('limits.json has changed on the disk');
  expect(await duration(page)).toBe('1 s');
  await pick(limits);
  await expect.poll(() => duration(page)).toBe('0.5 s');
  expect(await listed(page)).toEqual(['move.json: the motion', 'limits.json: limits']);

  // The field that a message names comes into view.
  await choose(page, 'table.csv', Buffer.from('a;b\n1,000;2\n2,000;3\n'));
  await expect.poll(() => page.locator('#headline, #notes').allTextContents().then(String)).toContain('--');
  await page.locator('[name=decimal]').waitFor();
});
