import type { Page } from 'playwright-core';

/**
 * Runs in the page, before its own scripts. Time goes by as usual, but in few frames, since software paints them.
 * `skipFrames` adds frames of a tenth of a second.
 */
export function installClock() {
  const [request, now] = [requestAnimationFrame.bind(window), performance.now.bind(performance)];
  const waiting = new Set<FrameRequestCallback>();
  let skipped = 0;
  performance.now = () => now() + skipped;
  window.requestAnimationFrame = (callback) => {
    // One that takes no time only paints. It is left out of the frames that are skipped.
    if (callback.length === 0) return request(callback);
    const once = () => waiting.delete(once) && callback(performance.now());
    waiting.add(once);
    return window.setTimeout(once, 90);
  };
  globalThis.skipFrames = (count: number) => {
    for (let frame = 0; frame < count && waiting.size > 0; frame++) {
      skipped += 100;
      for (const callback of [...waiting]) callback(0);
    }
  };
}

/** Plays at least this many seconds of the motion at once, or what is left of it. */
export const passTime = (page: Page, seconds: number) =>
  page.evaluate((count) => globalThis.skipFrames(count), Math.ceil(10 * seconds));
