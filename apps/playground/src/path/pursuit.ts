import { Output, StreamPlayer } from '@typev/otg';
import type { StreamSettings } from '@typev/waypoints';
import { CYCLE_TIME, type Playing } from '../bench/playback.js';
import type { Point } from '../plane/viewport.js';
import type { Stroke } from './pen.js';
import { cornersOf } from './points.js';
import type { FromPlanner, ToPlanner } from './stream-messages.js';

/** In seconds. A longer piece of a stroke has fewer corners, so it waits until the motion is about to need it. */
const LOOK_AHEAD = 2;
const BETWEEN_BATCHES = 0.1;

/** One for all strokes, so that it keeps its compiled code. */
let worker: Worker | undefined;

/** Follows a stroke while it is being drawn. A worker plans the stream, so the page only plays it. */
export class Pursuit implements Playing {
  readonly state = new Output(2);
  readonly hasSpeed = true;
  paused = false;
  speed = 1;
  finished = false;
  hasFailed = false;
  private readonly player: StreamPlayer;
  private readonly port: MessagePort;
  /** The index of the last point of the stroke that the planner has been given. */
  private given = 0;
  private sinceBatch = Infinity;
  private isPlanning = false;
  private hasGivenAll = false;

  /** After it has `failed`, it comes to rest on what has been planned. */
  constructor(
    private readonly stroke: Stroke,
    settings: Omit<StreamSettings, 'start'>,
    private readonly failed: (message: string) => void,
  ) {
    const [start] = stroke.points;
    this.player = new StreamPlayer(start, {}, CYCLE_TIME);
    this.player.update(this.state, 0);
    const { port1, port2 } = new MessageChannel();
    this.port = port1;
    port1.onmessage = ({ data }: MessageEvent<FromPlanner>) => this.receive(data);
    worker ??= new Worker(new URL('./stream-worker.ts', import.meta.url), { type: 'module' });
    worker.onerror = ({ message = 'the planner could not be loaded' }) => {
      worker = undefined;
      this.receive({ kind: 'fault', message });
    };
    worker.postMessage({ ...settings, start }, [port2]);
  }

  advance(seconds: number): boolean {
    this.sinceBatch += seconds;
    this.feed();
    this.player.speed = this.paused ? 0 : this.speed;
    const result = this.player.update(this.state, seconds);
    this.finished = result === 'finished' || (result === 'waiting' && this.hasFailed);
    return !this.finished && result !== 'paused';
  }

  /** Lets the worker forget it. One that is still planning would keep the next stroke waiting. */
  close(): void {
    this.port.close();
    if (!this.isPlanning) return;
    worker?.terminate();
    worker = undefined;
  }

  private feed(): void {
    const { points, tremble, isDone } = this.stroke;
    if (this.isPlanning || this.hasGivenAll || this.hasFailed) return;
    if (this.sinceBatch < BETWEEN_BATCHES || this.player.buffered > LOOK_AHEAD) return;
    const piece = points.slice(this.given);
    const corners: Point[] = piece.length > 1 ? cornersOf(piece, tremble).slice(1) : [];
    if (corners.length === 0 && !isDone) return;
    [this.given, this.sinceBatch, this.isPlanning, this.hasGivenAll] = [points.length - 1, 0, true, isDone];
    this.send({ kind: 'points', points: corners, isLast: isDone });
  }

  private receive(message: FromPlanner): void {
    if (message.kind === 'question') return this.send({ kind: 'report', report: this.player.answer(message.plan) });
    [this.isPlanning, this.hasFailed] = [false, message.kind === 'fault'];
    if (message.kind === 'fault') this.failed(message.message);
  }

  private send(message: ToPlanner): void {
    this.port.postMessage(message);
  }
}
