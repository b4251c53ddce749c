import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { CHUNK } from './chunks.js';

/**
 * Runs the problems or cycles from `from` up to `to` on worker threads. `report` gets each chunk's totals in the
 * order of the chunks, so that what has been reported is always an unbroken run from the start.
 */
export async function runChunks({ mode, library, seed, from, to, workers }, report) {
  const waiting = new Map();
  let assigned = from;
  let reported = from;

  async function keepBusy(worker) {
    while (assigned < to) {
      const job = { seed, from: assigned, to: Math.min((Math.floor(assigned / CHUNK) + 1) * CHUNK, to) };
      assigned = job.to;
      worker.postMessage(job);
      const [totals] = await once(worker, 'message');
      waiting.set(job.from, { to: job.to, totals });
      while (waiting.has(reported)) {
        const next = waiting.get(reported);
        waiting.delete(reported);
        reported = next.to;
        report(next.totals);
      }
    }
  }

  const chunks = from < to ? Math.ceil(to / CHUNK) - Math.floor(from / CHUNK) : 0;
  const start = () => new Worker(new URL('worker.js', import.meta.url), { workerData: { mode, library } });
  const pool = Array.from({ length: Math.min(workers, chunks) }, start);
  try {
    await Promise.all(pool.map(keepBusy));
  } finally {
    await Promise.all(pool.map((worker) => worker.terminate()));
  }
}
