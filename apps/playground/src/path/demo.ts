import type { Bench } from '../bench/bench.js';
import type { Playing } from '../bench/playback.js';
import type { Demo } from '../demo.js';
import { byId, fillExamples, wantsLessMotion } from '../dom.js';
import { DISTANCE, Fields, POSITIVE } from '../fields.js';
import type { LinkReader, LinkRows } from '../link.js';
import type { Plan } from '../plan.js';
import { Plane, pointOf } from '../plane/plane.js';
import type { Point, Viewport } from '../plane/viewport.js';
import { attachPen, type Stroke } from './pen.js';
import { cornersOf, linkOfPoints, MAX_POINTS, pointsOfLink, pointsOfText, textOfPoints } from './points.js';
import { Pursuit } from './pursuit.js';
import { SHAPES } from './shapes.js';
import { Undo, wayOfKey } from './undo.js';

const LIMITS = ['maxSpeed', 'maxAcceleration', 'maxJerk'] as const;
const SETTINGS = ['tolerance', ...LIMITS];
const AXES = { names: ['x', 'y'], unit: 'mm' };
const PROMPT = 'Draw a path on the plane, or tap its corners one by one.';
const PURSUING = 'The point follows what is drawn so far, and can always stop on it.';

type Settings = Record<'tolerance' | (typeof LIMITS)[number], number>;

/** What Undo brings back. */
interface Sheet {
  text: string;
  points: readonly Point[];
  tolerance: string;
  view: Viewport;
}

/** A path that is drawn by hand, followed within a tolerance, and played with a pause and a speed override. */
export class PathDemo implements Demo {
  /** The last good ones: the text of the field may have a mistake. */
  private points: readonly Point[] = [];
  /** That text as it was last read. There is none until the demo has been shown. */
  private text?: string;
  /** The name of each example, under the text of its points. */
  private shapeNames?: Map<string, string>;
  private pursuit?: Pursuit;
  private readonly undo = new Undo<Sheet>();
  private readonly pursues = byId<HTMLInputElement>('pursue');
  private readonly fields = new Fields('path', (name) => (name === 'points' ? this.typed() : this.update()));
  private readonly plane = new Plane(byId('path-plane'), {
    smallHandles: true,
    moved: (index, to) =>
      this.replace(
        this.points.map((point, at) => (at === index ? to : point)),
        `moving point ${index}`,
      ),
  });

  constructor(private readonly bench: Bench) {
    this.setPoints(SHAPES[0].points());
    this.pursues.checked = !wantsLessMotion();
    attachPen(this.plane, {
      tapped: (point) => this.replace([...this.points, point].slice(0, MAX_POINTS)),
      began: (stroke) => this.beginStroke(stroke),
      grew: ({ points }) => this.plane.sketch(points),
      ended: ({ points, tremble }) =>
        this.step(() => {
          this.setPoints(cornersOf(points, tremble));
          this.update(this.pursuit);
        }),
    });
    byId('clear-path').addEventListener('click', () => this.replace([]));
    fillExamples(byId('shape'), SHAPES, ({ points, tolerance }) =>
      this.step(() => {
        this.setPoints(points());
        this.fields.set('tolerance', String(tolerance));
        this.start();
      }),
    );
    this.listenForUndo();
  }

  read(link: LinkReader): void {
    const [points, before] = [pointsOfLink(link) ?? SHAPES[0].points(), this.sheet()];
    this.fields.read(SETTINGS, link);
    if (textOfPoints(points) === textOfPoints(this.points)) return;
    if (this.text !== undefined) this.undo.remember(before);
    this.setPoints(points);
  }

  link(): LinkRows {
    return [...this.fields.rows(SETTINGS), ...linkOfPoints(this.points)];
  }

  /** By default the view fits the points. */
  start(view?: Viewport): void {
    this.bench.wait('Planning…');
    this.plane.clear();
    this.plane.show(this.points);
    this.plane.fit(view);
    this.update();
  }

  resize(): void {
    this.plane.fit();
  }

  draw({ state, finished }: Playing, jumped: boolean): void {
    this.plane.showPoint(pointOf(state.position), jumped || finished);
  }

