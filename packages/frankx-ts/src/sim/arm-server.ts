import { CommandPacket } from '../protocol/command-packet.js';
import { commandsOf, payloadBytes, statusesOf } from '../protocol/commands.js';
import { ARM } from '../protocol/frames.js';
import { runArmCommand } from './arm-commands.js';
import type { Arm } from './arm.js';
import { LockstepClock, RealtimeClock, type Clock } from './clocks.js';
import { Endpoint, type Device, type Reply } from './endpoint.js';
import { NetworkFaults } from './network-faults.js';

/** What happened in one cycle of a motion. After its last cycle the arm is at rest. */
export interface CycleReport {
  /** The robot's clock in seconds. */
  readonly time: number;
  /** Where the joints are. Under the robot's own controllers, that is where they are commanded to be. */
  readonly q: readonly number[];
  readonly dq: readonly number[];
  readonly ddq: readonly number[];
  /** The commanded torque in Nm, without gravity. It is 0 under the robot's own controllers. */
  readonly torque: readonly number[];
  /** Whether the robot had to extrapolate, or to hold the torque. */
  readonly missed: boolean;
  /** Real seconds from sending the state to receiving its answer; undefined if none came within the cycle. */
  readonly responseTime: number | undefined;
}

/** Puts an Arm on the network. Its clock runs while a client is connected. */
export class ArmServer implements Device {
  readonly dialect = ARM;
  readonly version: number;
  readonly endpoint: Endpoint = new Endpoint(this);
  readonly states = new NetworkFaults();
  readonly commands = new NetworkFaults();
  readonly listeners = new Set<(cycle: CycleReport) => void>();
  private readonly clock: Clock;
  private readonly received: CommandPacket;
  /** The valid answer to the current state. */
  private answer: CommandPacket | undefined;
  /** Whether the client has begun to command this motion. Before that it may skip states. */
  private engaged = false;
  private online = false;
  private sentAt = 0;
  private responseTime: number | undefined;

  constructor(
    private readonly arm: Arm,
    lockstep: boolean,
  ) {
    this.version = arm.model.protocolVersion;
    this.received = new CommandPacket(this.version);
    this.clock = new (lockstep ? LockstepClock : RealtimeClock)(() => this.cycle());
  }

  connected(): void {
    this.online = true;
    this.clock.schedule('idle');
  }

  disconnected(): void {
    this.online = false;
    this.clock.stop();
    if (this.arm.mode === 'move') this.arm.reflex(['communication_constraints_violation']);
  }

  request(number: number, payload: Buffer, reply: Reply): boolean {
    const command = commandsOf(this.version).at(number);
    if (!command || payload.length < payloadBytes(command, this.version)) return false;
    runArmCommand(this.arm, command, payload, (status, rest) => {
      reply(statusesOf(command, this.version).indexOf(status), rest);
      if (command === 'Move' && this.arm.mode !== 'move') this.motionEnded();
    });
    return true;
  }

  datagram(bytes: Buffer): void {
    if (this.arm.mode !== 'move' || bytes.length !== this.received.bytes.length) return;
    const isCurrent = this.isCurrent(bytes);
    for (const datagram of this.commands.pass(bytes)) this.receive(datagram);
    const wasEngaged = this.engaged;
    this.engaged = true;
    if (isCurrent) {
      this.responseTime = (performance.now() - this.sentAt) / 1000;
      this.clock.answered();
    } else if (!wasEngaged) {
      this.clock.schedule('command');
    }
  }

  /** The robot discards a command that answers any state but its latest. */
  private isCurrent(bytes: Buffer): boolean {
    return Number(bytes.readBigUInt64LE(0)) === this.arm.state.messageId;
  }

  private receive(bytes: Buffer): void {
    if (!this.isCurrent(bytes)) return;
    this.received.bytes.set(bytes);
    this.received.decode();
    this.answer = this.received;
  }

  private motionEnded(): void {
    this.engaged = false;
    this.answer = undefined;
    if (this.online) this.clock.schedule('idle');
  }

  private cycle(): void {
    const { arm, answer, engaged, responseTime } = this;
    this.answer = this.responseTime = undefined;
    arm.cycle(answer);
    if (engaged && this.listeners.size > 0) {
      const { position, velocity, acceleration } = arm.body;
      const [q, dq, ddq, torque] = [position, velocity, acceleration, arm.torque].map((values) => Array.from(values));
      const report = { time: arm.state.messageId / 1000, q, dq, ddq, torque, missed: !answer, responseTime };
      for (const listener of this.listeners) listener(report);
    }
    if (this.online) this.sendState();
  }

  private sendState(): void {
    this.arm.state.encode();
    const delivered = this.states.pass(Buffer.from(this.arm.state.bytes));
    this.sentAt = performance.now();
    for (const datagram of delivered) this.endpoint.send(datagram);
    if (!this.engaged) this.clock.schedule('idle');
    else this.clock.schedule(delivered.length > 0 ? 'command' : 'nothing');
  }
}
