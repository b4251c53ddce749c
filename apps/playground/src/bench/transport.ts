import { OtgError } from '@typev/otg';
import { clamp } from '@typev/plot';
import { byId } from '../dom.js';
import { percent } from '../numbers.js';
import type { Playback, Playing } from './playback.js';

/** A tab in the background gets no frames; the motion waits for it. */
const LONGEST_FRAME = 0.1;

/** The play button and the sliders of time and speed. It advances a playback with each frame of the screen. */
export class Transport {
  playback?: Playing;
  private readonly button = byId<HTMLButtonElement>('play');
  private readonly timeSlider = byId<HTMLInputElement>('time');
  private readonly speedSlider = byId<HTMLInputElement>('speed');
  private frame = 0;

  /** `planned` gives the playback of the plan that is shown, which the sliders and Replay return to. */
  constructor(
    private readonly planned: () => Playback | undefined,
    private readonly moved: (playback: Playing, jumped: boolean) => void,
    private readonly failed: (message: string) => void,
  ) {
    this.button.addEventListener('click', () => {
      if (!this.playback || this.playback.finished) return this.seek(0, false);
      this.playback.paused = !this.playback.paused;
      this.run();
    });
    this.timeSlider.addEventListener('input', () => {
      this.seek((this.planned()?.trajectory.duration ?? 0) * this.timeSlider.valueAsNumber);
    });
    this.speedSlider.addEventListener('input', () => this.run());
  }

  /** Goes over to another playback, or to none. */
  play(playback: Playing | undefined, jumped: boolean): void {
    this.playback = playback;
    this.button.disabled = !playback;
    if (playback) this.moved(playback, jumped);
    this.run();
  }

  /** Shows the plan at a time. */
  seek(time: number, paused = true): void {
    const playback = this.planned();
    if (!playback) return;
    playback.paused = paused;
    playback.speed = this.speedOf(playback);
    playback.seek(time);
    this.play(playback, true);
  }

  /** A Player can refuse a trajectory, such as one whose numbers are too large to be smooth. */
  private advance(playback: Playing, seconds: number): boolean {
    try {
      return playback.advance(seconds);
    } catch (error) {
      if (!(error instanceof OtgError)) throw error;
      playback.paused = true;
      this.failed(`It cannot be played: ${error.message}.`);
      return false;
    }
  }

  private speedOf(playback?: Playing): number {
    return playback?.hasSpeed ? this.speedSlider.valueAsNumber : 1;
  }

  private run(): void {
    let before = performance.now();
    const step = (now: number): void => {
      this.frame = 0;
      const { playback } = this;
      if (!playback) return;
      playback.speed = this.speedOf(playback);
      const goesOn = this.advance(playback, clamp((now - before) / 1000, 0, LONGEST_FRAME));
      before = now;
      if (goesOn) this.frame = requestAnimationFrame(step);
      this.moved(playback, false);
      this.showControls();
    };
    this.frame ||= requestAnimationFrame(step);
    this.showControls();
  }

  showControls(): void {
    const { playback } = this;
    const label = playback?.finished ? 'Replay' : !playback || playback.paused ? 'Play' : 'Pause';
    if (this.button.textContent !== label) this.button.textContent = label;
    this.speedSlider.disabled = !playback?.hasSpeed;
    this.timeSlider.disabled = !this.planned();
    byId('speed-value').textContent = percent(this.speedOf(playback));
    const planned = this.planned();
    if (planned && planned === playback)
      this.timeSlider.valueAsNumber = planned.state.time / planned.trajectory.duration || 0;
  }
}
