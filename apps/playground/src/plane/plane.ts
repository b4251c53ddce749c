import { drawPath, drawSpeedKey } from '@typev/plot';
import { html, set, svg } from '../dom.js';
import { makeDraggable } from '../drag.js';
import type { Plan } from '../plan.js';
import { statesAlong } from '../states.js';
import { Viewport, type Point } from './viewport.js';

const CURVE_SAMPLES = { least: 300, perWaypoint: 20, most: 20_000 };
const TRAIL_FRAMES = 40;
/** More handles would hide the path. */
const MOST_HANDLES = 40;
const EMPTY_SHEET: Point[] = [
  [0, 0],
  [200, 140],
];
const SPEED_KEY = { width: 165, top: 8 };

/** A single axis lies along x. */
export const pointOf = (values: ArrayLike<number>): Point => [values[0], values[1] ?? 0];

function curveOf({ trajectory, waypointTimes = [] }: Plan): Point[] {
  const steps = Math.min(CURVE_SAMPLES.least + CURVE_SAMPLES.perWaypoint * waypointTimes.length, CURVE_SAMPLES.most);
  return statesAlong(trajectory, steps).map(({ position }) => pointOf(position));
}

export interface PlaneOptions {
  /** Without it, the points have no handles. */
  moved?(index: number, to: Point): void;
  /** Plain dots, where there may be many, in place of handles with a letter. */
  smallHandles?: boolean;
}

/** The first two axes as a plane: the planned motion, a handle for each given position, and the moving point. */
export class Plane {
  view = new Viewport(EMPTY_SHEET, 400, 400);
  private readonly grid = svg('g', { 'aria-hidden': 'true' });
  private readonly polyline = svg('polyline', { class: 'polyline' });
  private readonly motion = svg('g', { class: 'planned' });
  private readonly trailLine = svg('polyline', { class: 'trail' });
  private readonly caption = svg('text', { x: 44, y: 16 });
  private readonly handles = svg('g');
  private readonly dot = svg('circle', { class: 'point', r: 6 });
  /** What moves has an SVG of its own, so that a frame does not repaint a long path. */
  private readonly moving = svg('svg', { 'class': 'moving', 'aria-hidden': 'true' }, this.trailLine, this.dot);
  /** The start, the waypoints and the target. */
  private points: readonly Point[] = [];
  private plan?: Plan;
  private curve: Point[] = [];
  private trail: Point[] = [];

  constructor(
    readonly element: HTMLElement,
    private readonly options: PlaneOptions = {},
  ) {
    const fit = html('button', { type: 'button', class: 'fit' }, 'Fit');
    fit.addEventListener('click', () => this.fit());
    element.append(svg('svg', {}, this.grid, this.caption, this.motion, this.polyline, this.handles), this.moving);
    if (options.moved) element.append(fit);
  }

  /** Without a plan the last one stays. */
  show(points: readonly Point[], plan?: Plan): void {
    const count = this.options.moved && points.length <= MOST_HANDLES ? points.length : 0;
    if (count !== this.handles.children.length)
      this.handles.replaceChildren(...Array.from({ length: count }, (_, index) => this.handle(index, count)));
    this.points = points;
    this.drawPoints();
    if (!plan) return;
    this.take(plan);
    this.drawMotion();
  }

  /** Shows a plan in a view that fits it. Unlike `show` and then `fit`, it draws a long path only once. */
  showFitted(plan: Plan): void {
    this.take(plan);
    this.fit();
  }

  /** Takes away the motion, and the point on it. */
  clear(): void {
    [this.plan, this.curve, this.trail] = [undefined, [], []];
    this.drawMotion();
  }

  /** Shows a line that is being drawn, in place of the points. */
  sketch(stroke: readonly Point[]): void {
    this.handles.replaceChildren();
    set(this.polyline, { points: this.pixelsOf(stroke) });
  }

