import { Pose } from '@typev/arm/core';
import { JointState } from '../control/joint-state.js';
import type { Reacted, Ready } from '../control/messages.js';
import { multiplyFactors, type Factors, type Outcome } from '../control/actions.js';
import { SharedSlot } from '../control/shared-slot.js';
import { frankaError, type FrankaError } from '../errors.js';
import { Kinematics } from '../geometry/kinematics.js';
import { CYCLE, NEWEST_VERSION, OLDEST_VERSION, type JointLimits, type RobotModel } from '../model.js';
import { checkDynamics, checkMotion, type Dynamics, type Motion, type Reaction } from '../motion/motion.js';
import { Planner } from '../motion/planner.js';
import { Running } from '../motion/splicing/running.js';
import type { Command } from '../protocol/commands.js';
import { ARM_PORT, encodeDoubles } from '../protocol/frames.js';
import { StatePacket } from '../protocol/state-packet.js';
import {
  between,
  checkChoice,
  checkInstance,
  checkNumber,
  checkOptions,
  checkPose,
  integer,
  type PerAxis,
} from '../validate.js';
import { ControlThread } from './control-thread.js';
import { Events, type RobotEvents } from './events.js';
import { checkAddress, CONNECTION_KEYS, type ConnectionOptions } from './link.js';
import { toRobotState, type RobotState } from './robot-state.js';
import {
  cartesianImpedanceValues,
  collisionValues,
  guidingFlags,
  jointImpedanceValues,
  loadValues,
  type Load,
  type Thresholds,
} from './settings.js';

/** The options of `Robot.connect`. */
export interface RobotOptions extends ConnectionOptions {
  /** The first value of `robot.dynamics`. Default 1. */
  dynamics?: Dynamics;
  /** Speak only this version, from 5 to 10. For a simulator that accepts any. Default: the robot's. */
  protocolVersion?: number;
  /** Whether the control loop is exercised before the first motion, so that it runs compiled. Default true. */
  warmUp?: boolean;
}

/** What applies to one call of `Robot.move`, whichever motion it runs. */
export interface MoveOptions {
  /** Multiplies the robot's and the motion's factors. */
  dynamics?: Dynamics;
  /** Aborting stops the arm. `move` rejects with the signal's reason once the arm is at rest. */
  signal?: AbortSignal;
  /**
   * The robot's own controller. Default 'jointImpedance'. A motion that replaces another keeps that one's, and an
   * impedance motion uses neither.
   */
  controller?: 'jointImpedance' | 'cartesianImpedance';
}

/** How a call of `Robot.move` ended, if it did not reject. */
export interface MoveResult {
  /** 'reacted' if a reaction fired and its motion ran to its end. */
  status: 'finished' | 'reacted' | 'replaced' | 'stopped';
  /** The reactions that fired, in order. */
  reactions: Reaction[];
  /** Seconds on the robot's clock. */
  duration: number;
  /** Whether the motion ran below its dynamics factors to keep the limits of the joints or the tool. */
  slowed: boolean;
}

/** One call of `Robot.move`. */
interface Call {
  /** That of its latest task. */
  id: number;
  stopped: boolean;
  ended: Promise<unknown>;
  /** What a reaction's callback has thrown. */
  failure?: { error: unknown };
}

const OWN_KEYS = ['dynamics', 'protocolVersion', 'warmUp'] as const;
const CONTROLLER_CHOICES = ['jointImpedance', 'cartesianImpedance'] as const;

/**
 * A Franka Panda or FR3. A worker thread holds the connection, and keeps the process alive until `close`.
 *
 * @example
 * const robot = await Robot.connect('127.0.0.1', { dynamics: 0.2 });
 * await robot.move(new JointMotion([0, -0.5, 0, -2, 0, 1.8, 0.8]));
 * await robot.close();
 */
export class Robot {
  readonly model: RobotModel;
  /** The joint range that targets may use, and the limits at a dynamics factor of 1. */
  readonly limits: JointLimits;
  /** Resolves with the reason when the connection has ended and the worker is gone. */
  readonly closed: Promise<FrankaError>;

  private readonly planner: Planner;
  private readonly states: SharedSlot;
  private readonly commanded: SharedSlot;
  private readonly packet: StatePacket;
  private readonly running: Running;
  private readonly events: Events;
  private latest: { count: number; state: RobotState } | undefined;
  private nextId = 0;
  /** The latest call of `move` that got as far as the worker, while it lasts. */
  private current: Call | undefined;
  private closing = false;
  private wantedSpeed = 1;

