import type { Segment, Trajectory } from '@typev/otg';
import type { Parts } from './layout.js';
import { finiteBounds, limitsOfAxis, type Limit } from './limits.js';
import type { Motion, MotionOptions } from './motion.js';
import { Panel } from './panels/panel.js';
import { Stack, type Timeline } from './panels/stack.js';
import { PathLimits } from './path/path-limits.js';
import { sampleMotion } from './path/samples.js';
import { stretchesOf, type Stretch } from './path/stretches.js';
import { curvesOf, sampledCurve, segmentsOf } from './pieces.js';
import { Plane } from './plane/plane.js';
import { COLOURS, ORDERS, perSecond, QUANTITIES, sharedUnit, type Order } from './quantities.js';
import { INK } from './svg.js';

const NO_LIMIT = 'no limit';

/** The first two of these axes that move, made up with still ones if need be. Undefined if there are not two. */
function planeAxes(trajectory: Trajectory, dofs: readonly number[]): [number, number] | undefined {
  const moves = (dof: number): boolean => {
    const { min, max } = trajectory.positionExtrema(dof);
    return min < max;
  };
  const chosen = [...new Set([...dofs.filter(moves), ...dofs])].slice(0, 2);
  const [first, second] = chosen.sort((a, b) => dofs.indexOf(a) - dofs.indexOf(b));
  return second === undefined ? undefined : [first, second];
}

function positionOf(trajectory: Trajectory, dof: number): (time: number) => number {
  return (time) => trajectory.at(time).position[dof];
}

/** Turns a motion into the parts of its figure. */
export class PartsBuilder {
  private readonly path: { stretches: Stretch[]; limits: PathLimits } | undefined;
  private readonly hasFeedRate: boolean;

  constructor(
    private readonly motion: Motion,
    private readonly options: MotionOptions,
    private readonly timeline: Timeline,
  ) {
    const { path, trajectory } = motion;
    const stretches = path && stretchesOf(path, trajectory);
    this.path = stretches && { stretches, limits: new PathLimits(stretches, trajectory, timeline.waypoints.times) };
    this.hasFeedRate = finiteBounds(this.path?.limits.feedRate ?? []).length > 0;
  }

  build(): Parts {
    const { trajectory, names, units } = this.motion;
    const { dofs = names.map((_, dof) => dof), plane = true } = this.options;
    const { path, timeline } = this;
    const axes = dofs.map((dof) => this.axis(dof));
    const pair = path && plane ? planeAxes(trajectory, dofs) : undefined;
    if (!path || !(pair || this.hasFeedRate)) return { axes };

    const unit = sharedUnit(names.map((_, dof) => units?.[dof]));
    const samples = sampleMotion(trajectory, pair ?? [0, 0]);
    const speed = new Panel({
      kind: 'path-speed',
      name: 'speed',
      unit: perSecond(unit, 1),
      colour: INK,
      curve: sampledCurve(samples.times, samples.speeds, timeline.end),
      limits: path.limits.feedRate,
      unlimited: [NO_LIMIT],
    });
    const content = { stretches: path.stretches, samples, waypoints: timeline.waypoints, unit, names };
    return {
      axes,
      speed: new Stack('Along the path', [speed], timeline),
      plane: pair && new Plane({ ...content, dofs: pair }),
    };
  }

  private axis(dof: number): Stack {
    const { trajectory, names, units } = this.motion;
    const { quantities = QUANTITIES } = this.options;
    const [segments, limits] = [segmentsOf(trajectory, dof), this.limitsOf(dof)];
    const curves = curvesOf(segments, this.timeline.end);
    const orders = ORDERS.filter((order) => quantities.includes(QUANTITIES[order]));
    const panels = orders.map((order) => {
      return new Panel({
        kind: QUANTITIES[order],
        name: QUANTITIES[order],
        unit: perSecond(units?.[dof], order),
        colour: COLOURS[order],
        curve: curves[order],
        limits: limits[order],
        unlimited: this.withoutLimit(order, segments),
      });
    });
    return new Stack(names[dof], panels, this.timeline, orders[0] === 0 ? positionOf(trajectory, dof) : undefined);
  }

  private limitsOf(dof: number): Limit[][] {
    const own = limitsOfAxis(this.motion.limits, this.timeline.waypoints.times, dof);
    return this.path?.limits.applyTo(own) ?? own;
  }

  /** What to say if a quantity has no limit. A curve at 0 must not pass for calm where the one above it jumps. */
  private withoutLimit(order: Order, segments: readonly Segment[]): string[] {
    if (order === 0) return [];
    if (order === 1) return this.hasFeedRate ? ['only the speed is limited', NO_LIMIT] : [NO_LIMIT];
    const [lower, own] = [QUANTITIES[order - 1], QUANTITIES[order]];
    const isLevel = segments.every((segment) => segment[own] === 0 && segment.jerk === 0);
    const jumps = isLevel && segments.some((segment) => segment[lower] !== segments[0][lower]);
    return jumps ? [`${NO_LIMIT}: the ${lower} jumps`, `${lower} jumps`] : [NO_LIMIT];
  }
}
