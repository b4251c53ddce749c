import { decodeDoubles, GRIPPER } from '../protocol/frames.js';
import {
  encodeGripperState,
  GRIPPER_COMMANDS,
  GRIPPER_STATUSES,
  GRIPPER_VERSION,
  type GripperCommand,
  type GripperStatus,
} from '../protocol/gripper.js';
import { Endpoint, type Device, type Reply } from './endpoint.js';

export const MAX_WIDTH = 0.08;
const HOMING_SPEED = 0.1;
const TEMPERATURE = 30;
/** Milliseconds between states, about as on the real hand. Under the lockstep clock they pass faster. */
const STATE_PERIOD_MS = 70;
const LOCKSTEP_PERIOD_MS = 5;

const ARGUMENT_COUNT: Record<GripperCommand, number> = { Connect: 0, Homing: 0, Grasp: 5, Move: 2, Stop: 0 };

interface Action {
  /** The openings still to be visited. */
  goals: number[];
  speed: number;
  /** Whether it goes on pushing against an object. */
  persists?: boolean;
  /** Judges the opening at which the fingers came to rest. */
  succeeded(): boolean;
  answer(status: GripperStatus): void;
}

/** Two fingers that move at constant speed and stop at an object between them. */
export class GripperServer implements Device {
  readonly dialect = GRIPPER;
  readonly version = GRIPPER_VERSION;
  readonly endpoint: Endpoint = new Endpoint(this);
  homed = true;
  /** Seconds for which a blocked move pushes. */
  persistence = 0;
  private objectWidth = 0;
  private width = MAX_WIDTH;
  private isGrasped = false;
  private milliseconds = 0;
  private action: Action | undefined;
  private blockedMilliseconds = 0;
  /** The requests that came while a move was blocked. */
  private readonly deferred: (() => void)[] = [];
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly lockstep: boolean) {}

  setObject(width: number): void {
    this.objectWidth = width;
    this.width = Math.max(this.width, width);
    this.isGrasped &&= width === this.width;
  }

  connected(): void {
    this.timer = setInterval(() => this.cycle(), this.lockstep ? LOCKSTEP_PERIOD_MS : STATE_PERIOD_MS);
  }

  disconnected(): void {
    clearInterval(this.timer);
    this.action = undefined;
    this.blockedMilliseconds = this.deferred.length = 0;
  }

  request(number: number, payload: Buffer, reply: Reply): boolean {
    const command = GRIPPER_COMMANDS.at(number);
    if (!command || payload.length < 8 * ARGUMENT_COUNT[command]) return false;
    if (this.blockedMilliseconds > 0) {
      this.deferred.push(() => this.request(number, payload, reply));
      return true;
    }
    const answer = (status: GripperStatus) => reply(GRIPPER_STATUSES.indexOf(status));
    const action = this.actionOf(command, decodeDoubles(payload, ARGUMENT_COUNT[command]));
    if (action && !(action.speed > 0 && action.goals.every((width) => width >= 0 && width <= MAX_WIDTH))) {
      answer('failed');
      return true;
    }
    this.action?.answer('aborted');
    this.action = action && { ...action, answer };
    this.isGrasped = false;
    if (!action) answer('success');
    return true;
  }

  private actionOf(command: GripperCommand, values: number[]): Omit<Action, 'answer'> | undefined {
    if (command === 'Homing')
      return { goals: [0, MAX_WIDTH], speed: HOMING_SPEED, succeeded: () => (this.homed = true) };
    if (command === 'Move') {
      return { goals: [values[0]], speed: values[1], persists: true, succeeded: () => this.width === values[0] };
    }
    if (command !== 'Grasp') return undefined;
    const [width, inner, outer, speed] = values;
    // A grasp closes until it meets resistance, whatever width was expected.
    const succeeded = () => (this.isGrasped = this.width >= width - inner && this.width <= width + outer);
    return { goals: [0], speed, succeeded };
  }

  private cycle(): void {
    this.milliseconds += STATE_PERIOD_MS;
    if (this.action) this.advance(this.action);
    if (this.blockedMilliseconds === 0) for (const request of this.deferred.splice(0)) request();
    const { width, isGrasped } = this;
    const time = this.milliseconds / 1000;
    const maxWidth = this.homed ? MAX_WIDTH : 0;
    this.endpoint.send(encodeGripperState({ time, width, maxWidth, isGrasped, temperature: TEMPERATURE }));
  }

  private advance(action: Action): void {
    const goal = Math.max(action.goals[0], this.objectWidth);
    const reach = (action.speed * STATE_PERIOD_MS) / 1000;
    this.width = Math.min(Math.max(goal, this.width - reach), this.width + reach);
    const pushes = action.persists && this.width === goal && goal !== action.goals[0];
    const goesOn = pushes && this.blockedMilliseconds < 1000 * this.persistence;
    this.blockedMilliseconds = goesOn ? this.blockedMilliseconds + STATE_PERIOD_MS : 0;
    if (this.width === goal && !goesOn) action.goals.shift();
    if (action.goals.length > 0) return;
    this.action = undefined;
    action.answer(action.succeeded() ? 'success' : 'unsuccessful');
  }
}
