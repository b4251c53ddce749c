import { Input, Output, SampledSignal, Tracker } from '@typev/otg';
import { CYCLE, JOINTS } from '../model.js';
import type { Generator } from './generator.js';
import type { JointBounds } from './joint-bounds.js';
import { JointGenerator, loadJoints, loadRange } from './joint-generators.js';
import { JointState } from './joint-state.js';
import { FULL_DYNAMICS, type JointAction, type TrackingAction } from './actions.js';
import { SharedSlot } from './shared-slot.js';

/** One streamed target, as it lies in the shared slot. */
export class TrackingTarget {
  private readonly values = new Float64Array(JOINTS + 1);
  readonly bytes = new Uint8Array(this.values.buffer);
  readonly position = this.values.subarray(0, JOINTS);
  /** 1 if no further target will come. */
  readonly isLast = this.values.subarray(JOINTS);
}

interface Stream {
  slot: SharedSlot;
  signal: SampledSignal;
}

/** Follows the targets that another thread streams, and comes to rest on the last one. */
export class TrackingGenerator implements Generator {
  readonly position = new Float64Array(JOINTS);
  done = false;
  problem: string | undefined;

  private readonly tracker = new Tracker(JOINTS, CYCLE);
  private readonly input = new Input(JOINTS);
  private readonly output = new Output(JOINTS);
  private readonly target = new TrackingTarget();
  private readonly streams = new WeakMap<TrackingAction, Stream>();
  private stream: Stream | undefined;
  private count = 0;
  private readonly arrival = new JointGenerator(this.bounds);
  private readonly arrivalStart = new JointState();
  private readonly toLastTarget: JointAction = {
    kind: 'joint',
    target: this.target.position,
    relative: false,
    factors: FULL_DYNAMICS,
  };
  private arriving = false;

  constructor(private readonly bounds: JointBounds) {}

  prepare(action: TrackingAction): void {
    this.streams.set(action, {
      slot: new SharedSlot(action.targets),
      signal: new SampledSignal(JOINTS, CYCLE, action.sampling),
    });
  }

  start(action: TrackingAction, start: JointState): this {
    loadJoints(this.input, start, this.bounds, action.factors);
    loadRange(this.input, start, this.bounds);
    this.tracker.reset();
    this.stream = this.streams.get(action);
    this.count = action.since;
    this.toLastTarget.factors = action.factors;
    this.done = this.arriving = false;
    this.problem = undefined;
    return this;
  }

  advance(cycles: number): void {
    for (let cycle = 0; cycle < cycles && !this.arriving; cycle++) this.track();
    if (!this.arriving || this.problem !== undefined) return;
    this.arrival.advance(cycles);
    this.position.set(this.arrival.position);
    this.done = this.arrival.done;
  }

  /**
   * Targets come on the robot's clock, whatever the speed. The tracker plays the signal's velocity at that speed too,
   * so a slowed arm falls behind, and is never faster than it could stop within the way that the signal needs.
   */
  listen(): void {
    if (this.arriving) return;
    const { target } = this;
    const { slot, signal } = this.stream as Stream;
    const count = slot.count !== this.count ? slot.read(target.bytes) : -1;
    if (count >= 0) {
      this.count = count;
      if (target.isLast[0] === 1) return this.arrive();
      signal.add(target.position);
    }
    signal.update(this.input);
  }

  private track(): void {
    const { input, output } = this;
    const result = this.tracker.update(input, output);
    // A joint that came in too fast for its range is braked by the tracker, and held inside by the follower.
    if (result !== 'working' && result !== 'position-limit') this.problem = this.tracker.error?.message ?? result;
    output.passToInput(input);
    this.position.set(output.position);
  }

  private arrive(): void {
    const { input, arrivalStart } = this;
    arrivalStart.position.set(input.currentPosition);
    arrivalStart.velocity.set(input.currentVelocity);
    arrivalStart.acceleration.set(input.currentAcceleration);
    this.arriving = true;
    this.problem = this.arrival.start(this.toLastTarget, arrivalStart).problem;
  }
}
