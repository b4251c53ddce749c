import { setImmediate } from 'node:timers/promises';
import { COUNT_MASK, type SharedSlot } from '../control/shared-slot.js';
import type { FrankaError } from '../errors.js';
import type { ReactionEvent } from '../motion/motion.js';
import { StatePacket } from '../protocol/state-packet.js';
import { checkChoice, invalid } from '../validate.js';
import { toRobotState, type RobotState } from './robot-state.js';

/** What `Robot.on` reports, and what its listener gets. */
export interface RobotEvents {
  /** Every state that the control loop has handled, up to 1,000 a second. */
  state: RobotState;
  /** The first state in another `mode`, such as 'reflex', 'guiding' or 'userStopped'. */
  mode: RobotState;
  reaction: ReactionEvent;
  /** The reason for which the connection has ended. */
  close: FrankaError;
}

export type Listener<Name extends keyof RobotEvents> = (event: RobotEvents[Name]) => void;

/** The listeners of one robot. They run on the caller's thread, so none can delay the control loop. */
export class Events {
  private readonly listeners: { [Name in keyof RobotEvents]: Set<Listener<Name>> } = {
    state: new Set(),
    mode: new Set(),
    reaction: new Set(),
    close: new Set(),
  };
  private readonly packet: StatePacket;
  /** The count of the last state that was reported. */
  private reported = 0;
  private isStreaming = false;
  private isClosed = false;

  constructor(
    private readonly states: SharedSlot,
    protocolVersion: number,
  ) {
    this.packet = new StatePacket(protocolVersion);
  }

  on<Name extends keyof RobotEvents>(name: Name, listener: Listener<Name>): () => void {
    checkChoice<string>('event', name, Object.keys(this.listeners));
    if (typeof listener !== 'function') throw invalid('listener', 'a function', listener);
    if (this.listeners.state.size === 0) this.reported = this.states.count;
    this.listeners[name].add(listener);
    if (!this.isStreaming) void this.stream();
    return () => void this.listeners[name].delete(listener);
  }

  emit<Name extends keyof RobotEvents>(name: Name, event: RobotEvents[Name]): void {
    for (const listener of [...this.listeners[name]]) {
      try {
        listener(event);
      } catch (error) {
        // As from any listener in Node. Thrown here, it would pass for the failure of a motion.
        process.nextTick(() => {
          throw error;
        });
      }
    }
  }

  decode(datagram = this.packet.bytes): RobotState {
    this.packet.bytes.set(datagram);
    this.packet.decode();
    return toRobotState(this.packet);
  }

  /** Reports the states that have come so far, but for those that have been overwritten since. */
  flushStates(): void {
    const { states, listeners } = this;
    for (const latest = states.count; listeners.state.size > 0 && this.isBefore(latest);) {
      this.reported = (this.reported + 1) & COUNT_MASK;
      if (states.readAt(this.reported, this.packet.bytes)) this.emit('state', this.decode());
    }
  }

  close(reason: FrankaError): void {
    this.flushStates();
    this.isClosed = true;
    this.states.wake();
    this.emit('close', reason);
  }

  /** Counts wrap, and a listener that replaces itself moves `reported` on. */
  private isBefore(count: number): boolean {
    return ((count - this.reported - 1) & COUNT_MASK) < COUNT_MASK / 2;
  }

  private async stream(): Promise<void> {
    this.isStreaming = true;
    while (this.listeners.state.size > 0 && !this.isClosed) {
      await this.states.changed(this.reported);
      this.flushStates();
      // A listener that is slower than the robot must not shut out timers and messages.
      await setImmediate();
    }
    this.isStreaming = false;
  }
}
