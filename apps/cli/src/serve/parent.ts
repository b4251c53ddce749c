import { Worker } from 'node:worker_threads';

// A process that has ended keeps its id until someone waits for it, but its children get a new parent at once. Windows
// does not give them one, and neither does a launcher that stands between the two.
const WATCH = `
  const { pid, ppid } = require('node:worker_threads').workerData;
  const exists = () => {
    try {
      return process.kill(pid, 0);
    } catch (error) {
      return error.code !== 'ESRCH';
    }
  };
  setInterval(() => (process.ppid === ppid && exists()) || process.kill(process.pid, 'SIGKILL'), 100);
`;

/** Ends this process when the one that started it has ended. A thread watches, since a plan may last for minutes. */
export function endWithParent(pid: number): void {
  // With streams of its own, the thread leaves the standard descriptors alone, and so blocking.
  const streams = { stdout: true, stderr: true };
  new Worker(WATCH, { eval: true, execArgv: [], workerData: { pid, ppid: process.ppid }, ...streams }).unref();
}
