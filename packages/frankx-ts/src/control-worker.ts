// The entry of the thread that owns the connection to the arm and runs its 1 kHz loop.
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { ArmLink } from './control/arm-link.js';
import type { FromWorker, ToWorker, WorkerSetup } from './control/messages.js';
import { Session } from './control/session.js';
import { warmUpControl } from './control/warm-up.js';
import { FrankaError, packError } from './errors.js';
import { modelOfVersion, type RobotModel } from './model.js';
import { unusableUrdf, withUrdfLimits } from './protocol/urdf.js';

/** From version 10 on, the robot describes its own limits. */
async function identify(arm: ArmLink): Promise<RobotModel> {
  const model = modelOfVersion(arm.version);
  if (arm.version < 10) return model;
  const urdf = await arm.call('GetRobotModel', new Uint8Array()).catch(({ status }: FrankaError) => {
    throw arm.link.error ?? unusableUrdf(`the robot answered GetRobotModel with '${status}'`);
  });
  return withUrdfLimits(model, urdf.toString());
}

async function run(port: MessagePort, { address, protocolVersion, warmUp }: WorkerSetup): Promise<void> {
  const post = (message: FromWorker) => port.postMessage(message);
  const closed = (error: FrankaError) => post({ type: 'closed', error: packError(error) });
  try {
    const arm = await ArmLink.connect(address, protocolVersion);
    arm.onClosed = closed;
    const model = await identify(arm);
    if (warmUp) await warmUpControl(modelOfVersion(arm.version));
    if (arm.link.error) throw arm.link.error;
    const session = new Session(arm, model, post);
    port.on('message', (message: ToWorker) => session.receive(message));
  } catch (error) {
    if (!(error instanceof FrankaError)) throw error;
    closed(error);
  }
}

if (parentPort) void run(parentPort, workerData as WorkerSetup);
