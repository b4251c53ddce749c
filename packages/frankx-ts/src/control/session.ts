import { frankaError, packError, type FrankaError } from '../errors.js';
import type { RobotModel } from '../model.js';
import { CommandPacket } from '../protocol/command-packet.js';
import { commandsOf, CONTROLLERS, encodeMove, FILTER_CUTOFF, GENERATORS } from '../protocol/commands.js';
import type { ControllerMode, GeneratorMode } from '../protocol/commands.js';
import { encodeDoubles } from '../protocol/frames.js';
import type { ArmLink } from './arm-link.js';
import { Controller } from './controller.js';
import { TorqueController } from './impedance/torque-controller.js';
import type { Loop } from './loop.js';
import type { FromWorker, MoveTask, ToWorker } from './messages.js';
import type { Outcome } from './actions.js';
import { SharedSlot } from './shared-slot.js';

/** A caller who listens to every state may fall this many behind. */
const KEPT_STATES = 1024;
/** Some simulators ignore the flag that finishes torques. After this many of those, the generator's is set too. */
const IGNORED_FINISHES = 100;

/** For the five filters of a Panda. The loop needs each command taken as it is sent. */
const FILTERS_OFF = Array<number>(5).fill(FILTER_CUTOFF.off);

const NEVER_RAN: Outcome = { status: 'replaced', step: 0, cycles: 0, slowed: false };

type Phase = 'idle' | 'starting' | 'running' | 'finishing' | 'ending';

