import { frankaError, packError, type FrankaError } from '../errors.js';
import type { RobotModel } from '../model.js';
import { CommandPacket } from '../protocol/command-packet.js';
import { commandsOf, CONTROLLERS, encodeMove, FILTER_CUTOFF, GENERATORS } from '../protocol/commands.js';
import { encodeDoubles } from '../protocol/frames.js';
import type { ArmLink } from './arm-link.js';
import type { Controller } from './controller.js';
import type { FromWorker, MoveTask, ToWorker } from './messages.js';
import type { Outcome } from './actions.js';
import { SharedSlot } from './shared-slot.js';

/**
 * Every motion is sent as joint positions. So any kind can replace any other without a stop, and the joint limits
 * are checked against the very inverse kinematics that moves the arm.
 */
const GENERATOR = 'jointPosition';
const GENERATOR_MODE = GENERATORS.indexOf(GENERATOR);

/** For the five filters of a Panda. The loop needs each command taken as it is sent. */
const FILTERS_OFF = Array<number>(5).fill(FILTER_CUTOFF.off);

const NEVER_RAN: Outcome = { status: 'replaced', step: 0, cycles: 0, slowed: false };

type Phase = 'idle' | 'starting' | 'running' | 'finishing' | 'ending';

/** The worker's side of a connection: takes tasks through the robot's Move sequence and publishes its state. */
export class Session {
  private readonly states: SharedSlot;
  private readonly commanded: SharedSlot;
  private readonly playing: SharedSlot;
  private readonly packet: CommandPacket;
  private phase: Phase = 'idle';
  private active: MoveTask | undefined;
  private waiting: MoveTask | undefined;
  /** The id of the latest task that is to stop. */
  private stopId = -1;
  private controllerMode = 0;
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
    private readonly controller: Controller,
    private readonly post: (message: FromWorker) => void,
  ) {
    this.states = new SharedSlot(arm.state.bytes.length);
    this.commanded = new SharedSlot(controller.now.bytes.length);
    this.playing = new SharedSlot(controller.describe(-1).bytes.length);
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
        this.controller.prepare(message.steps);
        this.waiting = message;
        return;
      case 'stop':
        this.stopId = Math.max(this.stopId, message.id);
        return;
      case 'speed':
        this.controller.runner.speed = message.speed;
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
    this.controller.observe(state);
    const ours =
      state.mode === 'move' && state.generatorMode === GENERATOR_MODE && state.controllerMode === this.controllerMode;
    if (this.phase === 'starting' && ours) this.enter('running');
    if (this.phase === 'running' && !ours && !this.failure) this.enter('ending', 'say why the motion ended');
    if (this.phase === 'running' && ours) this.control();
    if (ours && (this.phase === 'running' || this.phase === 'finishing')) this.answer();

    this.states.write(state.bytes);
    this.commanded.write(this.controller.now.bytes);
    this.playing.write(this.controller.describe(this.active?.id ?? -1).bytes);
    // The first state after the verdict may be older than it.
    if (this.verdict !== undefined && ++this.statesSinceVerdict > 1 && state.mode !== 'move')
      this.conclude(this.verdict);
    if (this.phase === 'idle' && this.waiting) this.begin(this.waiting);
  }

  private control(): void {
    const { controller, waiting } = this;
    if (waiting && !this.failure && (waiting.id === this.stopId || controller.isDue(waiting.steps))) {
      if (this.active) this.report(this.active, true);
      controller.load(waiting.steps);
      this.active = waiting;
      this.waiting = undefined;
      this.cancelRest();
    }
    if (this.active?.id === this.stopId) {
      controller.stop();
      this.expectRest('come to rest');
    }
    controller.control(this.arm.state);
    if (this.failure) return;
    const { problem } = controller.lagWatch;
    if (problem !== undefined) return this.abort(problem);
    if (!controller.finished) return;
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
    this.controller.stop();
    this.arm.request('StopMove', new Uint8Array());
    this.enter(this.phase, `obey StopMove, sent because ${failure},`);
  }

  private answer(): void {
    const { packet } = this;
    packet.messageId = this.arm.state.messageId;
    packet.q_c.set(this.controller.command);
    packet.finished = this.phase === 'finishing';
    packet.encode();
    this.arm.link.send(packet.bytes);
  }

  private begin(task: MoveTask): void {
    const { arm } = this;
    this.controllerMode = CONTROLLERS.indexOf(task.controller);
    this.enter('starting', 'start the motion');
    if (!commandsOf(arm.version).includes('SetFilters')) return this.requestMove(task);
    // A robot that refuses this will refuse Move too, and say why. If it does not, the lag watch stands by.
    arm.request('SetFilters', encodeDoubles(FILTERS_OFF), () => this.requestMove(task));
  }

  private requestMove(task: MoveTask): void {
    const { arm } = this;
    arm.request('Move', encodeMove(arm.version, task.controller, GENERATOR), (status) => {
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
    const { problem, status, step, cycles, runner } = this.controller;
    const { slowed } = runner.pace;
    const outcome: Outcome = { status: replaced && status !== 'stopped' ? 'replaced' : status, step, cycles, slowed };
    if (problem !== undefined) this.fail(id, frankaError('joint-limit', `The motion was stopped: ${problem}`));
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
