import { feedTo } from '../../arm/load-report.js';
import { percentOf } from '../../errors.js';
import { derivativeOf, valueAt } from '../../polynomial.js';
import { quinticBetween } from './interpolation.js';
import { secondsBetween, timeOf, type Planned, type Point } from './points.js';

/** Of each quintic. Its acceleration is a cubic, so these come within a few hundredths of any overshoot. */
const SAMPLES = 16;
/** A limit that is passed by less than this share is not told of. */
const NEGLIGIBLE = 1e-3;

/** What to tell if the quintics between some points pass a limit on torque or tool speed that the plan keeps. */
export function loadBreaches({ arm: own, axisNames, path, toolPath }: Planned, points: Iterable<Point>): string[] {
  if (!own || !(own.limitedBy || toolPath)) return [];
  const { arm, keepsTorques, torqueLimits } = own;
  /** Smoothing delays the motion by up to three steps, so the highest feed since then counts. */
  const feedAt = (time: number, step: number): number => {
    const [first, last] = [time - 3 * step, time + step].map((at) => (toolPath && path?.sectionAt(at)) ?? 0);
    let feed = 0;
    for (let section = first; section <= last; section++) feed = Math.max(feed, feedTo(section + 1, own, toolPath));
    return feed;
  };
  const [torque, speed] = [{ share: 0, dof: 0 }, { share: 0 }];
  const look = (q: number[], dq: number[], ddq: number[], maxToolSpeed: number): void => {
    for (const [dof, value] of keepsTorques ? arm.torques(q, dq, ddq).entries() : []) {
      const share = Math.abs(value) / torqueLimits[dof].limit;
      if (share > torque.share) Object.assign(torque, { share, dof });
    }
    if (maxToolSpeed === Infinity) return;
    const along = (row: number[]): number => row.reduce((sum, entry, dof) => sum + entry * dq[dof], 0);
    speed.share = Math.max(speed.share, Math.hypot(...arm.jacobian(q).slice(0, 3).map(along)) / maxToolSpeed);
  };
  const play = (from: Point, to: Point): void => {
    const T = secondsBetween(from.stamp, to.stamp);
    const feed = feedAt(timeOf(from.stamp), T);
    const positions = axisNames.map((_, dof) => quinticBetween(from, to, dof, T));
    const velocities = positions.map(derivativeOf);
    const orders = [positions, velocities, velocities.map(derivativeOf)];
    for (let k = 0; k < SAMPLES; k++) {
      const [q, dq, ddq] = orders.map((curves, order) => curves.map((c) => valueAt(c, k / SAMPLES) / T ** order));
      look(q, dq, ddq, feed);
    }
  };
  let from: Point | undefined;
  for (const to of points) {
    if (from) play(from, to);
    from = to;
  }
  return [
    { ...torque, text: `${axisNames[torque.dof]} reaches ${percentOf(torque.share)} of its torque limit` },
    { ...speed, text: `the tool reaches ${percentOf(speed.share)} of its speed limit` },
  ].flatMap(({ share, text }) => (share > 1 + NEGLIGIBLE ? text : []));
}
