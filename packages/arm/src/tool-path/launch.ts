// A start in motion, as the beginning of a shape: the joints' way must leave the start with their direction and bend.
import type { Arm } from '../arm.js';
import { dotOf } from '../geometry/quaternion.js';
import type { Rates, ToolPath } from './read.js';

/** In rad: the step of the difference quotients. Its square is well above the rounding of a pose. */
const STEP = 1e-4;

/** The rates of the tool's coordinates at the start, and how spare joints lose theirs. */
export interface Launch extends Rates {
  /** How far the joints have coasted after some seconds. */
  coast(time: number): number[];
}

/** The same direction and bend at a steady speed, since a shape does not depend on how that changes. */
function steady({ velocity, acceleration }: Rates): Rates {
  const along = (rate: readonly number[]): number => rate.reduce((sum, own, dof) => sum + own * velocity[dof], 0);
  const gain = along(acceleration) / along(velocity) || 0;
  return { velocity, acceleration: acceleration.map((own, dof) => own - gain * velocity[dof]) };
}

/** @param stopTime how long the joints take to lose a speed, in rad/s. */
export function launchOf(arm: Arm, path: ToolPath, rates: Rates, stopTime: (speed: number) => number): Launch {
  const { space, start } = path;
  const { velocity: v, acceleration: a } = steady(rates);
  const greatest = (rate: readonly number[]): number =>
    Math.max(...rate.map((own, dof) => Math.abs(own) / space.unitOf(dof)));
  const step = Math.min(STEP / greatest(v), Math.sqrt(STEP / greatest(rates.acceleration)));
  const attitude = arm.pose(start).quaternion;
  const [before, now, after] = [-step, 0, step].map((time) => {
    const q = start.map((own, dof) => own + time * (v[dof] + (time * a[dof]) / 2));
    const { position, quaternion } = arm.pose(q);
    const sign = Math.sign(dotOf(quaternion, attitude));
    return space.coordinatesOf(
      position,
      quaternion.map((own) => sign * own),
      space.led.map((dof) => q[dof]),
    );
  });
  const duration = stopTime(greatest(v));
  return {
    velocity: now.map((_, k) => (after[k] - before[k]) / (2 * step)),
    acceleration: now.map((own, k) => (after[k] - 2 * own + before[k]) / step ** 2),
    // The quartic that begins with v and a, and ends with neither.
    coast(time) {
      const x = Math.min(1, time / duration);
      const [ofV, ofA] = [x - x ** 3 + x ** 4 / 2, x ** 2 / 2 - (2 * x ** 3) / 3 + x ** 4 / 4];
      return v.map((own, dof) => duration * (ofV * own + ofA * duration * a[dof]));
    },
  };
}
