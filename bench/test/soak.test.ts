import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { plan } from '@typev/otg';
import { afterAll, expect, test, vi } from 'vitest';
import { benchPath, runScript } from './run-script.js';

const folder = mkdtempSync(join(tmpdir(), 'typev-soak-'));
afterAll(() => rmSync(folder, { recursive: true }));

const soak = (state, ...args) => runScript('soak.js', '--state', join(folder, state), ...args);
const totalsIn = (state) => JSON.parse(readFileSync(join(folder, state), 'utf8')).totals;

test('a run that is stopped, killed and resumed gives the totals of an unbroken one', async () => {
  expect(soak('parts', '--count', '30001', '--seed', '7').status).toBe(0);

  const args = [benchPath('soak.js'), '--state', join(folder, 'parts'), '--count', '1e9', '--workers', '1'];
  const child = spawn(process.execPath, args, { stdio: 'ignore' });
  const exit = once(child, 'exit');
  try {
    await vi.waitFor(() => expect(totalsIn('parts').problems).toBeGreaterThan(30_001), { timeout: 60_000 });
  } finally {
    child.kill('SIGKILL');
    await exit;
  }

  const count = totalsIn('parts').problems + 110_000;
  expect(soak('parts', '--count', `${count}`, '--workers', '1').stderr).toContain('Resuming after');
  const whole = soak('whole', '--count', `${count}`, '--seed', '7', '--workers', '3');
  expect(whole).toMatchObject({ status: 0, stdout: '' });
  expect(totalsIn('whole')).toMatchObject({ problems: count, failures: 0 });
  expect(totalsIn('whole').axes / count).toBeCloseTo(4, 3);
  expect(totalsIn('parts')).toEqual(totalsIn('whole'));
});

test('wrong trajectories, error codes and exceptions are counted, and their inputs printed', () => {
  const { status, stdout } = soak('faulty', '--count', '5000', '--library', benchPath('test/faulty-library.js'));
  const failures = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(status).toBe(1);
  expect(totalsIn('faulty').failures).toBe(failures.length);
  for (const kind of ['calculate threw Error: out of luck', 'no-solution', 'misses the target']) {
    expect(
      failures.some(({ fault }) => fault.includes(kind)),
      kind,
    ).toBe(true);
  }
  for (const { problem } of failures) expect(plan(problem).duration).toBeGreaterThan(0);
  expect(soak('faulty', '--count', '5000')).toMatchObject({ status: 1, stdout });
});

test('loops give the same totals however they are divided, and a short cycle is found', () => {
  const loops = (state, count, ...args) => soak(state, '--mode', 'loops', '--count', count, ...args);
  loops('loop-parts', '20500');
  expect(loops('loop-parts', '150000', '--workers', '1')).toMatchObject({ status: 0, stdout: '' });
  loops('loop-whole', '150000');
  expect(totalsIn('loop-parts')).toEqual(totalsIn('loop-whole'));
  expect(totalsIn('loop-whole')).toMatchObject({ cycles: 150_000, failures: 0 });
  for (const count of ['trackerCycles', 'plans', 'errors', 'edits'])
    expect(totalsIn('loop-whole')[count], count).toBeGreaterThan(1000);

  const faulty = loops('loop-faulty', '50000', '--library', benchPath('test/faulty-library.js'));
  expect(faulty).toMatchObject({ status: 1, stdout: expect.stringContaining('the positions have') });
  expect(soak('loop-whole', '--mode', 'problems').status).toBe(2);
});

test('streams keep their path and limits, and one that does not is found', () => {
  const streams = (state, count, ...args) => soak(state, '--mode', 'streams', '--count', count, ...args);
  expect(streams('streams', '400000')).toMatchObject({ status: 0, stdout: '' });
  for (const count of ['movingCycles', 'pushes', 'replacements'])
    expect(totalsIn('streams')[count], count).toBeGreaterThan(20);

  const { status, stdout } = streams('streams-faulty', '200000', '--library', benchPath('test/faulty-library.js'));
  expect(status).toBe(1);
  for (const kind of ['leaves the path', 'maxJerk']) expect(stdout).toContain(kind);
});

test('a file of another seed or kind is refused and left as it is', () => {
  soak('seeded', '--count', '10', '--seed', '3');
  expect(soak('seeded', '--seed', '4')).toMatchObject({ status: 2, stderr: expect.stringContaining('seed 3, not 4') });
  expect(totalsIn('seeded').problems).toBe(10);
  for (const text of ['notes', '{}', 'null']) {
    writeFileSync(join(folder, 'other'), text);
    expect(soak('other')).toMatchObject({ status: 2, stderr: expect.stringContaining("not a soak's state file") });
    expect(readFileSync(join(folder, 'other'), 'utf8')).toBe(text);
  }
});

test('a bad option is refused before anything is written', () => {
  expect(soak('unused', '--count', 'many')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--count must'),
  });
  expect(existsSync(join(folder, 'unused'))).toBe(false);
});
