import type { Plane } from '../plane/plane.js';
import type { Point } from '../plane/viewport.js';
import { cornersOf } from './points.js';

/** A press that moves less than this is a tap. */
const TAP_PIXELS = 8;
/** How far a hand trembles. */
const TREMBLE_PIXELS = 2.5;

export interface PenEvents {
  tapped(point: Point): void;
  /** The stroke so far. */
  drawing(stroke: readonly Point[]): void;
  drawn(corners: Point[]): void;
}

/** Lets a pointer draw on a plane. */
export function attachPen(plane: Plane, events: PenEvents): void {
  const { element } = plane;
  let stroke: Point[] = [];
  const pointAt = ({ clientX, clientY }: PointerEvent): Point => {
    const { left, top } = element.getBoundingClientRect();
    return plane.view.snapped(
      plane.view.fromPixels([clientX - left - element.clientLeft, clientY - top - element.clientTop]),
    );
  };
  element.addEventListener('pointerdown', (event) => {
    if (event.target instanceof HTMLButtonElement || !event.isPrimary || event.button !== 0) return;
    stroke = [pointAt(event)];
    element.setPointerCapture(event.pointerId);
  });
  element.addEventListener('pointermove', (event) => {
    if (!element.hasPointerCapture(event.pointerId)) return;
    const [point, [startX, startY]] = [pointAt(event), stroke[0]];
    const pixels = Math.hypot(point[0] - startX, point[1] - startY) * plane.view.pixelsPerUnit;
    if (stroke.length === 1 && pixels < TAP_PIXELS) return;
    stroke.push(point);
    events.drawing(stroke);
  });
  element.addEventListener('lostpointercapture', ({ target }) => {
    if (target !== element) return;
    if (stroke.length === 1) events.tapped(stroke[0]);
    else events.drawn(cornersOf(stroke, TREMBLE_PIXELS / plane.view.pixelsPerUnit));
  });
}
