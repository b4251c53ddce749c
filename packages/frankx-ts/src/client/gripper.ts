import { frankaError } from '../errors.js';
import { encodeDoubles, GRIPPER, GRIPPER_PORT } from '../protocol/frames.js';
import {
  decodeGripperState,
  GRIPPER_COMMANDS,
  GRIPPER_STATE_BYTES,
  GRIPPER_STATUSES,
  GRIPPER_VERSION,
  type GripperCommand,
  type GripperState,
} from '../protocol/gripper.js';
import { between, checkOptions, checkNumber, NON_NEGATIVE, POSITIVE } from '../validate.js';
import { checkAddress, CONNECTION_KEYS, Link, type Address, type ConnectionOptions, type Response } from './link.js';

/** How fast the fingers move. */
export interface GripperMoveOptions {
  /** In m/s. Default 0.05. */
  speed?: number;
}

/** How `Gripper.grasp` closes, and which widths count as holding the object. */
export interface GraspOptions extends GripperMoveOptions {
  /** In N. Default 20. */
  force?: number;
  /** By how much the object may be narrower and wider than expected, in metres. Default 0.005 each. */
  innerTolerance?: number;
  outerTolerance?: number;
}

type Command = Exclude<GripperCommand, 'Connect'>;

const SPEED = between(1e-4, 1);
const DEFAULT_SPEED = 0.05;
const DEFAULT_FORCE = 20;
const DEFAULT_TOLERANCE = 0.005;
/** A generous bound on the fingers' travel in metres, for the time-outs. */
const LONGEST_TRAVEL = 0.1;
/** The fingers have stalled if they do not get this many metres further within the time for that and STALL_SECONDS. */
const LEAST_PROGRESS = 2e-4;
/** A real hand is slow to start, a grasp needs time to build up its force, and widths mean little during a homing. */
const STALL_SECONDS = { Move: 1, Stop: 1, Grasp: 3, Homing: 20 } as const;

/**
 * The Franka Hand. It has a connection of its own, so it works while the arm moves.
 *
 * @example
 * const gripper = await Gripper.connect('127.0.0.1');
 * const isHeld = await gripper.grasp(0.03, { force: 20 }); // an object of 3 cm, with 20 N
 */
export class Gripper {
  private readonly link: Link;
  private latest: GripperState | undefined;
  private readonly stateWaiters: (() => void)[] = [];
  /** Counts the commands, to tell whether a later one has taken over. */
  private commands = 0;
  /** The speed of the fingers under each command that the hand has not answered. */
  private readonly unanswered = new Map<number, number>();
  /** The count of the last command that was given up as stalled. The hand may still be pushing. */
  private stalled = 0;

  private constructor(private readonly address: Address) {
    this.link = new Link(GRIPPER, address, GRIPPER_STATE_BYTES, {
      state: (bytes) => {
        this.latest = decodeGripperState(bytes);
        for (const wake of this.stateWaiters.splice(0)) wake();
        return true;
      },
    });
  }

  static async connect(host: string, options: ConnectionOptions = {}): Promise<Gripper> {
    checkOptions('the options of Gripper.connect', options, CONNECTION_KEYS);
    const gripper = new Gripper(checkAddress(host, options, GRIPPER_PORT));
    const version = await gripper.link.open(GRIPPER_VERSION);
    if (version !== GRIPPER_VERSION) {
      const message = `The gripper speaks protocol version ${version}; only ${GRIPPER_VERSION} is supported`;
      throw gripper.link.fail('protocol', message);
    }
    await gripper.nextState();
    return gripper;
  }

  /** The latest state. Never waits; throws once the connection has ended. */
  get state(): GripperState {
    if (this.link.error) throw this.link.error;
    return this.latest as GripperState;
  }

  /** The latest opening in metres. */
  get width(): number {
    return this.state.width;
  }

  /** Closes and opens the fingers to measure `maxWidth`. */
  homing(): Promise<boolean> {
    return this.run('Homing', [], DEFAULT_SPEED);
  }

  /** False if the fingers were blocked or stopped on their way to `width`. */
  async move(width: number, options: GripperMoveOptions = {}): Promise<boolean> {
    checkOptions('the options of move', options, ['speed']);
    const speed = checkNumber('speed', options.speed ?? DEFAULT_SPEED, SPEED);
    return this.run('Move', [this.checkWidth(width), speed], speed);
  }

