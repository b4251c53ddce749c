import { OtgError } from '@typev/otg';
import { planPath } from '@typev/waypoints';
import { inPageTerms } from '../file/wording.js';
import type { Plan } from '../plan.js';
import type { PathTask, Reply, Task } from './messages.js';

const PROGRESS_INTERVAL_MS = 100;

const send = (reply: Reply): void => postMessage(reply);

let lastProgress = 0;
function onProgress(share?: number): void {
  if (performance.now() - lastProgress < PROGRESS_INTERVAL_MS) return;
  lastProgress = performance.now();
  send({ kind: 'progress', share });
}

function planPathTask({ path, names, unit, compare }: PathTask): Plan {
  const trajectory = planPath(path, { onProgress });
  // With an effort of 0 it would stop only at the corners that the tolerance leaves.
  const stoppingDuration = compare ? planPath({ ...path, tolerance: 0 }).duration : undefined;
  const { waypointTimes } = trajectory;
  return { trajectory, names, units: names.map(() => unit), waypointTimes, path, stoppingDuration };
}

const packed = ({ trajectory, ...plan }: Plan): Reply => ({ kind: 'plan', plan, trajectory: trajectory.toJSON() });

async function answer(task: Task): Promise<Reply> {
  if (task.kind === 'path') return packed(planPathTask(task));
  // The arm's planners and the readers of files are most of the code, so they load only when they are needed.
  if (task.kind === 'arm') return packed((await import('../arm/plan-job.js')).planArmJob(task, onProgress));
  const { planFile, sortFiles, textOf, writeCsv } = await import('./files.js');
  if (task.kind === 'robot') {
    const [{ readRobot }, text] = await Promise.all([import('../arm/urdf/read-robot.js'), textOf(task.file)]);
    return { kind: 'robot', robot: readRobot(text, task.file.name, task.tip), text };
  }
  if (task.kind === 'sort') return { kind: 'sorted', areLimits: await sortFiles(task.files) };
  return task.kind === 'file' ? packed(await planFile(task, onProgress)) : { kind: 'csv', table: writeCsv(task) };
}

addEventListener('message', ({ data }: MessageEvent<Task>) => {
  answer(data).then(send, (error: Error) => {
    send({
      kind: 'fault',
      fault: { key: error instanceof OtgError ? error.field : undefined, message: inPageTerms(error.message) },
    });
  });
});
