import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { root, runNode } from '../../../test/run-node.js';
import { mergeLimits } from '../src/limits/read.js';
import { openFile, openLimits } from '../src/input/open-file.js';
import { readInput } from '../src/input/read.js';
import type { Job } from '../src/job.js';

export const samplePath = (name: string) => join(root, 'examples/data', name);
export const sample = (name: string) => readFileSync(samplePath(name), 'utf8');

/** A folder with the given files, which lasts as long as the test. */
export function folderWith(files: Record<string, string | Buffer> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'typev-cli-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

/** Runs the built `typev plan` in a folder with the given files. */
export function planIn(files: Record<string, string | Buffer>, args: string, nodeOptions: string[] = []) {
  return runNode([...nodeOptions, join(root, 'dist/cli.js'), 'plan', ...args.split(' ')], { cwd: folderWith(files) });
}

/** The same for its JSON, with what it said on the way. It must succeed. */
export async function motionIn(files: Record<string, string | Buffer>, args: string) {
  const { code, stdout, stderr } = await planIn(files, `${args} -f json`);
  expect(code, stderr).toBe(0);
  const motion = JSON.parse(stdout);
  return { ...motion, names: motion.axes.map(({ name }) => name), end: motion.samples.at(-1).position, stderr };
}

/** A MoveIt file. A limit gets its switch, unless the fields have that. */
export function moveIt(joints: Record<string, Record<string, unknown>>, top = '') {
  const lines = Object.entries(joints).map(([name, fields]) => {
    const switches = Object.keys(fields).flatMap((key) =>
      /^max_/.test(key) ? [[`has_${key.slice(4)}_limits`, true]] : [],
    );
    const pairs = Object.entries({ ...Object.fromEntries(switches), ...fields });
    return `  ${name}:\n${pairs.map(([key, value]) => `    ${key}: ${value}\n`).join('')}`;
  });
  return `${top}joint_limits:\n${lines.join('')}`;
}

/** A URDF of one chain. Each joint is its name, its type and what else it holds. */
export function urdf(...joints: [string, string, string?][]) {
  const elements = joints.map(
    ([name, type, inside = ''], at) =>
      `<joint name="${name}" type="${type}"><parent link="l${at}"/><child link="l${at + 1}"/>${inside}</joint>\n`,
  );
  return `<?xml version="1.0"?>\n<robot name="test">\n${elements.join('')}</robot>\n`;
}

export const limitTag = (velocity: number, lower = -4, upper = 4) =>
  `<limit lower="${lower}" upper="${upper}" velocity="${velocity}" effort="10"/>`;

/** Reads a file as the command does. `limits` is a preset or the text of a file, or a list of them. */
export async function read(
  name: string,
  content: string | Buffer,
  { limits = '', ...options }: Record<string, unknown> = {},
) {
  const texts = [limits || []].flat() as string[];
  const fileOf = (at: number) => `limits${at || ''}`;
  const folder = folderWith({ [name]: content, ...Object.fromEntries(texts.map((text, at) => [fileOf(at), text])) });
  const notes: string[] = [];
  const note = (message: string) => notes.push(message);
  const reading = { ...options, note, warn: note };
  const given = texts.map((text, at) => (/^\w+$/.test(text) ? text : join(folder, fileOf(at))));
  const set = await mergeLimits(await openLimits({ ...reading, limits: given }), reading);
  const input = await readInput(await openFile(join(folder, name), reading), { ...reading, limits: set });
  const jobs: Job[] = [];
  if ('items' in input) for await (const item of input.items) jobs.push(item());
  else jobs.push(input);
  return { ...jobs[0], jobs, notes: notes.join('\n') };
}
