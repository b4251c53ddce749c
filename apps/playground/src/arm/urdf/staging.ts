// Finds a posture and a line that show an unknown arm at work: in front of it, above the table, and with the elbow up.
import type { Arm } from '@typev/arm/core';
import { clamp, rangeOf } from '@typev/plot';
import { Reach } from '../reach.js';
import {
  armOf,
  atHeight,
  between,
  distance,
  placeOf,
  slidesOf,
  sum,
  toolAt,
  type Build,
  type Place,
  type Staging,
} from '../robot.js';

const POSTURES = 600;
const SEEDS = 24;
const DOWN = [0, 0, -1];
/** These lengths are shares of the arm's size. */
const ABOVE_TABLE = 0.06;
const TO_START: Place = [0.12, 0.3, -0.12];
const TO_ENDS: Place[] = [
  [0.03, -0.6, -0.15],
  [0, -0.5, 0],
  [-0.3, 0, 0.2],
  [-0.3, -0.3, 0],
  [0.2, 0, -0.2],
  [0, 0, -0.3],
  [0, 0.3, 0],
  [0.1, 0, 0.2],
];
const ON_LINE = 1e-4;
const LINE_CHECKS = 8;
/** The line stops short of where the arm got to, which may be the edge of its reach. */
const LINE_SHARE = 0.85;

const mean = (values: readonly number[]): number => sum(values) / values.length;

const leastBy = <T>(items: readonly T[], cost: (item: T) => number): T =>
  items.map((item) => ({ item, cost: cost(item) })).reduce((best, own) => (own.cost < best.cost ? own : best)).item;

const shifted = (place: Place, by: Place, size: number): Place =>
  placeOf(place.map((value, axis) => value + size * by[axis]));

/** Spread evenly over the ranges, or over one turn of a longer one. Each joint steps by its own irrational share. */
function posturesOf({ limits: { minPosition, maxPosition } }: Arm, slides: readonly boolean[]): number[][] {
  return Array.from({ length: POSTURES }, (_, index) =>
    minPosition.map((min, dof) => {
      const max = maxPosition[dof];
      const width = slides[dof] && max - min < Infinity ? max - min : Math.min(max - min, 2 * Math.PI);
      const share = (0.5 + index * Math.exp(1 / (dof + 1) + dof)) % 1;
      return clamp(-width / 2, min, max - width) + share * width;
    }),
  );
}

function homeNear(place: Place, seeds: readonly number[][], reach: Reach, floor: number): number[] {
  const { build, size, arm, min, max, units } = reach;
  const awkwardness = (joints: number[]): number => {
    const poses = arm.linkPoses(joints);
    const limbs = build.joints.map(({ parent, child }) =>
      [parent, child].map((link) => poses.get(link)?.position ?? []),
    );
    const heights = limbs.flat().map(([, , z]) => (z - floor) / size);
    // Each limb counts by its length, so that the elbow outweighs the many frames of a wrist.
    const lift = sum(limbs.map(([from, to]) => distance(from, to) * (from[2] + to[2]))) / (2 * size ** 2);
    const crowding = joints.map((at, dof) => Math.exp((-3 * Math.min(at - min[dof], max[dof] - at)) / units[dof]));
    const winding = joints.map((at, dof) => Math.abs(at - clamp(0, min[dof], max[dof])) / units[dof]);
    const miss = distance(toolAt(arm, joints), place) / size + 0.2 * distance(reach.axisAt(joints), DOWN);
    return 10 * miss - 10 * Math.min(0, ...heights) - 4 * lift + 2 * mean(crowding) + 0.3 * mean(winding);
  };
  return leastBy(
    seeds.map((seed) => reach.nearest(place, seed, DOWN)),
    awkwardness,
  );
}

/** The longest of some lines that the tool can follow, and best without tilting. */
function lineFrom(home: number[], reach: Reach, floor: number): Pick<Staging, 'end' | 'hasLines'> {
  const { size } = reach;
  const [start, axis] = [toolAt(reach.arm, home), reach.axisAt(home)];
  const ends = TO_ENDS.map((way) => toolAt(reach.arm, reach.nearest(shifted(start, way, size), home)));
  const worth = (end: Place): number => {
    if (end[2] < floor + ABOVE_TABLE * size) return 0;
    let [joints, tilt] = [home, 0];
    for (let check = 1; check <= LINE_CHECKS; check++) {
      const place = between(start, end, check / LINE_CHECKS);
      joints = reach.nearest(place, joints, axis);
      if (distance(toolAt(reach.arm, joints), place) > ON_LINE * size) return 0;
      tilt = Math.max(tilt, distance(reach.axisAt(joints), axis));
    }
    return distance(start, end) * (tilt < 0.001 ? 1 : 0.5);
  };
  const shorter = ends.map((end) => between(start, end, LINE_SHARE));
  const end = leastBy(shorter, (own) => -worth(own));
  return { end, hasLines: worth(end) > ON_LINE * size };
}

/** Undefined if the joints only turn the tool on the spot. */
export function stagingOf(build: Build): Staging | undefined {
  const arm = armOf(build);
  const postures = posturesOf(arm, slidesOf(build, arm));
  const places = postures.map((joints) => toolAt(arm, joints));
  const ranges = [0, 1, 2].map((axis) => rangeOf(places.map((place) => place[axis])));
  const size = Math.hypot(...ranges.map(([least, greatest]) => greatest - least)) / Math.sqrt(8);
  if (!(size > 1e-6)) return undefined;

  // An arm that hangs, or that works in the plane of its root, gets a table below its reach.
  const stands = places.filter(([, , z]) => z > 2 * ABOVE_TABLE * size).length > POSTURES / 4;
  const floor = stands ? 0 : Math.min(0, ranges[2][0] - 2 * ABOVE_TABLE * size);
  const usable = places.filter(([, , z]) => z > floor + ABOVE_TABLE * size).sort(([first], [second]) => second - first);
  const front = usable.slice(0, Math.ceil(usable.length / 3));
  const centre = placeOf([0, 1, 2].map((axis) => mean(front.map((place) => place[axis]))));

  const reach = new Reach(build, size);
  const start = shifted(centre, TO_START, size);
  const raised = atHeight(start, Math.max(start[2], floor + 2 * ABOVE_TABLE * size));
  const home = homeNear(raised, postures.slice(0, SEEDS), reach, floor);
  return { size, floor, home, ...lineFrom(home, reach, floor) };
}
