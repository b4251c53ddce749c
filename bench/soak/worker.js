import { parentPort, workerData } from 'node:worker_threads';
import { MODES } from './modes.js';

const runChunk = MODES[workerData.mode].chunkRunner(await import(workerData.library));
parentPort.on('message', (job) => parentPort.postMessage(runChunk(job)));
