// These run the built package in processes of their own, which must also end by themselves.
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { build } from 'tsup';
import { expect, onTestFinished, test } from 'vitest';
import { keepConstants } from '../../../tsup.package.js';
import { READY, simulate } from './helpers.js';

const cwd = fileURLToPath(new URL('..', import.meta.url));
const node = async (...args) => (await promisify(execFile)(process.execPath, args, { cwd })).stdout;

test('the command runs the retreat, which brakes toward the worker and ends in the safe zone', async () => {
  const report = await node('bin/demo.js');
  const rows = report
    .split('\n')
    .map((line) => line.trim().split(/ +/).map(Number))
    .filter(([time]) => time >= 0.2);
  expect(rows.length).toBeGreaterThan(5);
  for (const [, , , vx, vy] of rows) expect(vx <= 0.1 && vy >= -0.05).toBe(true);
  expect(Math.max(...rows.map(([, , , , vy]) => vy))).toBeGreaterThan(0.5);
  expect(report).toContain('0.000 mm from the target');
});

test('CommonJS finds the worker, and has one class per error across the entries', async () => {
  const script = `
    const { FrankaError, JointMotion, Robot } = require('@typev/frankx-ts');
    const { startSimulator } = require('@typev/frankx-ts/simulator');
    (async () => {
      const simulator = await startSimulator({ port: 0, clock: 'lockstep' });
      const options = { port: simulator.port, warmUp: false, timeout: 60, stateTimeout: 60 };
      const robot = await Robot.connect('127.0.0.1', options);
      await robot.move(new JointMotion([0, -0.5, 0, -2, 0, 1.8, 0.8]));
      const isOurs = await startSimulator({ port: -1 }).catch((error) => error instanceof FrankaError);
      console.log('%s %s', robot.state.q[3], isOurs);
      await robot.close();
      await simulator.close();
    })();`;
  expect((await node('-e', script)).trim()).toBe('-2 true');
});

test('a motion runs to its end while the main thread never yields', async () => {
  const { port } = await simulate();
  const script = `
    import { JointMotion, Robot } from '@typev/frankx-ts';
    const robot = await Robot.connect('127.0.0.1', { port: ${port}, warmUp: false, timeout: 60, stateTimeout: 60 });
    const done = robot.move(new JointMotion([${READY.with(0, 1)}]));
    const sleeper = new Int32Array(new SharedArrayBuffer(4));
    while (robot.state.q[0] !== 1 || robot.state.mode !== 'idle') Atomics.wait(sleeper, 0, 0, 10);
    console.log((await done).status);
    await robot.close();`;
  expect((await node('--input-type=module', '-e', script)).trim()).toBe('finished');
});

test('once compiled, a cycle allocates nothing, even with missed cycles, reactions, pauses and stops', async () => {
  const outDir = mkdtempSync(join(tmpdir(), 'frankx-garbage-'));
  onTestFinished(() => rmSync(outDir, { recursive: true }));
  await build({
    entry: { count: join(cwd, 'test/count-garbage.ts') },
    outDir,
    tsconfig: join(cwd, 'tsconfig.json'),
    config: false,
    silent: true,
    format: 'esm',
    target: 'es2022',
    noExternal: [/^@typev/],
    plugins: [keepConstants],
    outExtension: () => ({ js: '.mjs' }),
  });
  // Compiling in the foreground makes the result independent of the machine's load.
  const bytes = JSON.parse(await node('--expose-gc', '--no-concurrent-recompilation', join(outDir, 'count.mjs')));
  expect(bytes).toHaveLength(29);
  // A single boxed double per cycle would be 12 bytes or more. Code that runs once per motion may not be compiled yet.
  expect(Math.max(...bytes), `${bytes}`).toBeLessThan(4);
});
