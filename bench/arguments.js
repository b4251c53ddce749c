// What the command lines of the benchmark and the soak share.
import { readFileSync } from 'node:fs';

/** Reads a whole number such as 1000, 1_000 or 1e9. */
export function wholeNumber(name, text, min, max = Number.MAX_SAFE_INTEGER) {
  const value = text.trim() === '' ? NaN : Number(text.replaceAll('_', ''));
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw new Error(`--${name} must be a whole number from ${min} to ${max}, but is "${text}"`);
}

/** Reads a file that has one JSON value on each line. */
export function readJsonLines(file) {
  const lines = readFileSync(file, 'utf8').trim().split('\n');
  return lines.map((line) => JSON.parse(line));
}

/** Runs `main`, whose result is the exit code. An error gives its message and exit code 2. */
export async function runCommand(main) {
  try {
    process.exitCode = await main();
  } catch (error) {
    const unbuilt = error.code === 'ERR_MODULE_NOT_FOUND' && error.message.includes('@typev');
    console.error(unbuilt ? `${error.message}\nBuild the packages first: npm run build` : error.message);
    process.exitCode = 2;
  }
}
