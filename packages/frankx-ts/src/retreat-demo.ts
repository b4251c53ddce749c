// The human-robot experiment of Berscheid and Kröger (RSS 2021): a worker steps in, and the arm retreats at once,
// barely moving toward the worker and as fast as it may in every other direction.
import { CartesianMotion, JointMotion, Kinematics, Measure, Pose, Reaction, Robot, robotModel } from './index.js';
import { startSimulator } from './sim/simulator.js';

/** The options of `runRetreatDemo`. */
export interface RetreatDemoOptions {
  /** Gets the report, line by line. Default: console.log. */
  log?: (line: string) => void;
}

const ALARM_X = 0.35;

/** The hand points down, at a height of 25 cm. */
function above(x: number, y: number): Pose {
  return Pose.fromEuler([x, y, 0.25], 0, 0, Math.PI);
}

/** Runs the paper's retreat on a simulated Panda, which it starts and closes itself. */
export async function runRetreatDemo({ log = console.log }: RetreatDemoOptions = {}): Promise<void> {
  const simulator = await startSimulator({ model: 'panda', port: 0, clock: 'lockstep' });
  try {
    const robot = await Robot.connect(simulator.host, { port: simulator.port });
    const kinematics = new Kinematics(robotModel('panda'));
    const pick = above(0.05, 0.32),
      place = above(0.55, 0.205),
      safe = above(0.4, 0.6);
    await robot.move(new JointMotion(kinematics.inverse(pick, { elbow: 0.3 })));

    // The worker stands toward +x and −y. Those two directions get limits near zero.
    const retreat = new CartesianMotion(safe, {
      maxVelocity: [0.1, Infinity, Infinity],
      minVelocity: [-Infinity, -0.05, -Infinity],
    });
    // In a real cell a scanner would raise the alarm. Here it is raised when the hand passes ALARM_X.
    const alarm = new Reaction(Measure.x.above(ALARM_X), retreat);

    const samples: number[][] = [];
    simulator.onCycle(({ q }) => samples.push(kinematics.forward(q).position));
    const result = await robot.move(new CartesianMotion(place, { dynamics: { velocity: 0.25 }, reactions: [alarm] }));
    const { pose } = robot.state;
    await robot.close();
    if (result.status !== 'reacted') throw new Error(`The retreat did not run: the motion ended as '${result.status}'`);

    log('A simulated Panda carries a part from (0.05, 0.32) to (0.55, 0.205). A worker steps in.');
    report(samples, log);
    log(`At rest in the safe zone, ${(1000 * pose.distanceTo(safe)).toFixed(3)} mm from the target, with no reflex.`);
  } finally {
    await simulator.close();
  }
}

/** Prints the hand's path, which was sampled every millisecond, with time counted from the alarm. */
function report(samples: number[][], log: (line: string) => void): void {
  const alarmAt = samples.findIndex(([x]) => x > ALARM_X);
  const row = (cells: string[]) => cells.map((cell) => cell.padStart(10)).join('');
  log(row(['t [s]', 'x [m]', 'y [m]', 'vx [m/s]', 'vy [m/s]']));
  for (let i = Math.max(alarmAt - 200, 1); i < samples.length; i += 100) {
    const [x, y] = samples[i],
      [lastX, lastY] = samples[i - 1];
    const values = [(i - alarmAt) / 1000, x, y, 1000 * (x - lastX), 1000 * (y - lastY)];
    log(row(values.map((value) => value.toFixed(3))) + (i === alarmAt ? '   alarm' : ''));
  }
}
