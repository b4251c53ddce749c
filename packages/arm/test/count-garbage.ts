// Prints the bytes per call that each method allocates once it is compiled. garbage.test.ts bundles and runs it.
import { getHeapStatistics } from 'node:v8';
import { readUrdf } from '../src/index.js';
import { CRANE } from './robots.js';

const CALLS = 2000;

function allocated(call) {
  globalThis.gc({ type: 'minor' });
  const before = getHeapStatistics().used_heap_size;
  for (let k = 0; k < CALLS; k++) call();
  return getHeapStatistics().used_heap_size - before;
}

const arm = readUrdf(CRANE, { tip: 'right', payload: { mass: 1 }, friction: 'urdf' });
const state = [0.1, 0.2, 0.3, 0.01];
// A program may pass both kinds of array.
const calls = [(values) => Array.from(values), (values) => Float64Array.from(values)].flatMap((list) => {
  const [q, pose, jacobian, torques, masses] = [state, ...[16, 24, 4, 16].map((length) => Array(length).fill(0.5))].map(
    list,
  );
  return [
    () => arm.pose(q, pose),
    () => arm.jacobian(q, jacobian),
    () => arm.torques(q, q, q, torques),
    () => arm.massMatrix(q, masses),
  ];
});
for (const orientation of ['full', 'axis', 'free'] as const) {
  const [chain, q, target] = [arm.chain(), Float64Array.from(state), arm.pose(state, new Float64Array(16))];
  chain.orientation = orientation;
  calls.push(() => {
    q[0] += 0.01;
    if (!chain.follow(q, target)) throw new Error('The chain lost its target');
  });
}

let bytes;
for (let round = 0; round < 20; round++) bytes = calls.map((call) => (allocated(call) - allocated(() => {})) / CALLS);
console.log(JSON.stringify(bytes));
