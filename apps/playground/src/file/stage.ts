import type { State } from '@typev/otg';
import { byId, html, set } from '../dom.js';
import type { Plan } from '../plan.js';
import { Plane, pointOf } from '../plane/plane.js';
import { Listing } from './listing.js';
import { bestSight, SIGHT_NAMES, type Sight } from './sights.js';
import { TrackView } from './track-view.js';

/** The plane of the first two axes, which colours a path by its speed. */
const PLANE = 'Speed';
type Choice = Sight | typeof PLANE;

/** Shows a file's motion in the plane; and G-code also as its tool path, with the line that is running. */
export class Stage {
  private readonly plane = new Plane(byId('file-plane'));
  private readonly view = new TrackView(byId('tool-path'));
  private readonly listing = new Listing(byId('listing'));
  private readonly buttons = [...SIGHT_NAMES, PLANE as Choice].map((choice) => {
    const button = html('button', { type: 'button' }, choice);
    button.addEventListener('click', () => this.choose((this.chosen = choice)));
    return button;
  });
  private plan?: Plan;
  /** What the user has chosen for this file. */
  private chosen?: Choice;
  private state?: State;

  constructor() {
    byId('sights').append(...this.buttons);
  }

  clear(): void {
    this.plan = this.chosen = this.state = undefined;
    byId('file-views').hidden = true;
  }

  show(plan: Plan): void {
    [this.plan, this.state] = [plan, undefined];
    byId('file-views').hidden = false;
    byId('sights').hidden = byId('listing').hidden = !plan.track;
    this.choose((plan.track && (this.chosen ?? bestSight(plan.track))) || PLANE);
  }

  resize(): void {
    if (this.plane.element.hidden) this.view.redraw();
    else this.plane.fit();
  }

  showState(state: State, jumped: boolean): void {
    const { track, names = [] } = this.plan ?? {};
    this.state = state;
    if (!this.plane.element.hidden) this.plane.showPoint(pointOf(state.position), jumped);
    if (!track) return;
    const place = ['X', 'Y', 'Z'].map((axis) => state.position[names.indexOf(axis)] ?? 0);
    this.view.showTool(state.time, place);
    this.listing.show(track, state.time);
  }

  private choose(choice: Choice): void {
    const { plan, plane, view, state } = this;
    if (!plan) return;
    for (const button of this.buttons) set(button, { 'aria-pressed': String(button.textContent === choice) });
    plane.element.hidden = !(view.element.hidden = choice === PLANE);
    plane.clear();
    if (choice === PLANE) plane.showFitted(plan);
    else if (plan.track) view.show(plan.track, choice);
    if (state) this.showState(state, true);
  }
}
