import type { Playing } from './bench/playback.js';
import type { LinkReader, LinkRows } from './link.js';

/** One tab of the page. Its own parts of index.html are marked with `data-demo`. */
export interface Demo {
  /** Takes its state from a link. If it throws a LinkError, it has changed nothing. */
  read(link: LinkReader): void;
  /** Its state, as `read` takes it. */
  link(): LinkRows;
  /** It has come into view, or has read a link: it plans and plays. */
  start(): void;
  /** The stage has changed its size. */
  resize(): void;
  /** Draws where the axes are. `jumped` means that they did not move there. */
  draw(playing: Playing, jumped: boolean): void;
}
