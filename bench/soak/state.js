// The state file, from which a soak resumes.
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { MODES } from './modes.js';

const FORMAT = 'typev-soak';
const VERSION = 1;

/** The state in `path`, or a fresh one if there is no such file. Without `seed` or `mode`, the file's own is used. */
export function loadState(path, seed, mode) {
  if (path === undefined || !existsSync(path)) {
    mode ??= 'problems';
    return { format: FORMAT, version: VERSION, mode, seed: seed ?? 1, seconds: 0, totals: MODES[mode].emptyTotals() };
  }
  let state;
  try {
    state = { mode: 'problems', ...JSON.parse(readFileSync(path, 'utf8')) };
  } catch (error) {
    throw new Error(`${path} is not a soak's state file: ${error.message}`, { cause: error });
  }
  const complete =
    Object.hasOwn(MODES, state.mode) &&
    Object.keys(MODES[state.mode].emptyTotals()).every((key) => state.totals?.[key] !== undefined);
  if (!complete || state.format !== FORMAT || state.version !== VERSION) {
    throw new Error(`${path} is not a soak's state file of version ${VERSION}`);
  }
  for (const [name, value] of Object.entries({ seed, mode })) {
    if (value !== undefined && value !== state[name]) {
      throw new Error(
        `${path} belongs to ${name} ${state[name]}, not ${value}. Leave out --${name} or name another file.`,
      );
    }
  }
  return state;
}

/** Replaces the file in one step, so that a run may be killed at any moment. */
export function saveState(path, state) {
  if (path === undefined) return;
  writeFileSync(`${path}.tmp`, `${JSON.stringify(state)}\n`);
  renameSync(`${path}.tmp`, path);
}
