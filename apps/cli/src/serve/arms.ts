// Arms and poses as plain data.
import { Pose, readUrdf, type Arm, type ToolPathProblem, type UrdfOptions } from '@typev/arm';
import { checkFields, invalidInput, OtgError } from '@typev/otg';
import { jsonOf } from './numbers.js';

/** Each request carries its URDF, which takes long to read. So the latest few arms are kept. */
const KEPT_ARMS = 16;
const kept = new Map<string, Arm>();

/** Whether a value of a request is an object with named fields. */
export const isMapping = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
/** Whether it is a list of lists. */
export const isRows = (value: unknown): value is number[][] => Array.isArray(value) && Array.isArray(value[0]);

const FOUR = [0, 1, 2, 3];

/** From `{ position, quaternion }`, or from the four rows of a matrix. */
export function readPose(field: string, pose: unknown): Pose {
  const isMatrix = isRows(pose) && pose.length === 4 && pose.every((row) => row?.length === 4);
  if (isMapping(pose)) checkFields(field, pose, ['position', 'quaternion'], `${field}.`);
  else if (!isMatrix) throw invalidInput(field, pose, 'must have a position and a quaternion, or be 4 rows of 4');
  try {
    if (isMatrix) return Pose.fromMatrix(FOUR.flatMap((column) => FOUR.map((row) => pose[row][column])));
    const { position, quaternion } = pose as Record<string, number[]>;
    return Pose.fromQuaternion(position, quaternion);
  } catch (error) {
    if (!(error instanceof OtgError)) throw error;
    if (isMatrix)
      throw invalidInput(field, pose, 'its rows must hold a rotation and a translation, and end in 0 0 0 1');
    throw new OtgError(error.code, `${field}.${error.message}`, { field: `${field}.${error.field}` });
  }
}

/** Both forms of a pose. */
export function writePose({ position, quaternion, matrix }: Pose): object {
  return { position, quaternion, matrix: FOUR.map((row) => FOUR.map((column) => matrix[4 * column + row])) };
}

/** From `{ urdf }` and the options of `readUrdf`. */
export function readArm(given: unknown): Arm {
  if (!isMapping(given)) throw invalidInput('arm', given, 'must be an object with the text of a urdf');
  const key = jsonOf(given);
  const { urdf, tool, ...options } = given;
  options.tool = isMapping(tool) || isRows(tool) ? readPose('tool', tool) : tool;
  const arm = kept.get(key) ?? readUrdf(urdf as string, options as UrdfOptions);
  kept.delete(key);
  kept.set(key, arm);
  if (kept.size > KEPT_ARMS) kept.delete(kept.keys().next().value as string);
  return arm;
}

/** The problem, with a `Pose` wherever it has the data of one. The planner judges the rest. */
export function withPoses(problem: ToolPathProblem): ToolPathProblem {
  if (!Array.isArray(problem?.poses)) return problem;
  const poses = problem.poses.map((entry, index) => {
    if (isRows(entry)) return readPose(`poses[${index}]`, entry);
    if (!isMapping(entry) || !('pose' in entry)) return entry;
    return { ...entry, pose: readPose(`poses[${index}].pose`, entry.pose) };
  });
  return { ...problem, poses };
}
