// The core changes a velocity at full jerk, however slightly. Where an axis cruises through a node, the plateaus on its
// two sides differ by a hair, which would leave needles of full jerk. Those changes are spread over the plateau.
import type { AxisLimits } from '@typev/otg';
import { Cubic, type Segment } from '@typev/profiles';
import { bridge, isAcceptable } from '../route/bridge.js';
import { isCruisingAt, isPlateau } from '../route/cruise.js';
import { durationOf, type AxisState } from '../route/route.js';

/** What comes before or after a bridge, the state in which the two meet, and the time that the bridge gains by it. */
interface Approach {
  segments: Segment[];
  state: AxisState;
  time: number;
}

/**
 * The ways between a node and a plateau, smoothest first: none, the one ramp that ends the node's acceleration, and
 * the core's `own`. `timeSign` is 1 for the node before the plateau, and -1 for the one after.
 */
function approaches(own: Segment[], node: AxisState, plateau: Segment, timeSign: number, jMax: number): Approach[] {
  const kept = { segments: own, state: timeSign > 0 ? plateau : Cubic.from(plateau).advance(), time: 0 };
  const time = durationOf(own);
  const duration = Math.abs(node.acceleration) / jMax;
  const jerk = -timeSign * Math.sign(node.acceleration) * jMax;
  const settled = { ...Cubic.from({ ...node, duration: timeSign * duration, jerk }).advance(), acceleration: 0 };
  if (time === 0 || !isCruisingAt(plateau.velocity, settled.velocity)) return [kept];
  const direct = { segments: [], state: node, time };
  const ramp = {
    segments: [{ ...(timeSign > 0 ? node : settled), duration, jerk }],
    state: settled,
    time: time - duration,
  };
  const isSlight =
    isCruisingAt(plateau.velocity, node.velocity) &&
    isCruisingAt(plateau.velocity, node.velocity + node.acceleration * plateau.duration);
  return [...(isSlight ? [direct] : []), ...(duration > 0 ? [ramp] : []), kept];
}

/**
 * The velocity changes in the first half, and is steady in the second. Just before a node the other axes have little
 * choice left, so a motion that is replanned there under a lower limit must not depend on this one speeding up.
 */
function gentleCruise(from: AxisState, to: AxisState, duration: number): Segment[] {
  if (to.acceleration !== 0) return bridge(from, to, duration);
  const half = duration / 2;
  const steady = {
    duration: half,
    position: to.position - to.velocity * half,
    velocity: to.velocity,
    acceleration: 0,
    jerk: 0,
  };
  return [...bridge(from, steady, half), steady];
}

/** An axis's segments in a section up to `end`, without slight changes of velocity at its nodes if its limits allow. */
export function withoutNeedles(segments: Segment[], end: AxisState, limits: AxisLimits): Segment[] {
  const index = segments.findIndex(isPlateau);
  if (index < 0 || limits.jMax === Infinity) return segments;
  const plateau = segments[index];
  for (const head of approaches(segments.slice(0, index), segments[0], plateau, 1, limits.jMax)) {
    for (const tail of approaches(segments.slice(index + 1), end, plateau, -1, limits.jMax)) {
      const duration = head.time + plateau.duration + tail.time;
      if (duration === plateau.duration || !(duration > 0)) continue;
      const middle = gentleCruise(head.state, tail.state, duration);
      const isMonotone = middle.every(({ velocity }) => velocity * plateau.velocity > 0);
      if (isMonotone && isAcceptable(middle, limits, Infinity)) return [...head.segments, ...middle, ...tail.segments];
    }
  }
  return segments;
}
