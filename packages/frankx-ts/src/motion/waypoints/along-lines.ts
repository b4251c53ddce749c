// The problems for `planJointPath` and `planToolPath`, which slow a motion from rest only where a limit binds.
import { planJointPath, planToolPath, Pose, ToolRate, transformOf, type Transform } from '@typev/arm/core';
import { OtgError, type Input } from '@typev/otg';
import type { PathConstraint, PathOptions, PathTrajectory } from '@typev/waypoints';
import type { Factors } from '../../control/actions.js';
import { MAX_TORQUE } from '../../geometry/masses.js';
import { CYCLE, ELBOW, ELBOW_JOINT, JOINTS } from '../../model.js';
import type { LoadedArm } from '../loaded-arm.js';
import type { Stretch, ToolStretch } from './stretches.js';
import { GATE_SHARE, gated, hasVelocities, JOINT_SPACE, missedVelocity, TOOL_SPACE } from './velocities.js';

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

type Plan = (limits: { constraints: PathConstraint[]; maxTorque?: number[] }) => PathTrajectory;

/** The share of a tolerance that is left for the planner. */
const toleranceShare = (stretches: readonly Stretch[]) => TOLERANCE_SHARE - (hasVelocities(stretches) ? GATE_SHARE : 0);

/** The joints at the end of a stretch, when a plan is played at a share of its speed. */
function stateAt(trajectory: PathTrajectory, index: number, playedAt: number) {
  const { position, velocity } = trajectory.at(trajectory.pointTimes[index + 1]);
  return { position, velocity: velocity.map((rate) => playedAt * rate) };
}

/** Whether a way can do without these planners. Arcs and velocities cannot. */
export const canStopAtEach = (stretches: readonly ToolStretch[]): boolean =>
  !stretches.some(({ via, passing }) => via ?? passing);

function detailsOf({ dwell, exact, factors, timeWeight }: Stretch) {
  return { exact, dwell, timeWeight, accelerationFactor: factors.acceleration, jerkFactor: factors.jerk };
}

/** `input` holds the joints' limits and their start. */
function underLimits(
  arm: LoadedArm,
  input: Input,
  stretches: readonly Stretch[],
  work: number,
  plan: Plan,
): PathTrajectory {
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
    max(point) {
      const { factors, maxSpeeds } = stretches[point - 1] ?? {};
      const limits = maxVelocity.map((limit) => limit * (factors?.velocity ?? 1));
      return limits.fill(Math.min(limits[ELBOW_JOINT], maxSpeeds?.[2] ?? Infinity), ELBOW_JOINT, ELBOW_JOINT + 1);
    },
    resolution: Infinity,
    evaluate: ({ velocity }, values) => values.set(velocity),
  };
  const constraints = stretches.some(({ factors, maxSpeeds }) => factors.velocity < 1 || maxSpeeds?.[2])
    ? [nearEnds, byStretch]
    : [nearEnds];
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

/** The plan, or which velocity it would miss when it is `playedAt` a share of its speed. */
export function alongJointLines(
  arm: LoadedArm,
  input: Input,
  { stretches: given, tolerance }: { stretches: Stretch[]; tolerance: number },
  playedAt: number,
  options: PathOptions,
): PathTrajectory | string {
  const stretches = gated(JOINT_SPACE, { end: input.currentPosition }, given, [tolerance], playedAt);
  const ends = stretches.map((own) => ({ position: own.end, ...detailsOf(own), maxSpeed: own.maxSpeeds?.[0] }));
  const maxToolSpeed = ROUGH.share * arm.generators.bounds.toolSpeed.plan;
  const path = { points: [input.currentPosition, ...ends], tolerance: toleranceShare(given) * tolerance, maxToolSpeed };
  const trajectory = underLimits(arm, input, stretches, Infinity, (limits) =>
    planJointPath(arm.withTool(), { ...limits, ...path }, options),
  );
  return missedVelocity(JOINT_SPACE, stretches, (i) => stateAt(trajectory, i, playedAt).velocity) ?? trajectory;
}

/** The same for a tool. */
export function alongToolLines(
  loaded: LoadedArm,
  input: Input,
  way: ToolWay,
  playedAt: number,
  options: PathOptions,
): PathTrajectory | string {
  const { factors, maxSpeed = Infinity } = way;
  const { cartesian, toolSpeed } = loaded.generators.bounds;
  const arm = loaded.withTool(way.tool);
  const usable = (tolerance: number) => Math.min(Math.max(toleranceShare(way.stretches) * tolerance, 1e-7), 1);
  const [translation, rotation] = [usable(way.tolerance.translation), usable(way.tolerance.rotation)];
  const start = { end: transformOf(arm.pose(input.currentPosition)), elbow: input.currentPosition[ELBOW_JOINT] };
  const stretches = gated(TOOL_SPACE, start, way.stretches, [translation, rotation, rotation], playedAt);
  const shareOf = (rate: keyof Factors, point: number) => factors[rate] * (stretches[point - 1]?.factors[rate] ?? 1);
  const speed = (axis: number) => (point: number) =>
    Math.min(
      shareOf('velocity', point) * cartesian[axis].maxVelocity,
      stretches[point - 1]?.maxSpeeds?.[axis / 3] ?? Infinity,
    );
  const gain = (axis: number) => (point: number) => shareOf('acceleration', point) * cartesian[axis].maxAcceleration;
  input.maxVelocity[ELBOW_JOINT] = Math.min(input.maxVelocity[ELBOW_JOINT], speed(ELBOW)(0));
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
  input.maxJerk = input.maxJerk.map((limit) => TOOL_JERK_SHARE * limit);
  const path = { start: input.currentPosition, poses, tolerance: { translation, rotation } };
  const work = canStopAtEach(stretches) ? WORK.least + WORK.perStretch * stretches.length : Infinity;
  const trajectory = underLimits(loaded, input, stretches, work, (limits) =>
    planToolPath(arm, { ...limits, ...path, constraints: [...limits.constraints, ...rates] }, options),
  );
  const twistAt = (index: number) => {
    const { position, velocity } = stateAt(trajectory, index, playedAt);
    const twist = arm.jacobian(position).map((row) => row.reduce((sum, lever, i) => sum + lever * velocity[i], 0));
    return new Float64Array(JOINTS).map((_, axis) => twist[axis] ?? (way.isElbowFree ? 0 : velocity[ELBOW_JOINT]));
  };
  return missedVelocity(TOOL_SPACE, stretches, twistAt) ?? trajectory;
}
