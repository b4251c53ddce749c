import type { Limit, Peaks, Trajectory } from '@typev/otg';
import { PathTrajectory } from '@typev/waypoints';
import { COLOUR } from './colours.js';
import type { Parts } from './layout.js';
import { LoadPanels } from './loads.js';
import type { Motion, MotionOptions } from './motion.js';
import { Panel } from './panels/panel.js';
import { Stack, type Timeline } from './panels/stack.js';
import { feedAxesOf, sampleMotion } from './path/samples.js';
import { stretchesOf } from './path/stretches.js';
import { curvesOf, sampledCurve, segmentsOf } from './pieces.js';
import { Plane } from './plane/plane.js';
import { toolPlane } from './plane/tool-plane.js';
import { NO_LIMIT, ORDERS, perSecond, QUANTITIES, sharedUnit, type Order } from './quantities.js';
import { finiteBounds } from './values.js';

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
  /** The limits on the speed. That it is never below 0 needs no line. */
  private readonly feedRates: Limit[];
  private readonly hasFeedRate: boolean;

  constructor(
    private readonly motion: Motion,
    private readonly options: MotionOptions,
    private readonly timeline: Timeline,
  ) {
    const { trajectory } = motion;
    const limits = trajectory instanceof PathTrajectory ? trajectory.speedLimits() : [];
    this.feedRates = limits.map((limit) => ({ ...limit, min: -Infinity }));
    this.hasFeedRate = finiteBounds(this.feedRates).length > 0;
  }

  build(): Parts {
    const { trajectory, names, units, path, gcode } = this.motion;
    const { dofs = names.map((_, dof) => dof), plane = true } = this.options;
    const { timeline } = this;
    const loads = new LoadPanels(this.motion, timeline.end);
    const axes = dofs.map((dof) => this.axis(dof, loads.torque(dof)));
    const tool = loads.toolSpeed();
    const pair = path && plane ? planeAxes(trajectory, dofs) : undefined;
    if (!path || !(pair || this.hasFeedRate)) {
      const way = plane ? toolPlane(this.motion, timeline.waypoints) : undefined;
      return { axes, speed: tool[0] && new Stack('Tool', tool, timeline), plane: way };
    }

    const unit = sharedUnit(feedAxesOf(trajectory).map((dof) => units?.[dof]));
    const samples = sampleMotion(trajectory, pair ?? [0, 0], gcode?.rapids);
    const speed = new Panel({
      kind: 'path-speed',
      name: 'speed',
      unit: perSecond(unit, 1),
      colour: COLOUR.ink,
      curve: sampledCurve(samples.times, samples.speeds, timeline.end),
      limits: this.feedRates,
      unlimited: [NO_LIMIT],
    });
    const stretches = stretchesOf(path, trajectory, gcode?.rapids);
    const content = {
      stretches,
      samples,
      waypoints: timeline.waypoints,
      unit,
      units,
      names,
      isToolPath: Boolean(gcode),
    };
    return {
      axes,
      speed: new Stack('Along the path', [speed, ...tool], timeline),
      plane: pair && new Plane({ ...content, dofs: pair }),
    };
  }

  private axis(dof: number, below: readonly Panel[]): Stack {
    const { trajectory, names, units } = this.motion;
    const { quantities = QUANTITIES } = this.options;
    const curves = curvesOf(segmentsOf(trajectory, dof), this.timeline.end);
    const limits = trajectory.limits(dof);
    const lacksLimit = [limits.acceleration, limits.jerk].some((own) => finiteBounds(own).length === 0);
    const peaks = lacksLimit ? trajectory.peaks(dof) : undefined;
    const orders = ORDERS.filter((order) => quantities.includes(QUANTITIES[order]));
    const panels = orders.map((order) => {
      return new Panel({
        kind: QUANTITIES[order],
        name: QUANTITIES[order],
        unit: perSecond(units?.[dof], order),
        colour: COLOUR[QUANTITIES[order]],
        curve: curves[order],
        limits: limits[QUANTITIES[order]],
        unlimited: this.withoutLimit(order, peaks),
      });
    });
    return new Stack(
      names[dof],
      [...panels, ...below],
      this.timeline,
      orders[0] === 0 ? positionOf(trajectory, dof) : undefined,
    );
  }

  /** What to say if a quantity has no limit. A curve at 0 must not pass for calm where the one above it jumps. */
  private withoutLimit(order: Order, peaks: Peaks | undefined): string[] {
    if (order === 0) return [];
    if (order === 1) return this.hasFeedRate ? ['only the speed is limited', NO_LIMIT] : [NO_LIMIT];
    const lower = QUANTITIES[order - 1];
    const jumps = peaks?.[order === 2 ? 'acceleration' : 'jerk'].size === Infinity;
    return jumps ? [`${NO_LIMIT}: the ${lower} jumps`, `${lower} jumps`] : [NO_LIMIT];
  }
}
