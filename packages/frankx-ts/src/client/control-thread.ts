import { Worker } from 'node:worker_threads';
import type { CommandTask, FromWorker, MoveTask, Reacted, Ready, ToWorker, WorkerSetup } from '../control/messages.js';
import type { Action, Outcome, Step } from '../control/actions.js';
import { frankaError, unpackError, type FrankaError } from '../errors.js';
import { WATCHDOG_TICKS } from './link.js';

/** The worker lies next to the bundle that holds this code. When the sources run directly, it is the built one. */
function workerUrl(): URL {
  const here = new URL(import.meta.url);
  if (here.pathname.endsWith('.ts')) return new URL('../../dist/control-worker.js', here);
  const extension = here.pathname.endsWith('.cjs') ? 'cjs' : 'js';
  return new URL(`control-worker.${extension}`, here);
}

/** The steps with copies of their tables, and the buffers of those, so that the worker need not copy them. */
function toTransfer(steps: readonly Step[]): [Step[], ArrayBuffer[]] {
  const buffers: ArrayBuffer[] = [];
  const copies = steps.map((step) => {
    if (step.action.kind !== 'table') return step;
    const rows = step.action.rows.slice();
    buffers.push(rows.buffer);
    return { ...step, action: { ...step.action, rows } };
  });
  return [copies, buffers];
}

interface Pending {
  task: MoveTask | CommandTask;
  onReaction?(message: Reacted): void;
  resolve(outcome: Outcome | undefined): void;
  reject(error: FrankaError): void;
}

/** The main thread's handle on the control worker. However the worker ends, every promise is settled. */
export class ControlThread {
  readonly ready: Promise<Ready>;
  /** Resolves when the worker is gone, with the reason. */
  readonly closed: Promise<FrankaError>;
  error: FrankaError | undefined;
  /** Gets the first state datagram in each new mode of the robot. */
  onMode: ((state: Uint8Array) => void) | undefined;
  private readonly worker: Worker;
  private readonly pending = new Map<number, Pending>();

  constructor({ address, ...options }: WorkerSetup) {
    const heartbeat = new Int32Array(new SharedArrayBuffer(4));
    const setup: WorkerSetup = { address: { ...address, heartbeat }, ...options };
    // Flags of the main thread, such as --input-type, would keep a worker from loading.
    const worker = (this.worker = new Worker(workerUrl(), { workerData: setup, execArgv: [] }));
    // Twice per tick of the watchdog, so that no tick falls between two beats.
    const pulse = setInterval(() => Atomics.add(heartbeat, 0, 1), (500 * address.stateTimeout) / WATCHDOG_TICKS);
    worker.on('error', (error) => this.end(frankaError('connection', `The control thread failed: ${error.message}`)));
    this.closed = new Promise((resolve) => {
      worker.on('exit', () => {
        clearInterval(pulse);
        const error = this.end(frankaError('connection', 'The control thread ended unexpectedly'));
        for (const { reject } of this.pending.values()) reject(error);
        this.pending.clear();
        resolve(error);
      });
    });
    this.ready = new Promise((resolve, reject) => {
      void this.closed.then(reject);
      worker.on('message', (message: FromWorker) => {
        if (message.type === 'ready') return resolve(message);
        if (message.type === 'closed') return void this.end(unpackError(message.error));
        if (message.type === 'mode') return this.onMode?.(message.state);
        const pending = this.pending.get(message.id);
        if (message.type === 'reacted') return pending?.onReaction?.(message);
        this.pending.delete(message.id);
        if (message.type === 'done') pending?.resolve(message.outcome);
        else pending?.reject(unpackError(message.error));
      });
    });
  }

  post(message: ToWorker, transfer: ArrayBuffer[] = []): void {
    if (!this.error) this.worker.postMessage(message, transfer);
  }

  run(task: MoveTask | CommandTask, onReaction?: Pending['onReaction']): Promise<Outcome | undefined> {
    return new Promise((resolve, reject) => {
      if (this.error) return reject(this.error);
      this.pending.set(task.id, { task, onReaction, resolve, reject });
      if (task.type !== 'move') return this.post(task);
      const [steps, transfer] = toTransfer(task.steps);
      this.post({ ...task, steps }, transfer);
    });
  }

  /** A step of a task that the worker has not answered yet. */
  readonly actionOf = (id: number, step: number): Action | undefined => {
    const task = this.pending.get(id)?.task;
    return task?.type === 'move' ? task.steps[step].action : undefined;
  };

  private end(error: FrankaError): FrankaError {
    if (!this.error) void this.worker.terminate();
    return (this.error ??= error);
  }
}
