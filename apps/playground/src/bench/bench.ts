import type { Demo } from '../demo.js';
import { byId } from '../dom.js';
import type { Fault, Plan } from '../plan.js';
import { Background } from '../worker/background.js';
import type { Task } from '../worker/messages.js';
import { Figures, shownAxes } from './figures.js';
import { showFault, showPlan, showProgress, showPrompt } from './headline.js';
import { Playback } from './playback.js';
import { Readout } from './readout.js';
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
  private readonly transport: Transport = new Transport(() => this.planned, this.showState.bind(this));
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
      if (this.playback) this.showState(this.playback, false);
    });
  }

  /** What is being played. */
  get playback(): Playback | undefined {
    return this.transport.playback;
  }

  /** Shows the figures of a plan. What is being played goes on, until `replay` or `play`. */
  show(plan: Plan): void {
    this.plan = plan;
    this.planned = new Playback(plan.trajectory, plan.path);
    this.setStatus('ready');
    this.makeRoomFor(plan);
    showPlan(plan);
    this.figures.draw(plan);
    this.readout.build(plan, shownAxes(plan));
    this.sharing.offer(plan);
  }

  /** Plays the plan from its start. Unless `asked` for, it waits for those who want no motion on their screen. */
  replay(asked = false): void {
    this.transport.seek(0, !asked && matchMedia('(prefers-reduced-motion: reduce)').matches);
  }

  /** Goes over to a motion that starts where the axes are; by default to the plan. */
  play(playback = this.planned): void {
    this.transport.play(playback, false);
  }

  /** The figures of the last good plan stay, greyed out. */
  fail(message: string): void {
    this.cancel();
    this.setStatus('failed');
    showFault(message);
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

  private setStatus(status: 'empty' | 'planning' | 'ready' | 'failed'): void {
    document.body.dataset.status = status;
    byId('results').hidden = byId('readout').hidden = !this.plan;
  }

  private showState(playback: Playback, jumped: boolean): void {
    const onPlan = playback === this.planned;
    this.figures.showCursor(onPlan ? playback.state.time : undefined);
    this.readout.show(playback.state, onPlan);
    this.page.demo().draw(playback, jumped);
  }
}