  /** Looks at all that it shows, or else at what an earlier view did. */
  fit(earlier?: Viewport): void {
    const { clientWidth: width, clientHeight: height } = this.element;
    const shown = [...this.points, ...this.curve];
    const view = (this.view =
      !earlier && shown.length > 1
        ? new Viewport(shown, width, height)
        : (earlier ?? this.view).resized(width, height));
    const lines = ([0, 1] as const).flatMap((axis) =>
      view.gridValues(axis).flatMap((value) => {
        const at = view.toPixels([value, value])[axis];
        const line = svg('path', { class: 'grid', d: axis === 0 ? `M${at},0V${height}` : `M0,${at}H${width}` });
        const atEdge = axis === 0 ? at < 30 || at > width - 30 : at < 14 || at > height - 20;
        return atEdge
          ? [line]
          : [line, svg('text', axis === 0 ? { x: at + 3, y: height - 6 } : { x: 4, y: at - 3 }, String(value))];
      }),
    );
    this.grid.replaceChildren(...lines);
    this.drawPoints();
    this.drawMotion();
  }

  /** `jumped` ends the trail behind the point. */
  showPoint(point: Point, jumped: boolean): void {
    this.trail = jumped ? [point] : [...this.trail.slice(-TRAIL_FRAMES), point];
    this.drawTrail();
  }

  private take(plan: Plan): void {
    [this.plan, this.curve] = [plan, curveOf(plan)];
  }

  private pixelsOf(points: readonly Point[]): string {
    return points.map((point) => this.view.toPixels(point).map((pixel) => pixel.toFixed(1))).join(' ');
  }

  private drawTrail(): void {
    set(this.trailLine, { points: this.pixelsOf(this.trail) });
    set(this.dot, { transform: `translate(${this.pixelsOf(this.trail.slice(-1)) || '-99,-99'})` });
  }

  private drawPoints(): void {
    set(this.polyline, { points: this.pixelsOf(this.points) });
    [...this.handles.children].forEach((handle, index) =>
      set(handle, { transform: `translate(${this.pixelsOf([this.points[index]])})` }),
    );
  }

  private drawMotion(): void {
    const { plan, view } = this;
    this.drawTrail();
    const [across = '', up] = plan?.names ?? [];
    this.caption.textContent = up === undefined ? across : `${up} against ${across}`;
    if (!plan?.path)
      return this.motion.replaceChildren(svg('polyline', { class: 'curve', points: this.pixelsOf(this.curve) }));
    const { markup, topSpeed } = drawPath(plan.path, plan.trajectory, view, [0, 1], plan.gcode?.rapids);
    // The figures escape all text in them.
    this.motion.innerHTML =
      markup + drawSpeedKey(topSpeed, view.width - SPEED_KEY.width, SPEED_KEY.top, plan.units?.[0]);
  }

  private handle(index: number, count: number): SVGGElement {
    const { moved, smallHandles } = this.options;
    const name = index === 0 ? 'Start' : index === count - 1 ? 'Target' : `Waypoint ${index}`;
    const handle = svg(
      'g',
      {
        'class': 'handle',
        'tabindex': 0,
        'role': 'application',
        'aria-label': smallHandles ? `Point ${index + 1}` : name,
      },
      svg('circle', { class: 'reach', r: smallHandles ? 14 : 22 }),
      svg('circle', { class: 'ring', r: smallHandles ? 4 : 11 }),
      smallHandles ? '' : svg('text', { y: 4 }, name.startsWith('W') ? String(index) : name[0]),
    );
    makeDraggable(handle, {
      at: () => this.view.toPixels(this.points[index]),
      dragged: (pixels) => moved?.(index, this.view.snapped(this.view.fromPixels(pixels))),
      nudged: (...steps) => {
        const { view } = this;
        const to = pointOf(
          this.points[index].map((value, axis) =>
            steps[axis] ? view.snap(value + (steps[axis] * view.gridStep) / 10) : value,
          ),
        );
        moved?.(index, to);
        const [left, top] = view.toPixels(to);
        if (left < 0 || top < 0 || left > view.width || top > view.height) this.fit();
      },
    });
    return handle;
  }
}
