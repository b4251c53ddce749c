import { clamp } from '@typev/plot';
import { html, set, svg } from '../dom.js';
import { Viewport, type Point } from '../plane/viewport.js';
import { onThemeChange } from '../theme.js';
import { SIGHTS, type Sight } from './sights.js';
import { sampleAfter, type Track } from './track.js';

/** In pixels. */
const DASHES = [4, 3];
const LEAST_STEP = 0.4;
const ARROW = 20;
const CORNER = 34;
/** A longer path is drawn thinner, so that its layers do not run together. */
const DENSE = 12_000;
const THINNEST = 0.3;
/** A canvas is slow to stroke a long path that crosses itself. */
const STEPS_PER_STROKE = 500;

/** The tool path of G-code, with the part that is done marked. A frame adds only what is new. */
export class TrackView {
  private readonly whole = html('canvas');
  private readonly done = html('canvas', { class: 'done' });
  private readonly axes = svg('g', { class: 'axes' });
  /** From the last sample that is done to the tool. */
  private readonly step = svg('path', { class: 'step' });
  private readonly tool = svg('circle', { class: 'point', r: 5 });
  private track?: Track;
  private sight: Sight = 'Top';
  private view?: Viewport;
  private pixels: Point[] = [];
  /** The last sample on the canvas of what is done. */
  private drawn = 0;
  private thinning = 1;
  private now = { time: 0, place: [0, 0, 0] };

  constructor(readonly element: HTMLElement) {
    element.append(this.whole, this.done, svg('svg', { class: 'moving' }, this.axes, this.step, this.tool));
    onThemeChange(() => this.redraw());
  }

  show(track: Track, sight: Sight): void {
    [this.track, this.sight] = [track, sight];
    this.redraw();
  }

  redraw(): void {
    const { track, element } = this;
    const { clientWidth: width, clientHeight: height } = element;
    if (!track || width === 0) return;
    const points = Array.from(track.times, (_, at) => this.seen(track.places.subarray(3 * at, 3 * at + 3)));
    const view = (this.view = new Viewport(points, width, height));
    this.pixels = points.map((point) => view.toPixels(point));
    const length = points.reduce((sum, _, at) => sum + this.away(Math.max(0, at - 1), at), 0);
    this.thinning = clamp(DENSE / length, THINNEST, 1);
    for (const canvas of [this.whole, this.done]) {
      Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
      canvas.getContext('2d')?.scale(devicePixelRatio, devicePixelRatio);
    }
    this.stroke(this.whole, track, 0, points.length - 1);
    this.drawAxes(view);
    this.drawn = 0;
    this.showTool(this.now.time, this.now.place);
  }

  showTool(time: number, place: number[]): void {
    this.now = { time, place };
    const { track, view, done } = this;
    if (!track || !view || this.element.hidden) return;
    const passed = Math.max(0, sampleAfter(track, time) - 1);
    if (passed < this.drawn) {
      done.getContext('2d')?.clearRect(0, 0, view.width, view.height);
      this.drawn = 0;
    }
    this.stroke(done, track, this.drawn, passed);
    this.drawn = passed;
    const at = view.toPixels(this.seen(place));
    set(this.step, { d: `M${this.pixels[passed]}L${at}`, class: track.rapids[passed + 1] ? 'step rapid' : 'step' });
    set(this.tool, { transform: `translate(${at})` });
  }

  private seen(place: ArrayLike<number>): Point {
    const [x, y, z] = SIGHTS[this.sight];
    return [x[0] * place[0] + y[0] * place[1] + z[0] * place[2], x[1] * place[0] + y[1] * place[1] + z[1] * place[2]];
  }

  /** In pixels, between two samples. */
  private away(from: number, to: number): number {
    const { pixels } = this;
    return Math.hypot(pixels[to][0] - pixels[from][0], pixels[to][1] - pixels[from][1]);
  }

  /** Joins the samples from `first` to `last`, in the colours that the style sheet gives the canvas. */
  private stroke(canvas: HTMLCanvasElement, { rapids }: Track, first: number, last: number): void {
    const [pen, { pixels }] = [canvas.getContext('2d'), this];
    if (!pen || first >= last) return;
    const style = getComputedStyle(canvas);
    const [cut, rapid, width] = ['--cut', '--rapid', '--width'].map((name) => style.getPropertyValue(name));
    for (let from = first, to = first; from < last; from = to) {
      const isRapid = rapids[from + 1];
      // A rapid move that is drawn bit by bit goes on with its dashes.
      let offset = 0;
      for (let at = from; isRapid && rapids[at]; at--) offset += this.away(at - 1, at);
      pen.setLineDash(isRapid ? DASHES : []);
      Object.assign(pen, {
        strokeStyle: isRapid ? rapid : cut,
        lineWidth: isRapid ? 1 : this.thinning * Number(width),
      });
      Object.assign(pen, { lineDashOffset: offset, lineJoin: 'round', lineCap: isRapid ? 'butt' : 'round' });
      pen.beginPath();
      pen.moveTo(...pixels[from]);
      for (let at = from, steps = 0; to < last && rapids[to + 1] === isRapid && steps < STEPS_PER_STROKE;) {
        if (this.away(at, ++to) < LEAST_STEP) continue;
        pen.lineTo(...pixels[(at = to)]);
        steps++;
      }
      pen.lineTo(...pixels[to]);
      pen.stroke();
    }
  }

  /** Arrows for the axes in one corner, and a scale in the other. */
  private drawAxes({ width, height, gridStep, pixelsPerUnit }: Viewport): void {
    const [left, bottom] = [CORNER / 2, height - CORNER / 2];
    const arrows = SIGHTS[this.sight].flatMap(([right, up], axis) => {
      const label = { x: left + 1.35 * ARROW * right, y: bottom - 1.35 * ARROW * up + 4 };
      const line = svg('path', { d: `M${left},${bottom}l${ARROW * right},${-ARROW * up}` });
      return right || up ? [line, svg('text', label, 'XYZ'[axis])] : [];
    });
    const length = gridStep * pixelsPerUnit;
    const start = width - CORNER / 2 - length;
    this.axes.replaceChildren(
      ...arrows,
      svg('path', { d: `M${start},${bottom}v4h${length}v-4` }),
      svg('text', { x: start + length / 2, y: bottom }, `${Number(gridStep.toPrecision(1))} mm`),
    );
  }
}