  open(options?: GripperMoveOptions): Promise<boolean> {
    return this.move(this.latest?.maxWidth ?? 0, options);
  }

  /** Closes the fingers with force. True if they came to rest at about `width`. */
  async grasp(width: number, options: GraspOptions = {}): Promise<boolean> {
    checkOptions('the options of grasp', options, ['speed', 'force', 'innerTolerance', 'outerTolerance']);
    const speed = checkNumber('speed', options.speed ?? DEFAULT_SPEED, SPEED);
    const inner = checkNumber('innerTolerance', options.innerTolerance ?? DEFAULT_TOLERANCE, NON_NEGATIVE);
    const outer = checkNumber('outerTolerance', options.outerTolerance ?? DEFAULT_TOLERANCE, NON_NEGATIVE);
    const force = checkNumber('force', options.force ?? DEFAULT_FORCE, POSITIVE);
    return this.run('Grasp', [this.checkWidth(width), inner, outer, speed, force], speed);
  }

  /**
   * Interrupts the running command, which then resolves to false, and releases a grasp. False if a blocked hand
   * ignores it.
   */
  stop(): Promise<boolean> {
    return this.run('Stop', [], Infinity);
  }

  async close(): Promise<void> {
    this.link.close();
  }

  private checkWidth(width: number): number {
    const { maxWidth } = this.state;
    if (!(maxWidth > 0))
      throw frankaError('rejected', 'The gripper needs homing: its maxWidth is 0. Call homing() first');
    const text = `a number from 0 to ${maxWidth}, the widest opening at the last homing`;
    return checkNumber('width', width, { ...between(0, maxWidth), text });
  }

  private async run(command: Command, values: number[], speed: number): Promise<boolean> {
    if (command !== 'Stop' && this.unanswered.has(this.stalled)) await this.endStalledCommand();
    const count = ++this.commands;
    const response = await this.request(command, values, speed);
    if (!response) {
      if (command !== 'Stop') this.stalled = count;
      return command === 'Grasp' && this.state.isGrasped;
    }
    const status = GRIPPER_STATUSES.at(response.status) ?? `status ${response.status}`;
    // So that the state shows the result. The first one after the answer may be older than it.
    await this.nextState();
    if (status === 'success') return true;
    if (status === 'unsuccessful' || (status === 'aborted' && count < this.commands)) return false;
    throw frankaError('rejected', `The gripper ended ${command} with '${status}'`, { status });
  }

  /** A command sent to a hand that is still pushing would move the fingers minutes later, when nobody expects it. */
  private async endStalledCommand(): Promise<void> {
    await this.stop();
    if (!this.unanswered.has(this.stalled)) return;
    const advice = 'Free the fingers, or wait';
    throw frankaError('rejected', `The gripper is still pushing against an obstacle and takes no command. ${advice}`);
  }

  /** The hand's answer, one state after it came; or undefined if the fingers have stalled before. */
  private async request(command: Command, values: number[], speed: number): Promise<Response | undefined> {
    const { link, unanswered, commands: count } = this;
    let mark = this.state;
    let answer: Response | undefined;
    unanswered.set(count, speed);
    link.request(GRIPPER_COMMANDS.indexOf(command), encodeDoubles(values), (response) => {
      unanswered.delete(count);
      answer = response;
    });
    // The hand may finish earlier commands first. With none of those, a stop has nothing to wait for.
    const slowest = Math.min(...unanswered.values());
    const patience = slowest < Infinity ? STALL_SECONDS[command] + LEAST_PROGRESS / slowest : 0;
    const timer = link.deadline(`answer ${command}`, this.address.timeout + LONGEST_TRAVEL / slowest + patience);
    try {
      while (!answer && (patience === 0 || this.state.time - mark.time < patience)) {
        await this.nextState();
        if (Math.abs(this.state.width - mark.width) >= LEAST_PROGRESS) mark = this.state;
      }
      return answer;
    } finally {
      clearTimeout(timer);
    }
  }

  private nextState(): Promise<void> {
    return this.link.within('send a state', (resolve) => this.stateWaiters.push(resolve));
  }
}
