import type { Plane } from '../plane/plane.js';
import type { Point } from '../plane/viewport.js';

/** A press that moves less than this is a tap. */
const TAP_PIXELS = 8;
/** How far a hand trembles. */
const TREMBLE_PIXELS = 2.5;

/** It grows until it `isDone`. */
export interface Stroke {
  readonly points: Point[];
  /** What a hand's trembling amounts to, in the units of the plane. */
  readonly tremble: number;
  isDone: boolean;
}

export interface PenEvents {
  tapped(point: Point): void;
  began(stroke: Stroke): void;
  grew(stroke: Stroke): void;
  ended(stroke: Stroke): void;
}

/** Lets a pointer draw on a plane. */
export function attachPen(plane: Plane, events: PenEvents): void {
  const { element } = plane;
  let stroke: Stroke;
  // Taken once for a stroke, so that a shift of the page puts no step into it.
  let corner: DOMRect;
  const pointAt = ({ clientX, clientY }: PointerEvent): Point =>
    plane.view.snapped(
      plane.view.fromPixels([clientX - corner.left - element.clientLeft, clientY - corner.top - element.clientTop]),
    );
  element.addEventListener('pointerdown', (event) => {
    if (event.target instanceof HTMLButtonElement || !event.isPrimary || event.button !== 0) return;
    corner = element.getBoundingClientRect();
    stroke = { points: [pointAt(event)], tremble: TREMBLE_PIXELS / plane.view.pixelsPerUnit, isDone: false };
    element.setPointerCapture(event.pointerId);
  });
  element.addEventListener('pointermove', (event) => {
    if (!event.isPrimary || !element.hasPointerCapture(event.pointerId)) return;
    const [point, [startX, startY]] = [pointAt(event), stroke.points[0]];
    const pixels = Math.hypot(point[0] - startX, point[1] - startY) * plane.view.pixelsPerUnit;
    if (stroke.points.length === 1 && pixels < TAP_PIXELS) return;
    if (stroke.points.push(point) === 2) events.began(stroke);
    events.grew(stroke);
  });
  element.addEventListener('lostpointercapture', ({ target, isPrimary }) => {
    if (target !== element || !isPrimary) return;
    stroke.isDone = true;
    if (stroke.points.length === 1) events.tapped(stroke.points[0]);
    else events.ended(stroke);
  });
}
