import { clamp } from '@typev/plot';
import { byId } from '../dom.js';
import { percent } from '../numbers.js';
import type { Playback } from './playback.js';

/** A tab in the background gets no frames; the motion waits for it. */
const LONGEST_FRAME = 0.1;

/** The play button and the sliders of time and speed. It advances a playback with each frame of the screen. */
export class Transport {
  playback?: Playback;
  private readonly button = byId<HTMLButtonElement>('play');
  private readonly timeSlider = byId<HTMLInputElement>('time');
  private readonly speedSlider = byId<HTMLInputElement>('speed');
  private frame = 0;

  /** `planned` gives the playback of the plan that is shown, which the sliders and Replay return to. */
  constructor(
    private readonly planned: () => Playback | undefined,
    private readonly moved: (playback: Playback, jumped: boolean) => void,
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
  play(playback: Playback | undefined, jumped: boolean): void {
    this.playback = playback;
    this.button.disabled = this.timeSlider.disabled = !playback;
    if (playback) this.moved(playback, jumped);
    this.run();
  }

  /** Shows the plan at a time. */
  seek(time: number, paused = true): void {
    const playback = this.planned();
    if (!playback) return;
    playback.paused = paused;
    playback.seek(time);
    this.play(playback, true);
  }

  private run(): void {
    let before = performance.now();
    const step = (now: number): void => {
      this.frame = 0;
      const { playback } = this;
      if (!playback) return;
      playback.speed = playback.limits ? this.speedSlider.valueAsNumber : 1;
      const goesOn = playback.advance(clamp((now - before) / 1000, 0, LONGEST_FRAME));
      before = now;
      if (goesOn) this.frame = requestAnimationFrame(step);
      this.moved(playback, false);
      this.showControls();
    };
    this.frame ||= requestAnimationFrame(step);
    this.showControls();
  }

  private showControls(): void {
    const { playback } = this;
    const label = playback?.finished ? 'Replay' : !playback || playback.paused ? 'Play' : 'Pause';
    if (this.button.textContent !== label) this.button.textContent = label;
    this.speedSlider.disabled = !playback?.limits;
    byId('speed-value').textContent = percent(playback?.limits ? this.speedSlider.valueAsNumber : 1);
    if (playback && playback === this.planned())
      this.timeSlider.valueAsNumber = playback.state.time / playback.trajectory.duration || 0;
  }
}
