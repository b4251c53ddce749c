import type { Bench } from '../bench/bench.js';
import type { Playing } from '../bench/playback.js';
import type { Demo } from '../demo.js';
import { byId, fillExamples } from '../dom.js';
import { LinkReader, writeLink, type LinkRows } from '../link.js';
import { numberOf } from '../numbers.js';
import { Plane, pointOf } from '../plane/plane.js';
import type { Point } from '../plane/viewport.js';
import {
  addAxis,
  addWaypoint,
  dofsOf,
  isUnused,
  MAX_AXES,
  MAX_WAYPOINTS,
  pointsOf,
  removeAxis,
  waypointKey,
} from './draft.js';
import { Follower } from './follower.js';
import { Form } from './form.js';
import { draftOfLink, linkOfDraft } from './link.js';
import { PRESETS } from './presets.js';
import { faultOf, solveDraft, type Solution } from './solve.js';

const button = (id: string): HTMLButtonElement => byId(id);

/** A problem in a form, whose start, waypoints and target can be dragged. */
export class MoveDemo implements Demo {
  private draft = draftOfLink(new LinkReader(PRESETS[0].link));
  /** Under the links that the page itself writes for them. */
  private readonly presetsByLink = new Map(
    PRESETS.map((preset) => [writeLink(linkOfDraft(draftOfLink(new LinkReader(preset.link)))), preset]),
  );
  /** The last good one. */
  private solution?: Solution;
  private follower?: Follower;
  private readonly plane = new Plane(byId('move-plane'), { moved: (index, to) => this.movePoint(index, to) });
  private readonly form = new Form(byId('form'), {
    edited: () => this.restart(),
    removeWaypoint: (index) => {
      this.draft.waypoints.splice(index, 1);
      this.rebuild();
      button('add-waypoint').focus();
    },
  });

  constructor(private readonly bench: Bench) {
    const actions: Record<string, () => void> = {
      'add-axis': () => {
        addAxis(this.draft);
        this.rebuild();
        this.form.focus('targetPosition', dofsOf(this.draft) - 1);
      },
      'remove-axis': () => {
        removeAxis(this.draft);
        this.rebuild();
      },
      'add-waypoint': () => {
        addWaypoint(this.draft);
        this.rebuild();
        this.form.focus(waypointKey(this.draft.waypoints.length - 1, 'position'));
      },
    };
    for (const [id, action] of Object.entries(actions)) button(id).addEventListener('click', action);
    fillExamples(byId('preset'), PRESETS, ({ link }) => bench.page.visit(link));
  }

  read(link: LinkReader): void {
    this.draft = draftOfLink(link);
  }

  link(): LinkRows {
    return linkOfDraft(this.draft);
  }

  start(): void {
    byId('about').textContent = '';
    this.plane.clear();
    this.rebuild();
  }

  resize(): void {
    this.plane.fit();
  }

  draw({ state, finished }: Playing, jumped: boolean): void {
    this.plane.showPoint(pointOf(state.position), jumped || finished);
  }

  /** Plans the draft and shows what follows from it. Returns the solution, if there is one. */
  private update(): Solution | undefined {
    const { solution, faults } = solveDraft(this.draft);
    const fault = this.form.showState(this.draft, faults);
    if (solution) this.bench.show((this.solution = solution));
    else this.bench.fail(fault);
    const coordinate = (cell: string): number => (Number.isFinite(numberOf(cell)) ? numberOf(cell) : 0);
    const hasTarget = !isUnused(this.draft, 'targetPosition');
    byId('position-hint').hidden = !hasTarget;
    byId('velocity-hint').hidden = hasTarget;
    this.plane.show(
      pointsOf(this.draft)
        .slice(0, hasTarget ? undefined : 1)
        .map((cells) => pointOf(cells.map(coordinate))),
      solution,
    );

    const preset = this.presetsByLink.get(writeLink(this.link()));
    byId<HTMLSelectElement>('preset').value = preset?.name ?? '';
    // The last description stays during edits, so that the form does not shift under the cursor.
    if (preset) byId('about').textContent = preset.about;
    this.bench.page.edited();
    return solution;
  }

  private restart(): void {
    const solution = this.update();
    this.plane.fit();
    if (solution) this.bench.replay();
  }

  private rebuild(): void {
    this.form.build(this.draft);
    button('add-axis').disabled = dofsOf(this.draft) >= MAX_AXES;
    button('remove-axis').disabled = dofsOf(this.draft) <= 1;
    button('add-waypoint').disabled = this.draft.waypoints.length >= MAX_WAYPOINTS;
    this.restart();
  }

  /** `index` counts the start, the waypoints and the target. */
  private movePoint(index: number, to: Point): void {
    const { playback } = this.bench;
    if (playback && this.solution && playback !== this.follower?.playback)
      this.follower = new Follower(this.solution, playback);
    Object.assign(pointsOf(this.draft)[index], to.slice(0, dofsOf(this.draft)).map(String));
    this.form.refresh();
    const solution = this.update();
    if (!solution) return;
    if (index === 0 || !this.bench.playback || !this.follower) return this.bench.replay();
    const error = this.follower.retarget(solution, index - 1);
    this.bench.play(this.follower.playback);
    if (!error) return;
    const { message } = faultOf(error, solution.names);
    this.bench.warn(`The point cannot follow from where it is: ${message} Replay starts it anew.`);
  }
}
