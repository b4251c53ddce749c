import type { Motion } from '../motion.js';
import { sampleMotion } from '../path/samples.js';
import { stretchesOf } from '../path/stretches.js';
import { rangeOf } from '../values.js';
import type { Waypoints } from '../waypoints.js';
import { Plane } from './plane.js';

const NAMES = ['x', 'y', 'z'];

/** The way of an arm's tool, seen along the axis on which it moves least. */
export function toolPlane({ trajectory, toolPath, toolSpeed }: Motion, waypoints: Waypoints): Plane | undefined {
  if (!toolPath || !toolSpeed) return undefined;
  const { times } = sampleMotion(trajectory, [0, 0]);
  const places = Array.from(times, (time) => toolPath.at(time));
  const coordinates = NAMES.map((_, axis) => Float64Array.from(places, (place) => place[axis]));
  // What is within the tolerance is no movement, so that a line on a table is seen from above.
  const extents = coordinates.map(rangeOf).map(([low, high]) => Math.max(high - low, 2 * toolPath.tolerance));
  const hidden = extents.lastIndexOf(Math.min(...extents));
  const [across, up] = [0, 1, 2].filter((axis) => axis !== hidden);
  const speeds = times.map((time) => toolSpeed.at(time));
  return new Plane({
    stretches: stretchesOf(toolPath, trajectory),
    samples: { times, xs: coordinates[across], ys: coordinates[up], speeds, topSpeed: rangeOf(speeds)[1] },
    waypoints,
    dofs: [across, up],
    names: NAMES.map((name) => `tool ${name}`),
    unit: 'm',
  });
}
