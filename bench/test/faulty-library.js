// @typev/otg and @typev/waypoints with faults put in, for the soak to find.
import { Otg as SoundOtg } from '@typev/otg';
import { PathStream as SoundStream } from '@typev/waypoints';

export { Input, Output, Tracker, Trajectory } from '@typev/otg';

export class Otg extends SoundOtg {
  calculate(input, trajectory) {
    const start = input.currentPosition[0];
    if (start > 12) throw new Error('out of luck');
    if (start < -12) return 'no-solution';
    if (Math.abs(start) < 0.01) input.targetPosition[0] += 1e-7;
    return super.calculate(input, trajectory);
  }

  update(input, output, timeStep) {
    const result = super.update(input, output, timeStep);
    // A cycle that is a hundredth too short.
    if (result === 'finished') output.position[0] -= 0.01 * this.cycleTime * output.velocity[0];
    return result;
  }
}

/** It takes a tenth more of its tolerance, or of its jerk. */
export class PathStream extends SoundStream {
  constructor(settings, ...rest) {
    const field = settings.start.length % 2 === 0 ? 'tolerance' : 'maxJerk';
    super({ ...settings, [field]: settings[field]?.map((limit) => 1.1 * limit) }, ...rest);
  }
}