/** The worker's side of a connection: takes tasks through the robot's Move sequence and publishes its state. */
export class Session {
  private readonly positions: Controller;
  private readonly torques: TorqueController;
  /** That of the latest Move, and the modes that it asked for. */
  private loop: Loop;
  private controller: ControllerMode = 'other';
  private generator: GeneratorMode = 'idle';
  private readonly states: SharedSlot;
  private readonly commanded: SharedSlot;
  private readonly playing: SharedSlot;
  private readonly packet: CommandPacket;
  private phase: Phase = 'idle';
  private active: MoveTask | undefined;
  private waiting: MoveTask | undefined;
  /** The id of the latest task that is to stop. */
  private stopId = -1;
  /** The step and the robot's mode that the main thread knows of. */
  private toldStep = 0;
  private toldMode: number;
  /** The commands that have asked to finish. */
  private finishes = 0;
  /** Move's last answer, and the states that have come since. */
  private verdict: string | undefined;
  private statesSinceVerdict = 0;
  /** Why the robot has been told to stop the motion itself. */
  private failure: string | undefined;
  private timer: NodeJS.Timeout | undefined;
  /** Runs while a stop, or the finish of a motion, is owed. */
  private restTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly arm: ArmLink,
    model: RobotModel,
    private readonly post: (message: FromWorker) => void,
  ) {
    this.loop = this.positions = new Controller(model);
    this.torques = new TorqueController(model);
    this.toldMode = arm.state.robotMode;
    this.states = new SharedSlot(arm.state.bytes.length, KEPT_STATES);
    this.commanded = new SharedSlot(this.loop.now.bytes.length);
    this.playing = new SharedSlot(this.positions.describe(-1).bytes.length);
    this.packet = new CommandPacket(arm.version);
    arm.onState = () => this.cycle();
    this.cycle();
    const [states, commanded, playing] = [this.states, this.commanded, this.playing].map(({ buffer }) => buffer);
    post({ type: 'ready', model, states, commanded, playing });
  }

  receive(message: ToWorker): void {
    switch (message.type) {
      case 'move':
        if (this.waiting) this.post({ type: 'done', id: this.waiting.id, outcome: NEVER_RAN });
        this.positions.prepare(message.steps);
        this.torques.prepare(message.steps);
        this.waiting = message;
        return;
      case 'stop':
        this.stopId = Math.max(this.stopId, message.id);
        return;
      case 'speed':
        this.positions.runner.speed = this.torques.speed = message.speed;
        return;
      case 'command':
        this.arm.call(message.command, message.payload).then(
          () => this.post({ type: 'done', id: message.id }),
          (error: FrankaError) => this.fail(message.id, error),
        );
        return;
      case 'close':
        this.arm.link.close();
    }
  }

  private cycle(): void {
    const { state } = this.arm;
    this.positions.observe(state);
    // Some simulators report no generator as an idle one.
    const generator = this.generator === 'none' && state.generatorMode === 0 ? 'none' : GENERATORS[state.generatorMode];
    const ours =
      state.mode === 'move' && generator === this.generator && CONTROLLERS[state.controllerMode] === this.controller;
    if (this.phase === 'starting' && ours) this.enter('running');
    if (this.phase === 'running' && !ours && !this.failure) this.enter('ending', 'say why the motion ended');
    if (this.phase === 'running' && ours) this.control();
    if (ours && (this.phase === 'running' || this.phase === 'finishing')) this.answer();

    this.publish();
    // The first state after the verdict may be older than it.
    if (this.verdict !== undefined && ++this.statesSinceVerdict > 1 && state.mode !== 'move')
      this.conclude(this.verdict);
    if (this.phase === 'idle' && this.waiting) this.begin(this.waiting);
  }

  private publish(): void {
    const { loop, active, positions } = this;
    const { bytes, robotMode } = this.arm.state;
    this.states.write(bytes);
    this.commanded.write((active ? loop : positions).now.bytes);
    this.playing.write(positions.describe(active?.id ?? -1).bytes);
    this.states.wake();
    if (active && loop.step !== this.toldStep) {
      this.toldStep = loop.step;
      this.post({ type: 'reacted', id: active.id, step: loop.step, cycles: loop.cycles, state: bytes });
    }
    if (robotMode !== this.toldMode) {
      this.toldMode = robotMode;
      this.post({ type: 'mode', state: bytes });
    }
  }

  private control(): void {
    const { loop, waiting } = this;
    if (waiting && !this.failure && (waiting.id === this.stopId || loop.isDue(waiting.steps))) {
      if (this.active) this.report(this.active, true);
      loop.load(waiting.steps);
      this.toldStep = 0;
      this.active = waiting;
      this.waiting = undefined;
      this.cancelRest();
    }
    if (this.active?.id === this.stopId) {
      loop.stop();
      this.expectRest('come to rest');
    }
    loop.control(this.arm.state);
    if (this.failure) return;
    const { failure } = loop;
    if (failure !== undefined) return this.abort(failure);
    if (!loop.finished) return;
    this.enter('finishing');
    this.expectRest('finish the motion');
  }

  /** On this thread's clock, for a robot whose own runs slow. */
  private expectRest(what: string): void {
    this.restTimer ??= setTimeout(this.overdue, 1000 * this.arm.address.timeout, what).unref();
  }

  private readonly overdue = (what: string): void =>
    this.abort(`it did not ${what} within ${this.arm.address.timeout} s`);

  private cancelRest(): void {
    clearTimeout(this.restTimer);
    this.restTimer = undefined;
  }

  /** Has the robot stop by itself. Until it does, the loop goes on braking. */
  private abort(failure: string): void {
    if (this.failure) return;
    this.failure = failure;
    this.loop.stop();
    this.arm.request('StopMove', new Uint8Array());
    this.enter(this.phase, `obey StopMove, sent because ${failure},`);
  }

  private answer(): void {
    const { packet } = this;
    packet.messageId = this.arm.state.messageId;
    this.loop.write(packet);
    this.finishes = this.phase === 'finishing' ? this.finishes + 1 : 0;
    packet.torquesFinished = this.generator === 'none' && this.finishes > 0;
    packet.finished = this.finishes > (this.generator === 'none' ? IGNORED_FINISHES : 0);
    packet.encode();
    this.arm.link.send(packet.bytes);
  }

  private begin(task: MoveTask): void {
    const { arm } = this;
    if (task.steps[0].action.kind === 'impedance') {
      this.torques.equip(arm.state.fields);
      this.torques.reset();
      [this.loop, this.controller] = [this.torques, 'external'];
      // As libfranka does: older robots take torques only beside a generator, which is given a velocity of 0.
      this.generator = arm.version >= 10 ? 'none' : 'jointVelocity';
    } else {
      // With joint positions for all other motions, any can replace any other without a stop, and the joints' limits
      // are checked against the very inverse kinematics that moves the arm.
      [this.loop, this.controller, this.generator] = [this.positions, task.controller, 'jointPosition'];
    }
    for (const unused of [this.packet.q_c, this.packet.tau_J_d]) unused.fill(0);
    this.enter('starting', 'start the motion');
    if (!commandsOf(arm.version).includes('SetFilters')) return this.requestMove();
    // A robot that refuses this will refuse Move too, and say why. If it does not, the lag watch stands by.
    arm.request('SetFilters', encodeDoubles(FILTERS_OFF), () => this.requestMove());
  }

  private requestMove(): void {
    const { arm } = this;
    arm.request('Move', encodeMove(arm.version, this.controller, this.generator), (status) => {
      if (status === 'motion-started') return 'more';
      const isUnexpected = this.phase !== 'finishing' && !this.failure;
      if (isUnexpected && status === 'success')
        return void arm.link.fail('protocol', 'The robot reported success for a motion that had not finished');
      this.verdict = status;
      this.statesSinceVerdict = 0;
      if (isUnexpected) this.enter('ending', 'come to rest');
    });
  }

  private conclude(verdict: string): void {
    const { active, waiting, failure } = this;
    this.active = this.verdict = this.failure = undefined;
    this.enter('idle');
    this.cancelRest();
    if (verdict === 'success' && !failure) {
      if (active) this.report(active, false);
      return;
    }
    // A motion that was waiting fails too: nothing starts by itself after a collision.
    this.waiting = undefined;
    const error =
      failure && (verdict === 'preempted' || verdict === 'success')
        ? frankaError('not-following', `The robot was stopped with StopMove: ${failure}`, { status: verdict })
        : this.arm.errorOf('Move', verdict);
    for (const task of [active, waiting]) if (task) this.fail(task.id, error);
  }

  private report({ id }: MoveTask, replaced: boolean): void {
    const { problem, problemCode, status, step, cycles, slowed } = this.loop;
    const outcome: Outcome = { status: replaced && status !== 'stopped' ? 'replaced' : status, step, cycles, slowed };
    if (problem !== undefined) this.fail(id, frankaError(problemCode, `The motion was stopped: ${problem}`));
    else this.post({ type: 'done', id, outcome });
  }

  private fail(id: number, error: FrankaError): void {
    this.post({ type: 'failed', id, error: packError(error) });
  }

  /** `owed` is what the robot must do in time for the new phase to end. */
  private enter(phase: Phase, owed?: string): void {
    this.phase = phase;
    clearTimeout(this.timer);
    this.timer = owed === undefined ? undefined : this.arm.link.deadline(owed).unref();
  }
}
