import type { ArmTrajectory, JointPathProblem, Orientation, ToolPathProblem } from '@typev/arm';
import { planJointPath, planToolPath, type Arm } from '@typev/arm/core';
import { OtgError } from '@typev/otg';
import type { PathOptions } from '@typev/waypoints';
import type { Plan } from '../plan.js';
import type { ArmTask } from '../worker/messages.js';
import { errandPoints } from './errand.js';
import { Rig } from './rig.js';
import { armOf, slidesOf, toolAt, type Joint, type Robot } from './robot.js';
import { costInWords, jointLimitsOf, loadLimitsOf } from './settings.js';

/** Of a line: a share of the arm's size, and radians. */
const TOLERANCE = { translation: 0.001, rotation: 0.01 };
/** What a line keeps of the tool's orientation: the first of these that the arm can. */
const ORIENTATIONS: Record<Orientation, string> = {
  full: 'and keeps its orientation',
  axis: 'and keeps the direction of its z axis',
  free: 'but this arm cannot keep its orientation on the way',
};
const NO_LINES = 'No straight line was found that this tool can follow, so the joints move in proportion.';

interface Planned extends Pick<Plan, 'waypointTimes' | 'waypointLabels' | 'notes'> {
  trajectory: ArmTrajectory;
  problem: JointPathProblem | ToolPathProblem;
}

const isOfTheWay = (error: unknown): boolean => error instanceof OtgError && /^poses/.test(error.field ?? '');

function planned({ robot, job, settings }: ArmTask, options: PathOptions): Planned {
  const arm = armOf(robot, settings.payload);
  const limits = { ...jointLimitsOf(arm, settings), ...loadLimitsOf(arm, settings) };
  if (job.kind === 'errand') {
    const points = errandPoints(job.start, job.cube);
    const problem = { points, tolerance: settings.tolerance, ...limits };
    const trajectory = planJointPath(arm, problem, options);
    const waypointTimes = trajectory.pointTimes.filter((_, point) => points[point].dwell);
    return { trajectory, problem, waypointTimes, waypointLabels: ['pick', 'place'].slice(-waypointTimes.length) };
  }
  const ofLine = (trajectory: ArmTrajectory, problem: Planned['problem'], note: string): Planned => {
    return { trajectory, problem, waypointTimes: [trajectory.pointTimes[1]], waypointLabels: ['end'], notes: [note] };
  };
  if (!robot.hasLines) {
    const points = [job.start, { position: new Rig(robot).stanceAt(job.end).joints, stop: true }, job.start];
    const problem = { points, tolerance: 0, ...limits };
    return ofLine(planJointPath(arm, problem, options), problem, NO_LINES);
  }
  const translation = Number((TOLERANCE.translation * robot.size).toPrecision(1));
  const line = { start: job.start, poses: [{ position: job.end, stop: true }, toolAt(arm, job.start)], ...limits };
  let refusal: unknown;
  for (const [orientation, kept] of Object.entries(ORIENTATIONS) as [Orientation, string][]) {
    const problem =
      orientation === 'free'
        ? { ...line, tolerance: { translation } }
        : { ...line, tolerance: { ...TOLERANCE, translation }, orientation };
    try {
      const note = `The tool stays within ${Number((1000 * translation).toPrecision(1))} mm of the line, ${kept}.`;
      return ofLine(planToolPath(arm, problem, options), problem, note);
    } catch (error) {
      if (!isOfTheWay(error)) throw error;
      refusal = error;
    }
  }
  throw refusal;
}

/** The planner's error in the words of the form. */
function inFormTerms(error: unknown, robot: Robot, arm: Arm): unknown {
  if (!(error instanceof OtgError)) return error;
  const { field, dof = 0, message, value, code } = error;
  const needed = /takes -?([\d.e+]+)$/.exec(message)?.[1];
  if (field === 'maxTorque' && needed) {
    const unit = slidesOf(robot, arm)[dof] ? 'N' : 'Nm';
    const [need, limit] = [needed, value].map((torque) => `${Number(Math.abs(Number(torque)).toPrecision(3))} ${unit}`);
    const cause = `${arm.joints[dof]} needs ${need} just to hold still on the way, and its limit is ${limit}`;
    return new OtgError(code, `${cause}. Lower the payload, or raise the limit on torque.`);
  }
  if (!isOfTheWay(error)) return error;
  const cause = message.replace(/^on the way to poses\[\d\], /, '').replace(/poses\[\d\]/g, 'the end');
  return new OtgError(code, `The line cannot be followed ${cause}. Move one of its ends.`);
}

/** JSON, but for Infinity, which is written as a number that is too large. */
const literal = (value: unknown): string =>
  JSON.stringify(value, (_, item) =>
    Math.abs(item) === Infinity ? Math.sign(item) * Number.MAX_VALUE : item,
  ).replaceAll(String(Number.MAX_VALUE), 'Infinity');

function codeOf({ robot: { links, joints, tip }, job, settings }: ArmTask, { problem }: Planned): string {
  const planner = job.kind === 'line' ? 'planToolPath' : 'planJointPath';
  const jointOf = ({ origin, ...joint }: Joint): string =>
    `{ "origin": Pose.fromMatrix(${literal(origin)}), ${literal(joint).slice(1)}`;
  return [
    `import { Arm, ${planner}, Pose } from 'typev/arm';`,
    '',
    'const arm = new Arm({',
    `  links: [${links.map((link) => `\n    ${literal(link)},`).join('')}\n  ],`,
    `  joints: [${joints.map((joint) => `\n    ${jointOf(joint)},`).join('')}\n  ],`,
    `}, ${literal({ tip, payload: { mass: settings.payload } })});`,
    `const trajectory = ${planner}(arm, {`,
    ...Object.entries(problem).map(([name, value]) => `  ${name}: ${literal(value)},`),
    '});',
    'console.log(trajectory.duration);',
    '',
  ].join('\n');
}

/** While a slider is dragged, each plan is compared with the same one. */
let compared: { task: string; duration?: number } | undefined;

/** Nothing if the value has not changed, or if the one before gave no motion. */
function costOf({ change, ...task }: ArmTask, duration: number): string | undefined {
  if (!change || task.settings[change.name] === change.before) return undefined;
  const other = { ...task, settings: { ...task.settings, [change.name]: change.before } };
  if (compared?.task !== literal(other)) {
    compared = { task: literal(other) };
    try {
      compared.duration = planned(other, {}).trajectory.duration;
    } catch (error) {
      if (!(error instanceof OtgError)) throw error;
    }
  }
  return compared.duration === undefined ? undefined : costInWords(duration - compared.duration, change, task.settings);
}

/** Plans a job under all the limits of the form, and finds what the last change costs. */
export function planArmJob(task: ArmTask, onProgress?: (share: number) => void): Plan {
  const { robot, settings } = task;
  const arm = armOf(robot);
  try {
    const result = planned(task, { onProgress });
    const { trajectory, waypointTimes, waypointLabels, notes = [] } = result;
    const { maxVelocity, maxAcceleration, maxJerk } = jointLimitsOf(arm, settings);
    return {
      trajectory,
      names: arm.joints,
      waypointTimes,
      waypointLabels,
      notes: [...notes, ...robot.notes],
      playLimits: { maxVelocity, maxAcceleration, maxJerk },
      cost: costOf(task, trajectory.duration),
      code: codeOf(task, result),
    };
  } catch (error) {
    throw inFormTerms(error, robot, arm);
  }
}
