import { Worker } from 'node:worker_threads';

// A process that has ended keeps its id until someone waits for it. Its children get a new parent at once, but not on
// Windows, and a launcher may stand between the two. So three signs count.
const WATCH = `
  const { pid, ppid } = require('node:worker_threads').workerData;
  const stateOnLinux = () => require('node:fs').readFileSync('/proc/' + pid + '/stat', 'latin1').split(') ').pop()[0];
  const hasEnded = () => {
    try {
      process.kill(pid, 0);
      return process.ppid !== ppid || stateOnLinux() === 'Z';
    } catch (error) {
      return error.code === 'ESRCH';
    }
  };
  setInterval(() => hasEnded() && process.kill(process.pid, 'SIGKILL'), 100);
`;

/** Ends this process when the one that started it has ended. A thread watches, since a plan may last for minutes. */
export function endWithParent(pid: number): void {
  // With streams of its own, the thread leaves the standard descriptors alone, and so blocking.
  const streams = { stdout: true, stderr: true };
  new Worker(WATCH, { eval: true, execArgv: [], workerData: { pid, ppid: process.ppid }, ...streams }).unref();
}
