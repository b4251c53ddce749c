// The problems for `planJointPath` and `planToolPath`, which slow a motion from rest only where a limit binds.
import { planJointPath, planToolPath, Pose, ToolRate, type Transform } from '@typev/arm/core';
import { OtgError, type Input, type Trajectory } from '@typev/otg';
import type { PathConstraint, PathOptions } from '@typev/waypoints';
import type { Factors } from '../../control/actions.js';
import { CYCLE, ELBOW, ELBOW_JOINT } from '../../model.js';
import { MAX_TORQUE } from '../../geometry/masses.js';
import type { LoadedArm } from '../loaded-arm.js';
import type { Stretch, ToolStretch } from './stretches.js';

/** The share of a tolerance that plans use. The rest is for missed cycles. */
const TOLERANCE_SHARE = 0.95;
/** Where a rehearsal measures only roughly: the share of a limit that plans use, and the seconds they look ahead. */
const ROUGH = { share: 0.99, lead: 3 * CYCLE };
/** No constraint can limit the tool's jerk. With this share of theirs, the joints give it about its own limit. */
export const TOOL_JERK_SHARE = 0.5;
/** The states that planning a tool path may look at, which take some seconds. A tight tolerance could take minutes. */
const WORK = { least: 400_000, perStretch: 10_000 };

export interface ToolWay {
  stretches: ToolStretch[];
  tool: Transform;
  factors: Factors;
  tolerance: { translation: number; rotation: number };
  maxSpeed?: number;
  /** Leaves joint 3 to the planner, whatever the stretches say. */
  isElbowFree?: boolean;
}

type Plan = (limits: { constraints: PathConstraint[]; maxTorque?: number[] }) => Trajectory;

function detailsOf({ dwell, exact, factors }: Stretch) {
  return { exact, dwell, accelerationFactor: factors.acceleration, jerkFactor: factors.jerk };
}

/** `input` holds the joints' limits and their start. */
function underLimits(
  arm: LoadedArm,
  input: Input,
  stretches: readonly Stretch[],
  work: number,
  plan: Plan,
): Trajectory {
  const { minPosition, maxPosition, maxVelocity, maxAcceleration, maxJerk, currentVelocity, currentAcceleration } =
    input;
  const nearEnds: PathConstraint = {
    name: 'the speed near the end of the range',
    max: ROUGH.share,
    resolution: 0.2,
    evaluate({ position, velocity }, shares) {
      if (work-- < 0) throw new OtgError('no-solution', 'planning would take too long');
      arm.generators.bounds.joints.forEach((bound, i) => {
        shares[i] = velocity[i] / bound.planSpeed(position[i] + ROUGH.lead * velocity[i], velocity[i]);
      });
    },
  };
  const byStretch: PathConstraint = {
    name: 'the velocity',
    max: (point) => maxVelocity.map((limit) => limit * (stretches[point - 1]?.factors.velocity ?? 1)),
    resolution: Infinity,
    evaluate: ({ velocity }, values) => values.set(velocity),
  };
  const constraints = stretches.some(({ factors }) => factors.velocity < 1) ? [nearEnds, byStretch] : [nearEnds];
  const start = { currentVelocity, currentAcceleration };
  const limits = { ...start, minPosition, maxPosition, maxVelocity, maxAcceleration, maxJerk, constraints };
  try {
    return plan({ ...limits, maxTorque: MAX_TORQUE.map((limit) => ROUGH.share * limit) });
  } catch (error) {
    // Where gravity alone is too much, the torques are left to the rehearsal, which allows a little more.
    if (error instanceof OtgError && error.field === 'maxTorque' && !currentVelocity.some(Boolean)) return plan(limits);
    throw error;
  }
}

export function alongJointLines(
  arm: LoadedArm,
  input: Input,
  stretches: Stretch[],
  tolerance: number,
  options: PathOptions,
): Trajectory {
  const points = [input.currentPosition, ...stretches.map((own) => ({ position: own.end, ...detailsOf(own) }))];
  const maxToolSpeed = ROUGH.share * arm.generators.bounds.toolSpeed.plan;
  const path = { points, tolerance: TOLERANCE_SHARE * tolerance, maxToolSpeed };
  return underLimits(arm, input, stretches, Infinity, (limits) =>
    planJointPath(arm.withTool(), { ...limits, ...path }, options),
  );
}

export function alongToolLines(loaded: LoadedArm, input: Input, way: ToolWay, options: PathOptions): Trajectory {
  const { stretches, factors, maxSpeed = Infinity } = way;
  const { cartesian, toolSpeed } = loaded.generators.bounds;
  const arm = loaded.withTool(way.tool);
  const shareOf = (rate: keyof Factors, point: number) => factors[rate] * (stretches[point - 1]?.factors[rate] ?? 1);
  const speed = (axis: number) => (point: number) => shareOf('velocity', point) * cartesian[axis].maxVelocity;
  const gain = (axis: number) => (point: number) => shareOf('acceleration', point) * cartesian[axis].maxAcceleration;
  const poses = stretches.map((stretch, i) => {
    const joints = way.isElbowFree ? undefined : { joint3: stretch.elbow };
    const place = { pose: Pose.fromMatrix(stretch.end), via: stretch.via, joints };
    return { ...place, ...detailsOf(stretch), maxToolSpeed: Math.min(maxSpeed, speed(0)(i + 1)) };
  });
  const rates = [
    new ToolRate(arm, 'angularVelocity', speed(3)),
    new ToolRate(arm, 'acceleration', gain(0)),
    new ToolRate(arm, 'angularAcceleration', gain(3)),
    new ToolRate(loaded.withTool(), 'velocity', ROUGH.share * toolSpeed.plan),
  ];
  const usable = (tolerance: number) => Math.min(Math.max(TOLERANCE_SHARE * tolerance, 1e-7), 1);
  const tolerance = { translation: usable(way.tolerance.translation), rotation: usable(way.tolerance.rotation) };
  input.maxVelocity[ELBOW_JOINT] = Math.min(input.maxVelocity[ELBOW_JOINT], speed(ELBOW)(0));
  input.maxJerk = input.maxJerk.map((limit) => TOOL_JERK_SHARE * limit);
  const path = { start: input.currentPosition, poses, tolerance };
  // Lines can do without this planner, by stopping at each pose. Arcs cannot.
  const work = stretches.some(({ via }) => via) ? Infinity : WORK.least + WORK.perStretch * stretches.length;
  return underLimits(loaded, input, stretches, work, (limits) =>
    planToolPath(arm, { ...limits, ...path, constraints: [...limits.constraints, ...rates] }, options),
  );
}
