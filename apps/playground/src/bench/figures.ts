import { plotBlockedIntervals, plotMotion } from '@typev/plot';
import { byId, svg } from '../dom.js';
import { isOneMove, type Plan } from '../plan.js';

/** More axes would leave no figure readable, and take long to draw. */
const MOST_SHOWN_AXES = 14;
/** Sizes in pixels. The plots aim to fit on the screen, under the header and the headline. */
const NARROWEST = 300;
const HIGHEST = 800;
const HEADLINE_HEIGHT = 150;

export const shownAxes = ({ names }: Plan): number[] => names.slice(0, MOST_SHOWN_AXES).map((_, dof) => dof);

/** A part of a figure whose width stands for the time from 0 to `end`. */
interface TimeArea {
  x: number;
  y: number;
  width: number;
  height: number;
  end: number;
}

function timeAreaOf(rect: Element): TimeArea {
  const [x, y, width, height, end] = ['x', 'y', 'width', 'height', 'data-end'].map((name) =>
    Number(rect.getAttribute(name)),
  );
  return { x, y, width, height, end };
}

/** The plots, and the time cursor on them. */
export class Figures {
  private readonly element = byId('profiles');
  private readonly cursor = svg('path');
  /** The cursor has an SVG of its own, so that moving it does not repaint the curves. */
  private readonly overlay = svg('svg', { 'id': 'cursor', 'aria-hidden': 'true' }, this.cursor);
  private areas: TimeArea[] = [];

  constructor(seek: (time: number) => void) {
    let gripped: TimeArea | undefined;
    const scrub = (event: PointerEvent): void => {
      if (gripped && this.element.hasPointerCapture(event.pointerId))
        seek(((this.pointOf(event).x - gripped.x) / gripped.width) * gripped.end);
    };
    this.element.addEventListener('pointerdown', (event) => {
      const point = this.pointOf(event);
      gripped = this.areas.find(
        ({ x, y, width, height }) => point.x >= x && point.x <= x + width && point.y >= y && point.y <= y + height,
      );
      if (gripped) this.element.setPointerCapture(event.pointerId);
      // A finger may only be about to scroll the page.
      if (event.pointerType !== 'touch') scrub(event);
    });
    this.element.addEventListener('pointermove', scrub);
    this.element.addEventListener('pointerup', scrub);
  }

  draw(plan: Plan): void {
    const dofs = shownAxes(plan);
    const width = Math.max(NARROWEST, this.element.clientWidth);
    const height = Math.min(innerHeight - HEADLINE_HEIGHT, HIGHEST);
    // The figures escape all text in them.
    this.element.innerHTML = plotMotion(plan, { dofs, width, height, plane: false, title: 'The plan' });
    this.areas = [...this.element.querySelectorAll('.time-area')].map(timeAreaOf);
    this.overlay.setAttribute('viewBox', this.element.firstElementChild?.getAttribute('viewBox') ?? '');
    this.element.append(this.overlay);

    const names = dofs.map((dof) => plan.names[dof]);
    byId('blocked').innerHTML = isOneMove(plan) ? plotBlockedIntervals(plan.trajectory, names, width) : '';
  }

  clear(): void {
    this.areas = [];
    this.element.replaceChildren();
  }

  /** Without a time there is no cursor. */
  showCursor(time?: number): void {
    const lines = this.areas.map(({ x, y, width, height, end }) =>
      time === undefined ? '' : `M${(x + width * (time / end)).toFixed(1)},${y}v${height}`,
    );
    this.cursor.setAttribute('d', lines.join(''));
  }

  private pointOf({ clientX, clientY }: PointerEvent): DOMPoint {
    return new DOMPoint(clientX, clientY).matrixTransform(this.overlay.getScreenCTM()?.inverse());
  }
}
