import { Link, type Address } from '../client/link.js';
import { frankaError, type FrankaError } from '../errors.js';
import { JOINTS, NEWEST_VERSION, OLDEST_VERSION } from '../model.js';
import { commandsOf, statusesOf, type Command } from '../protocol/commands.js';
import { flagNames } from '../protocol/flags.js';
import { ARM } from '../protocol/frames.js';
import { isNewer, StatePacket } from '../protocol/state-packet.js';

/** An error recovery takes a few seconds on the robot. */
const RECOVERY_SECONDS = 10;

const ADVICE: Partial<Record<string, string>> = {
  reflex: 'Call recover() first',
  userStopped: 'Release the user stop first',
  guiding: 'Let go of the guiding buttons first',
  other: 'Open the brakes in Desk first',
  move: 'Wait for the motion to end',
};

/** A link to the arm in its own protocol version. Of the states that have queued up, it hands on only the newest. */
export class ArmLink {
  readonly link: Link;
  readonly state: StatePacket;
  onState: (() => void) | undefined;
  onClosed: ((error: FrankaError) => void) | undefined;
  private scheduled = false;
  private hasState = false;
  private readonly stateWaiters: (() => void)[] = [];

  private constructor(
    readonly address: Address,
    readonly version: number,
  ) {
    this.state = new StatePacket(version);
    this.link = new Link(ARM, address, this.state.bytes.length, {
      state: (bytes) => this.receive(bytes),
      closed: (error) => this.onClosed?.(error),
    });
  }

  /** Offers the newest version, and connects again with the robot's own if that is another. Or offers only `pinned`. */
  static async connect(address: Address, pinned?: number): Promise<ArmLink> {
    const [oldest, newest] = [pinned ?? OLDEST_VERSION, pinned ?? NEWEST_VERSION];
    let version = newest;
    for (let attempt = 0; attempt < 2 && version >= oldest && version <= newest; attempt++) {
      const arm = new ArmLink(address, version);
      version = await arm.link.open(version);
      if (version === arm.version) {
        await arm.nextState();
        return arm;
      }
      arm.link.close();
    }
    const supported = pinned ? `protocolVersion is ${pinned}` : `${oldest} to ${newest} are supported`;
    const reason = `the robot asks for ${version}, and ${supported}`;
    throw frankaError('protocol', `No protocol version could be agreed on: ${reason}`);
  }

  /** Runs a command and waits until the state shows its effect. Returns what follows the status in the answer. */
  async call(command: Command, payload: Uint8Array): Promise<Buffer> {
    const seconds = this.address.timeout + (command === 'AutomaticErrorRecovery' ? RECOVERY_SECONDS : 0);
    const response = await this.link.call(command, this.numberOf(command), payload, seconds);
    // The first of these may have left the robot before the answer did.
    await this.nextState();
    await this.nextState();
    const status = this.statusOf(command, response.status);
    if (status !== 'success') throw this.errorOf(command, status);
    return response.rest;
  }

  /** Sends a command without waiting. `respond` gets the status, and returns 'more' if another is to come. */
  request(command: Command, payload: Uint8Array, respond?: (status: string) => 'more' | void): void {
    this.link.request(this.numberOf(command), payload, ({ status }) => respond?.(this.statusOf(command, status)));
  }

  private numberOf(command: Command): number {
    return commandsOf(this.version).indexOf(command);
  }

  private statusOf(command: Command, number: number): string {
    return statusesOf(command, this.version).at(number) ?? `status ${number}`;
  }

  /** The error for a status other than success, with what the latest state knows about it. */
  errorOf(command: Command, status: string): FrankaError {
    const { errors, reflexReason, mode } = this.state;
    const isReflex = status === 'reflex-aborted';
    const flags = flagNames(isReflex && reflexReason.includes(1) ? reflexReason : errors);
    const named = flags.length > 0 ? ` (${flags.join(', ')})` : '';
    const details = { flags, status };
    if (isReflex) return frankaError('reflex', `A reflex aborted ${command}${named}`, details);
    if (status === 'emergency-aborted') return frankaError('user-stop', `The user stop aborted ${command}`, details);
    const advice = status === 'not-possible' && ADVICE[mode] ? `. ${ADVICE[mode]}` : '';
    const message = `The robot answered ${command} with '${status}' in mode '${mode}'${named}${advice}`;
    return frankaError('rejected', message, details);
  }

  private nextState(): Promise<void> {
    return this.link.within('send a new state', (resolve) => this.stateWaiters.push(resolve));
  }

  private receive(bytes: Buffer): boolean {
    if (this.hasState && !isNewer(bytes, this.state.bytes)) return false;
    this.hasState = true;
    this.state.bytes.set(bytes);
    // An immediate runs once the socket has been read empty.
    if (!this.scheduled) setImmediate(this.handle);
    this.scheduled = true;
    return true;
  }

  private readonly handle = (): void => {
    this.scheduled = false;
    if (this.link.error) return;
    this.state.decode();
    const { q, dq, q_d, dq_d, ddq_d, tau_J_d } = this.state.fields;
    for (let joint = 0; joint < JOINTS; joint++) {
      if (Number.isFinite(q[joint] + dq[joint] + q_d[joint] + dq_d[joint] + ddq_d[joint] + tau_J_d[joint])) continue;
      this.link.fail('protocol', `The robot sent a state in which joint ${joint + 1} is not a number`);
      return;
    }
    this.onState?.();
    while (this.stateWaiters.length > 0) this.stateWaiters.shift()?.();
  };
}