  private constructor(
    private readonly thread: ControlThread,
    ready: Ready,
    private factors: Factors,
  ) {
    this.model = ready.model;
    this.planner = new Planner(ready.model);
    this.limits = this.planner.limits;
    this.closed = thread.closed;
    this.states = new SharedSlot(ready.states);
    this.commanded = new SharedSlot(ready.commanded);
    this.packet = new StatePacket(ready.model.protocolVersion);
    const playing = new SharedSlot(ready.playing);
    this.running = new Running((bytes) => readLatest(playing, bytes), thread.actionOf);
    const events = (this.events = new Events(this.states, ready.model.protocolVersion));
    thread.onMode = (state) => events.emit('mode', events.decode(state));
    void thread.closed.then((reason) => events.close(reason));
  }

  /** Connects in whichever protocol version from 5 to 10 the robot speaks. */
  static async connect(host: string, options: RobotOptions = {}): Promise<Robot> {
    checkOptions('the options of Robot.connect', options, [...CONNECTION_KEYS, ...OWN_KEYS]);
    const factors = checkDynamics(options.dynamics);
    const warmUp = checkChoice('warmUp', options.warmUp ?? true, [true, false]);
    const { protocolVersion } = options;
    if (protocolVersion !== undefined)
      checkNumber('protocolVersion', protocolVersion, integer(OLDEST_VERSION, NEWEST_VERSION));
    const thread = new ControlThread({ address: checkAddress(host, options, ARM_PORT), protocolVersion, warmUp });
    return new Robot(thread, await thread.ready, factors);
  }

  /** The latest state, also during a motion. Never waits. After the connection has ended, the last one received. */
  get state(): RobotState {
    if (this.latest?.count !== this.states.count) {
      const count = readLatest(this.states, this.packet.bytes);
      this.packet.decode();
      this.latest = { count, state: toRobotState(this.packet) };
    }
    return this.latest.state;
  }

  /** Kinematics with the end effector that is set now. */
  get kinematics(): Kinematics {
    return new Kinematics(this.model, Pose.fromMatrix(this.state.F_T_EE));
  }

  /** Factors for all motions that start from now on. */
  get dynamics(): Readonly<Factors> {
    return Object.freeze({ ...this.factors });
  }

  set dynamics(dynamics: Dynamics) {
    this.factors = checkDynamics(dynamics);
  }

  /**
   * The share of their planned speed at which motions run, from 0 to 1; at first 1. It acts on the running motion,
   * which stays on its path. 0 pauses: `move` then stays pending, and its reactions are still tested.
   */
  get speed(): number {
    return this.wantedSpeed;
  }

  set speed(speed: number) {
    this.wantedSpeed = checkNumber('speed', speed, between(0, 1));
    this.thread.post({ type: 'speed', speed });
  }

  /**
   * Calls `listener` for each such event from now on. Returns a function that removes it.
   *
   * @example
   * const stopListening = robot.on('state', ({ time, q }) => log.push([time, ...q]));
   */
  on<Name extends keyof RobotEvents>(event: Name, listener: (event: RobotEvents[Name]) => void): () => void {
    return this.events.on(event, listener);
  }

  /**
   * Runs a motion, and resolves when the arm is at rest or another motion has taken over. A motion that is refused
   * leaves the running one untouched.
   */
  async move(motion: Motion, options: MoveOptions = {}): Promise<MoveResult> {
    checkOptions('the options of move', options, ['dynamics', 'signal', 'controller']);
    checkMotion(motion);
    const controller = checkChoice('controller', options.controller ?? 'jointImpedance', CONTROLLER_CHOICES);
    const factors = multiplyFactors(this.factors, checkDynamics(options.dynamics));
    const { signal } = options;
    if (signal !== undefined) checkInstance('signal', signal, AbortSignal, 'an AbortSignal').throwIfAborted();
    if (this.closing || this.thread.error) {
      throw this.thread.error ?? frankaError('closed', 'The connection is being closed');
    }

    let end = (): void => undefined;
    const call: Call = { id: -1, stopped: false, ended: new Promise<void>((resolve) => (end = resolve)) };
    let plan = this.plan(motion, factors, call);
    const abort = () => this.requestStop(call);
    this.current = call;
    signal?.addEventListener('abort', abort);
    try {
      const result: MoveResult = { status: 'finished', reactions: [], duration: 0, slowed: false };
      for (;;) {
        call.id = this.nextId++;
        const task = { type: 'move', id: call.id, steps: plan.steps, controller } as const;
        const earlier = result.reactions.length;
        const onReaction = (message: Reacted) => {
          const fired = plan.sources[message.step].fired.slice(result.reactions.length - earlier);
          result.reactions.push(...fired);
          this.announce(call, fired, message.state, result.duration + message.cycles * CYCLE);
        };
        const { status, step, cycles, slowed } = (await this.thread.run(task, onReaction)) as Outcome;
        if (call.failure) throw call.failure.error;
        const source = plan.sources[step];
        result.duration += cycles * CYCLE;
        result.slowed ||= source.slowed || slowed;
        if (status !== 'finished') signal?.throwIfAborted();
        if (status === 'finished') return { ...result, status: result.reactions.length > 0 ? 'reacted' : status };
        if (status !== 'replan') return { ...result, status };
        if (call.stopped || this.current !== call) return { ...result, status: call.stopped ? 'stopped' : 'replaced' };
        // The arm has stopped for a motion that could not start in flight. From rest, only its reactions can need that.
        plan = this.plan(source.motion, factors, call);
      }
    } finally {
      signal?.removeEventListener('abort', abort);
      if (this.current === call) this.current = undefined;
      this.events.flushStates();
      end();
    }
  }

