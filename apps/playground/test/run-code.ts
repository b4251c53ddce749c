import * as typev from '../../../src/index.js';
import { asCode } from '../src/bench/export.js';

/** What the copied code of a plan prints, when `typev` is the package of the git URL. */
export function runCode(plan) {
  const printed: number[] = [];
  const code = asCode(plan).replace(/^import (\{.*\}) from 'typev';/, 'const $1 = typev;');
  new Function('typev', 'console', code)(typev, { log: (value: number) => printed.push(value) });
  return printed;
}
