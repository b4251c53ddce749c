import { planJointPath, planToolPath } from '@typev/arm';
import { checkFields, invalidInput, OtgError, plan, planDurations, Trajectory } from '@typev/otg';
import { PathTrajectory, planGcode, planPath, planWaypoints, WaypointTrajectory } from '@typev/waypoints';
import { version } from '../../../../package.json';
import { isMapping, isRows, readArm, readPose, withPoses, writePose } from './arms.js';
import { readerOf, type Motion } from './members.js';
import { jsonOf } from './numbers.js';

/** It changes only when a request that worked no longer does. */
const PROTOCOL = 1;

/** The libraries check their arguments, so a field passes for whatever they take. */
type Request = Record<string, never>;

interface Call {
  fields: string[];
  /** Gives JSON. */
  run(request: Request): string;
}

function call(fields: string[], run: (request: Request) => unknown): Call {
  return { fields: ['id', 'call', ...fields], run: (request) => jsonOf(run(request)) };
}

/** A call whose result is what the request wants of a motion. */
function motionCall(fields: string[], make: (request: Request) => Trajectory | Motion): Call {
  const run = (request: Request): string => {
    const read = readerOf(request.want);
    const made = make(request);
    return read(made instanceof Trajectory ? { trajectory: made } : made);
  };
  return { fields: ['id', 'call', ...fields, 'want'], run };
}

/** A stored trajectory, or its text, as the class that wrote it. */
function load(stored: unknown): Trajectory {
  let json = stored;
  try {
    if (typeof stored === 'string') json = JSON.parse(stored);
  } catch {
    // `fromJSON` names the fault.
  }
  if (!isMapping(json)) return Trajectory.fromJSON(stored);
  if ('pointTimes' in json) return PathTrajectory.fromJSON(json);
  return 'waypointTimes' in json ? WaypointTrajectory.fromJSON(json) : Trajectory.fromJSON(json);
}

/** One result for a list of joint positions `q`, or one for each row. The other fields have the same shape. */
function eachRow(request: Request, fields: string[], run: (...values: never[]) => unknown): unknown {
  const values = fields.map((field) => request[field]);
  const q: unknown = request.q;
  if (!isRows(q)) return run(...values);
  values.forEach((rows: unknown, at) => {
    if (rows !== undefined && !(isRows(rows) && rows.length === q.length))
      throw invalidInput(fields[at], rows, `must have ${q.length} rows, as q has`);
  });
  return q.map((_, row) => {
    try {
      return run(...values.map((rows) => rows?.[row]));
    } catch (error) {
      throw error instanceof OtgError ? new OtgError(error.code, `row ${row}: ${error.message}`, error) : error;
    }
  });
}

const CALLS = new Map<unknown, Call>(
  Object.entries({
    version: call([], () => ({ version, protocol: PROTOCOL })),
    plan: motionCall(['problem'], ({ problem }) => plan(problem)),
    planWaypoints: motionCall(['problem', 'options'], ({ problem, options }) => planWaypoints(problem, options)),
    planPath: motionCall(['problem', 'options'], ({ problem, options }) => planPath(problem, options)),
    planGcode: motionCall(['program', 'problem', 'options'], ({ program, problem, options }) => {
      if (typeof program !== 'string') throw invalidInput('program', program, 'must be a string of G-code');
      return planGcode(program, problem, options);
    }),
    planJointPath: motionCall(['arm', 'problem', 'options'], ({ arm, problem, options }) =>
      planJointPath(readArm(arm), problem, options),
    ),
    planToolPath: motionCall(['arm', 'problem', 'options'], ({ arm, problem, options }) =>
      planToolPath(readArm(arm), withPoses(problem), options),
    ),
    load: motionCall(['trajectory'], ({ trajectory }) => load(trajectory)),
    planDurations: call(['problem'], ({ problem }) => {
      if (!isMapping(problem)) throw invalidInput('problem', problem, 'must be an object');
      return planDurations(problem);
    }),
    readUrdf: call(['arm'], ({ arm }) => {
      const { joints, tip, limits } = readArm(arm);
      return { joints, tip, limits };
    }),
    pose: call(['arm', 'q'], (request) => {
      const arm = readArm(request.arm);
      return eachRow(request, ['q'], (q) => writePose(arm.pose(q)));
    }),
    jacobian: call(['arm', 'q'], (request) => {
      const arm = readArm(request.arm);
      return eachRow(request, ['q'], (q) => arm.jacobian(q));
    }),
    torques: call(['arm', 'q', 'dq', 'ddq'], (request) => {
      const arm = readArm(request.arm);
      return eachRow(request, ['q', 'dq', 'ddq'], (q, dq, ddq) => arm.torques(q, dq, ddq));
    }),
    inverse: call(['arm', 'pose', 'options'], ({ arm, pose, options }) =>
      readArm(arm).inverse(readPose('pose', pose), options),
    ),
  }),
);

/** The result of a request, as JSON. Throws an OtgError that says what to change. */
export function resultOf(request: Record<string, unknown>): string {
  const found = CALLS.get(request.call);
  if (!found) throw invalidInput('call', request.call, `must be one of ${[...CALLS.keys()].join(', ')}`);
  checkFields('request', request, found.fields);
  return found.run(request as Request);
}
