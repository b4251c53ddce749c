import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { download, duration, field, open, press, SCREENS, seconds, setting } from './page.js';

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

const drop = (page, files: string[][]) =>
  page.evaluate((dropped) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of dropped) dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }, files);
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

test('G-code shows its tool path and its summary, in which text from the file stays text', async () => {
  const page = await open(FILES, SCREENS[1][1]);
  await choose(page, 'part.gcode', Buffer.from('M117 <img src=x>\nG0 X5 F3000\nG1 E1\nG2 I5 E2\nG0 X0 Y9'));
  await expect.poll(() => reason(page)).toContain('needs limits');
  await setting(page, 'maxVelocity').fill('80');
  await setting(page, 'maxAcceleration').fill('500');
  await expect.poll(() => page.locator('#job').textContent()).toMatch(/^Printing.*Travel.*M117 <img src=x>/);
  expect(await page.locator('#job img').count()).toBe(0);
  expect(await page.locator('#file-plane .rapids').count()).toBe(1);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(SCREENS[1][1].viewport.width);
});
