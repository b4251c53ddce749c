import type { Bench } from '../bench/bench.js';
import type { Playback } from '../bench/playback.js';
import type { Demo } from '../demo.js';
import { byId, fillExamples } from '../dom.js';
import { DISTANCE, Fields, POSITIVE } from '../fields.js';
import type { LinkReader, LinkRows } from '../link.js';
import type { Plan } from '../plan.js';
import { Plane, pointOf } from '../plane/plane.js';
import type { Point } from '../plane/viewport.js';
import { attachPen } from './pen.js';
import { linkOfPoints, MAX_POINTS, pointsOfLink, pointsOfText, textOfPoints } from './points.js';
import { SHAPES } from './shapes.js';

const LIMITS = ['maxSpeed', 'maxAcceleration', 'maxJerk'];
const SETTINGS = ['tolerance', ...LIMITS];
const PROMPT = 'Draw a path on the plane, or tap its corners one by one.';

/** A path that is drawn by hand, followed within a tolerance, and played with a pause and a speed override. */
export class PathDemo implements Demo {
  /** The last good ones: the text of the field may have a mistake. */
  private points: readonly Point[] = [];
  /** The name of each example, under the text of its points. */
  private shapeNames?: Map<string, string>;
  private readonly fields = new Fields('path', (name) => this.edited(name));
  private readonly plane = new Plane(byId('path-plane'), {
    smallHandles: true,
    moved: (index, to) => this.replace(this.points.map((point, at) => (at === index ? to : point))),
  });

  constructor(private readonly bench: Bench) {
    this.setPoints(SHAPES[0].points());
    attachPen(this.plane, {
      tapped: (point) => this.replace([...this.points, point].slice(0, MAX_POINTS)),
      drawing: (stroke) => {
        bench.clear();
        this.plane.sketch(stroke);
      },
      drawn: (corners) => this.replace(corners),
    });
    byId('clear-path').addEventListener('click', () => this.replace([]));
    fillExamples(byId('shape'), SHAPES, ({ points, tolerance }) => {
      this.setPoints(points());
      this.fields.set('tolerance', String(tolerance));
      this.start();
    });
  }

  read(link: LinkReader): void {
    const points = pointsOfLink(link) ?? SHAPES[0].points();
    this.fields.read(SETTINGS, link);
    this.setPoints(points);
  }

  link(): LinkRows {
    return [...this.fields.rows(SETTINGS), ...linkOfPoints(this.points)];
  }

  start(): void {
    this.showBare(this.points);
    this.plane.fit();
    this.update();
  }

  resize(): void {
    this.plane.fit();
  }

  draw({ state, finished }: Playback, jumped: boolean): void {
    this.plane.showPoint(pointOf(state.position), jumped || finished);
  }

  private setPoints(points: readonly Point[]): void {
    this.points = points;
    this.fields.set('points', textOfPoints(points));
  }

  private replace(points: readonly Point[]): void {
    this.setPoints(points);
    this.update();
  }

  private edited(name: string): void {
    this.update();
    if (name === 'points') this.plane.fit();
  }

  /** Only the points, without a motion. */
  private showBare(points: readonly Point[], prompt?: string): void {
    this.bench.clear(prompt);
    this.plane.clear();
    this.plane.show(points);
  }

  private update(): void {
    const { fields, bench } = this;
    const typed = pointsOfText(fields.text('points'));
    if (typeof typed === 'string') fields.faults.push({ key: 'points', message: typed });
    else this.points = typed;
    const { points } = this;
    this.shapeNames ??= new Map(SHAPES.map((shape) => [textOfPoints(shape.points()), shape.name]));
    byId<HTMLSelectElement>('shape').value = this.shapeNames.get(textOfPoints(points)) ?? '';
    this.plane.show(points);
    bench.page.edited();

    const tolerance = fields.number('tolerance', DISTANCE);
    const [maxSpeed, maxAcceleration, maxJerk] = LIMITS.map((name) => fields.number(name, POSITIVE));
    const fault = fields.showFaults();
    if (fault) return bench.fail(fault);
    if (points.length < 2) return this.showBare(points, PROMPT);
    const path = { points, tolerance, maxSpeed, maxAcceleration, maxJerk };
    bench.compute(
      { kind: 'path', path, names: ['x', 'y'], unit: 'mm', compare: true },
      (plan) => this.show(plan),
      (failure) => bench.fail(fields.showFaults(failure) ?? ''),
    );
  }

  private show(plan: Plan): void {
    this.plane.show(this.points, plan);
    this.bench.show(plan);
    this.bench.replay();
  }
}
