import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const benchPath = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));

/** Runs a script of bench/ to its end. It uses the built packages. */
export const runScript = (name, ...args) =>
  spawnSync(process.execPath, [benchPath(name), ...args], { encoding: 'utf8' });
