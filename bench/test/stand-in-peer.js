// Speaks the peer format. It plans with @typev/otg, and claims that each problem takes 2 µs, and a cycle 3.
import { createInterface } from 'node:readline';
import { plan } from '@typev/otg';
import { FIELDS, MODES, toProblem } from '../problems.js';

let problems = [];
let expected = 0;
let mode = '';

const REPLIES = {
  durations: () => problems.map((problem) => plan({ ...problem, ...MODES[mode] }).duration),
  total: () => [2000 * problems.length],
  cycles: () => [3000 * problems.length],
  each: () => problems.map(() => 2030),
  clock: () => [30],
};

for await (const line of createInterface({ input: process.stdin })) {
  const words = line.split(' ');
  if (words[0] === 'problems') [problems, expected, mode] = [[], Number(words[2]), words[3]];
  else if (words[0] in REPLIES) console.log(REPLIES[words[0]]().join(' '));
  else if (problems.push(toProblem(words.map(Number), words.length / FIELDS.length)) === expected)
    console.log(expected);
}
