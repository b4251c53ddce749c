// Uses installed packages as a user would. check-packages.js copies this file into a project outside the checkout:
//   node smoke.js import|require PREFIX NAME...     for example: node smoke.js require @typev/ otg
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';

const [mode, prefix, ...names] = process.argv.slice(2);
const require = createRequire(import.meta.url);

async function load(specifier) {
  if (mode === 'import') return import(specifier);
  // Node can also require an ES module, which would hide a missing CJS build.
  assert.match(require.resolve(specifier), /\.cjs$/);
  return require(specifier);
}

const near = (actual, expected) => assert.ok(Math.abs(actual - expected) < 1e-6, `${actual} is not ${expected}`);
// 1 s each of jerk and its opposite reach the velocity 1 after a distance of 1; with 8 s of cruise that is 12 s.
const move = { currentPosition: [0], targetPosition: [10], maxVelocity: 1, maxAcceleration: 1, maxJerk: 1 };

const checks = {
  async 'polyroot'({ realRoots }) {
    assert.deepEqual([...realRoots([2, -3, 1])], [1, 2]);
  },
  async 'profiles'({ fastestProfile }) {
    near(fastestProfile({ ...move, currentPosition: 0, targetPosition: 10 }).duration, 12);
  },
  async 'otg'({ plan, OtgError }) {
    near(plan(move).duration, 12);
    assert.throws(() => plan({ ...move, maxJerk: -1 }), OtgError);
  },
  async 'waypoints'({ planPath, planWaypoints }) {
    const trajectory = planWaypoints({ ...move, intermediatePositions: [[5]] });
    near(trajectory.at(trajectory.waypointTimes[0]).position[0], 5);
    near(
      planPath({ points: [[0], [5], [10]], tolerance: 0, maxVelocity: 1, maxAcceleration: 1, maxJerk: 1 })
        .pointTimes[1],
      6,
    );
    assert.ok(trajectory instanceof (await load(`${prefix}otg`)).Trajectory);
  },
  async 'arm'({ Arm, Pose, readUrdf }) {
    const text =
      '<robot><link name="base"/><link name="lever"/><joint name="hinge" type="continuous">' +
      '<parent link="base"/><child link="lever"/></joint></robot>';
    const arm = readUrdf(text, { tool: [0, 1, 0], payload: { mass: 2, centerOfMass: [0, 1, 0] } });
    near(arm.torques([0])[0], 2 * 9.81);
    near(arm.inverse(Pose.fromTranslation([0, 0, 1]), { orientation: 'free' })[0], Math.PI / 2);
    const [{ Urdf }, { transformOf }] = [await load(`${prefix}arm/urdf`), await load(`${prefix}arm/core`)];
    // That takes one class Pose across the entries.
    near(transformOf(new Arm(new Urdf(text).description()).pose([Math.PI]))[5], -1);
  },
  async 'frankx-ts'({ FrankaError, Robot, JointMotion, Pose }) {
    assert.throws(() => Pose.fromTranslation([]), FrankaError);
    assert.equal((await load(`${prefix}frankx-ts/kinematics`)).Pose, Pose);
    const { startSimulator } = await load(`${prefix}frankx-ts/simulator`);
    const simulator = await startSimulator({ model: 'panda', port: 0, clock: 'lockstep' });
    const robot = await Robot.connect('127.0.0.1', { port: simulator.port });
    const target = Array.from(robot.state.q, (angle) => angle + 0.05);
    await robot.move(new JointMotion(target));
    target.forEach((angle, joint) => near(robot.state.q[joint], angle));
    await robot.close();
    await simulator.close();
  },
  async 'files'({ readLimits, readMotion, toJointTrajectory }) {
    const limits = await readLimits('maxVelocity: 1', { maxAcceleration: 1, maxJerk: 1 });
    const motion = await readMotion('x\n0\n10\n', { limits });
    const { plan, OtgError } = await load(`${prefix}otg`);
    assert.equal(toJointTrajectory(plan(motion.forPlan()), motion.names).points.at(-1).time_from_start.sec, 12);
    await assert.rejects(readLimits('<robot/>'), OtgError);
  },
  async 'index'(umbrella) {
    await checks.otg(umbrella);
    await checks.waypoints(umbrella);
  },
};

for (const name of names) await checks[name](await load(name === 'index' ? 'typev' : prefix + name));