  /** Brakes on the path as hard as the planning limits allow, and resolves at rest. Any error goes to `move`. */
  async stop(): Promise<void> {
    const { current } = this;
    if (!current) return;
    this.requestStop(current);
    await current.ended;
  }

  /** Clears a reflex. It does not resume the motion. */
  recover(): Promise<void> {
    return this.command('AutomaticErrorRecovery', []);
  }

  /** @param accelerating Thresholds for while the arm accelerates or brakes. Default: the same. */
  async setCollisionBehavior(thresholds: Thresholds, accelerating = thresholds): Promise<void> {
    return this.command('SetCollisionBehavior', collisionValues(thresholds, accelerating));
  }

  /** The stiffness of the 'jointImpedance' controller in Nm/rad, 0 to 14250. */
  async setJointImpedance(stiffness: PerAxis): Promise<void> {
    return this.command('SetJointImpedance', jointImpedanceValues(stiffness));
  }

  /** The stiffness of the 'cartesianImpedance' controller: three of 10 to 3000 N/m, three of 1 to 300 Nm/rad. */
  async setCartesianImpedance(stiffness: ArrayLike<number>): Promise<void> {
    return this.command('SetCartesianImpedance', cartesianImpedanceValues(stiffness));
  }

  /** What the end effector carries, for the robot and for the torques of plans. Its own mass is set in Desk. */
  async setLoad(load: Load): Promise<void> {
    return this.command('SetLoad', loadValues(load));
  }

  /** The end effector's frame, relative to the nominal one that is set in Desk. */
  async setEndEffector(frame: Pose): Promise<void> {
    return this.command('SetNEToEE', checkPose('frame', frame).matrix);
  }

  /** The frame of the Cartesian stiffness and of `K_F_ext_hat_K`, relative to the end effector. */
  async setStiffnessFrame(frame: Pose): Promise<void> {
    return this.command('SetEEToK', checkPose('frame', frame).matrix);
  }

  /** Which of x, y, z, roll, pitch and yaw are free while the arm is guided by hand, and whether the elbow is. */
  async setGuidingMode(axes: ArrayLike<boolean>, elbow = false): Promise<void> {
    return this.command('SetGuidingMode', guidingFlags(axes, elbow));
  }

  /** Stops a running motion, disconnects and ends the worker. */
  async close(): Promise<void> {
    this.closing = true;
    await this.stop();
    this.thread.post({ type: 'close' });
    await this.closed;
  }

  private plan(motion: Motion, factors: Factors, call: Call) {
    const start = new JointState();
    readLatest(this.commanded, start.bytes);
    // Reading the state brings the packet up to date.
    if (this.state.mode !== 'move') for (const rates of [start.velocity, start.acceleration]) rates.fill(0);
    return this.planner.plan(motion, factors, start, this.packet.fields, this.running, call);
  }

  private announce(call: Call, fired: Reaction[], datagram: Uint8Array, time: number): void {
    const state = this.events.decode(datagram);
    for (const reaction of fired) {
      try {
        reaction.callback?.({ reaction, state, time });
      } catch (error) {
        call.failure ??= { error };
        this.requestStop(call);
      }
      this.events.emit('reaction', { reaction, state, time });
    }
  }

  private requestStop(call: Call): void {
    call.stopped = true;
    this.thread.post({ type: 'stop', id: call.id });
  }

  private async command(command: Command, values: readonly number[] | Uint8Array): Promise<void> {
    const payload = values instanceof Uint8Array ? values : encodeDoubles(values);
    await this.thread.run({ type: 'command', id: this.nextId++, command, payload });
  }
}

/** The worker writes once per cycle and a read takes a microsecond, so a second try is rare already. */
function readLatest(slot: SharedSlot, value: Uint8Array): number {
  const count = slot.read(value);
  if (count < 0) throw frankaError('timeout', 'The state changed faster than it could be read');
  return count;
}
