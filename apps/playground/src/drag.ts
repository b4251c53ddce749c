export type Pixels = readonly [left: number, top: number];

const ARROWS: Record<string, readonly [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

export interface Draggable {
  /** Where it is on its stage. */
  at(): Pixels;
  dragged(to: Pixels): void;
  /** An arrow key was pressed: to the right and up, in steps of 1, or of 10 with Shift. */
  nudged(right: number, up: number): void;
}

/** Lets a pointer or the arrow keys move a handle. */
export function makeDraggable(handle: HTMLElement | SVGElement, { at, dragged, nudged }: Draggable): void {
  const listen = (handle as HTMLElement).addEventListener.bind(handle);
  // From the pointer to the handle. Taken once, so that a shift of the page during a drag does not move it.
  let grip: Pixels = [0, 0];
  listen('pointerdown', (event) => {
    const [left, top] = at();
    grip = [left - event.clientX, top - event.clientY];
    handle.setPointerCapture(event.pointerId);
    event.stopPropagation();
  });
  listen('pointermove', ({ clientX, clientY, pointerId }) => {
    if (handle.hasPointerCapture(pointerId)) dragged([clientX + grip[0], clientY + grip[1]]);
  });
  // Chromium ignores touch-action on the parts of an SVG, and the page must still scroll from the rest of it.
  listen('touchstart', (event) => event.preventDefault(), { passive: false });
  listen('keydown', (event) => {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    const step = event.shiftKey ? 10 : 1;
    nudged(step * arrow[0], step * arrow[1]);
  });
}
