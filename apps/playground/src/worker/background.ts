import { Trajectory } from '@typev/otg';
import { PathTrajectory } from '@typev/waypoints';
import type { Robot } from '../arm/robot.js';
import type { Fault, Plan } from '../plan.js';
import type { Reply, Task } from './messages.js';

export interface Listener {
  fault(fault: Fault): void;
  plan?(plan: Plan): void;
  robot?(robot: Robot, text: string): void;
  csv?(table: Blob): void;
  sorted?(areLimits: boolean[]): void;
  progress?(share?: number): void;
}

/** A task that has run for this long is a long one: it shows its progress, and a newer task does not wait for it. */
const PATIENCE_MS = 300;

/** Runs tasks in a worker. Of those that come while one is running, only the latest is kept. */
export class Background {
  private worker?: Worker;
  private running?: Listener;
  private next?: { task: Task; listener: Listener };
  private isLong = false;
  private timer = 0;

  run(task: Task, listener: Listener): void {
    this.next = { task, listener };
    // A short task is let finish, so that a drag sees results all along and the worker keeps its compiled code.
    if (!this.running || this.isLong) this.startNext();
  }

  cancel(): void {
    this.next = undefined;
    this.startNext();
  }

  private startNext(): void {
    // The planners do not yield, so only the end of its worker stops a task.
    if (this.running) this.dropWorker();
    const { next } = this;
    [this.running, this.next, this.isLong] = [next?.listener, undefined, false];
    clearTimeout(this.timer);
    if (!next) return;
    (this.worker ??= this.newWorker()).postMessage(next.task);
    this.timer = window.setTimeout(() => {
      this.isLong = true;
      if (this.next) this.startNext();
      this.running?.progress?.();
    }, PATIENCE_MS);
  }

  private newWorker(): Worker {
    const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.receive(data);
    worker.onerror = ({ message }) => {
      this.dropWorker();
      this.receive({
        kind: 'fault',
        fault: { message: `The planner stopped: ${message ?? 'it could not be loaded'}.` },
      });
    };
    return worker;
  }

  private dropWorker(): void {
    if (!this.worker) return;
    this.worker.onmessage = null;
    this.worker.terminate();
    this.worker = undefined;
  }

  private receive(reply: Reply): void {
    const listener = this.running;
    if (reply.kind === 'progress') return this.isLong ? listener?.progress?.(reply.share) : undefined;
    this.running = undefined;
    const isOutdated = this.next !== undefined;
    this.startNext();
    if (reply.kind === 'plan') {
      const { plan, trajectory } = reply;
      listener?.plan?.({
        ...plan,
        trajectory: ('pointTimes' in trajectory ? PathTrajectory : Trajectory).fromJSON(trajectory),
      });
    } else if (reply.kind === 'csv') listener?.csv?.(reply.table);
    else if (reply.kind === 'robot') listener?.robot?.(reply.robot, reply.text);
    else if (reply.kind === 'sorted') listener?.sorted?.(reply.areLimits);
    else if (!isOutdated) listener?.fault(reply.fault);
  }
}
