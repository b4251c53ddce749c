import type { Equipment } from '../../geometry/masses.js';
import { CYCLE, JOINTS, type RobotModel } from '../../model.js';
import type { CommandPacket } from '../../protocol/command-packet.js';
import type { StatePacket } from '../../protocol/state-packet.js';
import { STOP, type Action, type ImpedanceAction, type Step, type StopAction } from '../actions.js';
import { JointBounds } from '../joint-bounds.js';
import { JointState } from '../joint-state.js';
import { Loop } from '../loop.js';
import { SharedSlot } from '../shared-slot.js';
import { Body } from './body.js';
import { Guard, SPEED_LAG } from './guard.js';
import { ImpedanceLaw } from './law.js';
import { apply } from './matrix.js';
import { ImpedanceSettings, SETTING } from './settings.js';

/** The arm is at rest once no joint has passed this speed in rad/s for so many cycles. A measured one is never 0. */
const RESTING = { speed: 0.02, cycles: 50 };
/** The cycles that the springs get, at the end of a motion, to bring the arm to their target. */
const ARRIVAL_CYCLES = 1000;
/** They are done sooner if no joint has moved by so many radians in as many cycles as rest takes. */
const CREEP = 1e-4;
/** The cycles that the arm gets to come to rest at full deceleration. */
const STOPPING_CYCLES = 3000;

/** The loop that commands torques. Whatever ends or replaces an impedance motion, it first damps the arm to rest. */
export class TorqueController extends Loop {
  readonly problemCode = 'silent-caller';
  readonly slowed = false;
  readonly now = new JointState();

  private readonly bounds = new JointBounds(this.model);
  private readonly body = new Body(this.model.name);
  private readonly law = new ImpedanceLaw(this.bounds, this.body);
  private readonly guard = new Guard(this.bounds, this.body);
  private readonly wanted = new Float64Array(JOINTS);
  private readonly deceleration = new Float64Array(JOINTS);
  /** Where the joints have stood for `standing` cycles. */
  private readonly stand = new Float64Array(JOINTS);
  private standing = 0;
  private readonly slots = new WeakMap<ImpedanceAction, SharedSlot>();
  private readonly incoming = new ImpedanceSettings();

  /** What runs. There is none before the first cycle of a Move. */
  private action: ImpedanceAction | StopAction | undefined;
  private slot: SharedSlot | undefined;
  private count = 0;
  private messageId = NaN;
  /** The cycles since the caller's last word, the reference's arrival, the start of the stop, and the last motion. */
  private silent = 0;
  private arrived = 0;
  private stopping = NaN;
  private resting = 0;

  constructor(private readonly model: RobotModel) {
    super();
  }

  set speed(speed: number) {
    this.law.speed = speed;
  }

  get finished(): boolean {
    return this.resting >= RESTING.cycles;
  }

  get failure(): string | undefined {
    return this.stopping >= STOPPING_CYCLES ? 'it did not come to rest when it was damped' : undefined;
  }

  /** Does the allocating part of starting `steps`, ahead of the cycle that needs it. */
  prepare([{ action }]: Step[]): void {
    if (action.kind === 'impedance') this.slots.set(action, new SharedSlot(action.settings));
  }

  /** Before each Move. It allocates. */
  equip(equipment: Equipment): void {
    this.body.equip(equipment);
  }

  /** Before each Move. */
  reset(): void {
    this.action = undefined;
    this.stopping = this.resting = this.standing = 0;
  }

  isDue(): boolean {
    return true;
  }

  control(state: StatePacket): void {
    const { body, guard, wanted } = this;
    const elapsed = this.action ? Math.min(state.messageId - this.messageId, 1000) | 0 : 0;
    this.messageId = state.messageId;
    body.measure(state, elapsed);
    this.now.position.set(body.q);
    if (!this.action) guard.start();
    this.runSteps(state, elapsed);

    if (this.action?.kind === 'impedance') this.pull(this.action, elapsed);
    if (this.action?.kind === 'stop') this.damp(this.action, elapsed);
    guard.limit(wanted);
  }

  write(packet: CommandPacket): void {
    packet.tau_J_d.set(this.guard.torque);
  }

  protected start(action: Action): boolean {
    if (action.kind === 'stop' && action.hold === 0) {
      this.action = action;
      return true;
    }
    if (action.kind !== 'impedance' || this.action) return false;
    this.action = action;
    this.slot = this.slots.get(action);
    this.count = -1;
    this.arrived = ARRIVAL_CYCLES;
    if (!this.listen()) return false;
    this.law.start(action);
    this.guard.limitToolSpeed(action);
    return true;
  }

  protected halt(): void {
    this.action = STOP;
  }

  /** Takes the caller's settings, if they are new. */
  private listen(): boolean {
    const slot = this.slot as SharedSlot;
    const count = slot.count !== this.count ? slot.read(this.incoming.bytes) : -1;
    if (count < 0) return false;
    this.law.settings.bytes.set(this.incoming.bytes);
    this.count = count;
    this.silent = 0;
    return true;
  }

  private pull(action: ImpedanceAction, elapsed: number): void {
    const { law } = this;
    const { singles } = law.settings;
    const { q } = this.body;
    this.silent += elapsed;
    this.listen();
    const isLast = singles[SETTING.isLast] === 1;
    const ends = isLast || this.stepCycles * CYCLE >= action.duration;
    // Nobody watches an added torque from here on.
    if (ends) law.settings.joints.push.fill(0);
    this.guard.moveWalls(elapsed);
    law.pull(this.wanted, elapsed);

    this.arrived = law.hasArrived ? Math.min(this.arrived + elapsed, ARRIVAL_CYCLES) : 0;
    this.standing += elapsed;
    for (let joint = 0; joint < JOINTS; joint++) if (Math.abs(q[joint] - this.stand[joint]) > CREEP) this.standing = 0;
    if (this.standing === 0) this.stand.set(q);
    const hasSettled = Math.min(this.arrived, this.standing) >= RESTING.cycles || this.arrived === ARRIVAL_CYCLES;
    if (ends && hasSettled) return this.brake('finished');
    if (!ends && this.silent * CYCLE > singles[SETTING.timeout]) {
      this.problem = `it was given no new value for ${singles[SETTING.timeout]} s, which is its timeout`;
      this.brake('stopped');
    }
  }

  /**
   * Takes the velocity down along its own direction, and bears the load meanwhile. Damping alone would let a payload
   * sink, and never stop an arm that is pushed.
   */
  private damp({ factors }: StopAction, elapsed: number): void {
    const { body, wanted, deceleration } = this;
    this.stopping += elapsed * factors.acceleration;
    this.resting += elapsed;
    let lag = SPEED_LAG;
    for (let joint = 0; joint < JOINTS; joint++) {
      if (Math.abs(body.dq[joint]) > RESTING.speed) this.resting = 0;
      const { maxAcceleration } = this.bounds.joints[joint].plan;
      lag = Math.max(lag, Math.abs(body.dq[joint]) / (factors.acceleration * maxAcceleration));
    }
    for (let joint = 0; joint < JOINTS; joint++) deceleration[joint] = -body.dq[joint] / lag;
    apply(wanted, body.mass, deceleration);
    for (let joint = 0; joint < JOINTS; joint++) wanted[joint] += body.coriolis[joint] + body.load[joint];
  }
}
