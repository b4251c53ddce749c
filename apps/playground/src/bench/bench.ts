import type { Demo } from '../demo.js';
import { byId, wantsLessMotion } from '../dom.js';
import type { Fault, Plan } from '../plan.js';
import { Background } from '../worker/background.js';
import type { Task } from '../worker/messages.js';
import { Figures, shownAxes } from './figures.js';
import { showPlan, showProgress, showPrompt, showReason, showWarning } from './headline.js';
import { Playback, type Playing } from './playback.js';
import { Readout, type Axes } from './readout.js';
import { Sharing } from './sharing.js';
import { Transport } from './transport.js';

const MANY_AXES = 5;

/** What the bench needs of the page around it. */
export interface Page {
  demo(): Demo;
  /** The address that holds the demo's state. */
  link(): string;
  /** The demo's state has changed, and the address should follow. */
  edited(): void;
  /** Makes a change of the demo's state that Back can undo. */
  step(change: () => void): void;
  /** Opens the fragment of a link. */
  visit(fragment: string): void;
}

/** All that the demos share: the headline, the figures, playing, and planning in the background. */
export class Bench {
  private plan?: Plan;
  /** Plays `plan`. The transport may be playing a motion that has left it. */
  private planned?: Playback;
  private readonly background = new Background();
  private readonly readout = new Readout();
  private readonly figures = new Figures((time) => this.transport.seek(time));
  private readonly transport: Transport = new Transport(() => this.planned, this.showState.bind(this), showWarning);
  private readonly sharing: Sharing;

  constructor(readonly page: Page) {
    this.sharing = new Sharing(page.link);
    let width = document.body.clientWidth;
    addEventListener('resize', () => {
      // A phone's address bar changes the height with every scroll.
      if (width === document.body.clientWidth) return;
      width = document.body.clientWidth;
      if (this.plan) this.figures.draw(this.plan);
      page.demo().resize();
      if (this.transport.playback) this.showState(this.transport.playback, false);
    });
  }

  /** The trajectory that is being played. */
  get playback(): Playback | undefined {
    const { playback } = this.transport;
    return playback instanceof Playback ? playback : undefined;
  }

  isPlaying(motion: Playing | undefined): boolean {
    return motion !== undefined && motion === this.transport.playback;
  }

  /** Shows the figures of a plan. What is being played goes on until `replay` or `play`, if it has the same axes. */
  show(plan: Plan): void {
    this.plan = plan;
    this.planned = new Playback(plan.trajectory, plan.playLimits ?? plan.path);
    const goesOn = this.transport.playback?.state.position.length === plan.trajectory.dofs;
    if (!goesOn) this.transport.play(undefined, true);
    this.setStatus('ready');
    this.makeRoomFor(plan);
    showPlan(plan);
    this.figures.draw(plan);
    this.readout.build(plan, shownAxes(plan));
    this.sharing.offer(plan);
    this.transport.showControls();
  }

  /** Plays the plan from its start. Unless `asked` for, it waits for those who want no motion on their screen. */
  replay(asked = false): void {
    this.transport.seek(0, !asked && wantsLessMotion());
  }

  /** Plays the plan from a time, or only shows it there. */
  seek(time: number, paused: boolean): void {
    this.transport.seek(time, paused);
  }

  /** Goes over to a motion that starts where the axes are; by default to the plan. */
  play(playback = this.planned): void {
    this.transport.play(playback, false);
  }

  /** Plays a motion that has no plan, and shows its state. */
  playLive(motion: Playing, axes: Axes): void {
    this.readout.buildFor(axes);
    byId('readout').hidden = false;
    this.transport.play(motion, true);
  }

  /** Says that what is played cannot do as the plan does. The next plan, or a return to this one, takes it away. */
  warn(message: string): void {
    showWarning(message);
  }

  /** Stops the motion for a plan that is yet to come. The figures stay, greyed out, so the page keeps its shape. */
  wait(title: string, text = ''): void {
    this.cancel();
    this.planned = undefined;
    this.transport.play(undefined, true);
    this.setStatus('waiting');
    showReason(title, text);
    this.sharing.offer();
  }

  /** The figures of the last good plan stay, greyed out. */
  fail(message: string): void {
    this.cancel();
    this.setStatus('failed');
    showReason('No motion', message);
    this.sharing.offer();
  }

  /** Shows no motion at all. */
  clear(prompt = ''): void {
    this.cancel();
    this.plan = this.planned = undefined;
    this.transport.play(undefined, true);
    this.setStatus('empty');
    showPrompt(prompt);
    this.figures.clear();
    this.sharing.offer();
  }

  /** Plans in a worker, in place of whatever it is planning. */
  compute(task: Task, planned: (plan: Plan) => void, failed: (fault: Fault) => void): void {
    // What is on the screen is no longer what the form says.
    this.sharing.offer();
    this.background.run(task, {
      plan: planned,
      fault: failed,
      progress: (share) => {
        this.setStatus('planning');
        showProgress(share);
        this.sharing.offer();
      },
    });
  }

  cancel(): void {
    this.background.cancel();
  }

  private makeRoomFor({ names }: Plan): void {
    const [{ classList }, isMany] = [byId('main'), names.length >= MANY_AXES];
    if (classList.contains('many-axes') === isMany) return;
    classList.toggle('many-axes', isMany);
    this.page.demo().resize();
  }

  private setStatus(status: 'empty' | 'waiting' | 'planning' | 'ready' | 'failed'): void {
    document.body.dataset.status = status;
    byId('results').hidden = byId('readout').hidden = !this.plan;
  }

  private showState(playback: Playing, jumped: boolean): void {
    const onPlan = playback === this.planned;
    if (onPlan && jumped) showWarning('');
    this.figures.showCursor(onPlan ? playback.state.time : undefined);
    this.readout.show(playback.state, onPlan);
    this.page.demo().draw(playback, jumped);
  }
}