  private listenForUndo(): void {
    for (const way of ['undo', 'redo'] as const) byId(way).addEventListener('click', () => this.revert(way));
    addEventListener('keydown', (event) => {
      const way = wayOfKey(event);
      const hasOwnUndo = event.target instanceof HTMLInputElement && event.target.type === 'text';
      if (!way || hasOwnUndo || this.bench.page.demo() !== this) return;
      event.preventDefault();
      if (!event.repeat) this.revert(way);
    });
    this.plane.element.addEventListener('pointerdown', () => this.undo.endGesture(), { capture: true });
    const field = byId<HTMLTextAreaElement>('points');
    field.addEventListener('beforeinput', ({ inputType }) => {
      if (inputType === 'insertFromPaste' || field.selectionStart < field.selectionEnd) this.undo.endGesture();
    });
  }

  private sheet(): Sheet {
    return {
      text: this.text ?? '',
      points: this.points,
      tolerance: this.fields.text('tolerance'),
      view: this.plane.view,
    };
  }

  /** Changes the path so that Undo and Back can bring it back. */
  private step(change: () => void, gesture?: string): void {
    if (this.undo.remember(this.sheet(), gesture)) this.bench.page.step(change);
    else change();
  }

  private revert(way: 'undo' | 'redo'): void {
    const sheet = this.undo.trade(this.sheet(), way);
    if (!sheet) return;
    this.bench.page.step(() => {
      this.points = sheet.points;
      this.fields.set('points', sheet.text);
      this.fields.set('tolerance', sheet.tolerance);
      this.start(sheet.view);
    });
  }

  private setPoints(points: readonly Point[]): void {
    this.points = points;
    this.fields.set('points', textOfPoints(points));
  }

  private replace(points: readonly Point[], gesture?: string): void {
    this.step(() => {
      this.setPoints(points);
      this.update();
    }, gesture);
  }

  private typed(): void {
    this.step(() => this.update(), 'typing');
    this.plane.fit();
  }

  /** The numbers of the form. Its faults are left in `fields`. */
  private settings(): Settings {
    const tolerance = this.fields.number('tolerance', DISTANCE);
    const [maxSpeed, maxAcceleration, maxJerk] = LIMITS.map((name) => this.fields.number(name, POSITIVE));
    return { tolerance, maxSpeed, maxAcceleration, maxJerk };
  }

  private beginStroke(stroke: Stroke): void {
    const { bench, plane } = this;
    const settings = this.settings();
    const pursues = !this.fields.showFaults() && this.pursues.checked;
    plane.clear();
    bench.wait('Drawing…', pursues ? PURSUING : '');
    this.pursuit?.close();
    const pursuit = pursues
      ? new Pursuit(
          stroke,
          settings,
          (message) => bench.isPlaying(pursuit) && bench.warn(`It cannot follow: ${message}.`),
        )
      : undefined;
    this.pursuit = pursuit;
    if (pursuit)
      bench.playLive(pursuit, { ...AXES, sizes: [plane.view.reach, ...LIMITS.map((name) => settings[name])] });
  }

  /** Plans what the form says. The plan is then played, unless a `pursuit` of the same path is under way. */
  private update(pursuit?: Pursuit): void {
    const { fields, bench } = this;
    this.text = byId<HTMLTextAreaElement>('points').value;
    const typed = pointsOfText(this.text);
    if (typeof typed === 'string') fields.faults.push({ key: 'points', message: typed });
    else this.points = typed;
    const { points } = this;
    this.shapeNames ??= new Map(SHAPES.map((shape) => [textOfPoints(shape.points()), shape.name]));
    byId<HTMLSelectElement>('shape').value = this.shapeNames.get(textOfPoints(points)) ?? '';
    byId<HTMLButtonElement>('undo').disabled = !this.undo.canUndo;
    byId<HTMLButtonElement>('redo').disabled = !this.undo.canRedo;
    this.plane.show(points);
    bench.page.edited();

    const path = { points, ...this.settings() };
    const fault = fields.showFaults();
    if (fault) return bench.fail(fault);
    if (points.length < 2) {
      bench.clear(PROMPT);
      return this.plane.clear();
    }
    bench.compute(
      { kind: 'path', path, ...AXES, compare: true },
      (plan) => this.show(plan, pursuit),
      (failure) => bench.fail(fields.showFaults(failure) ?? ''),
    );
  }

  private show(plan: Plan, pursuit?: Pursuit): void {
    this.plane.show(this.points, plan);
    this.bench.show(plan);
    if (!this.bench.isPlaying(pursuit) || pursuit?.hasFailed) this.bench.replay();
  }
}
