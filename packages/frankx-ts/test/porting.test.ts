// What the example programs of frankx and franky do, in the way that docs/porting.md gives for each.
import { describe, expect, onTestFinished, test } from 'vitest';
import {
  CartesianImpedanceMotion,
  CartesianMotion,
  CartesianVelocityMotion,
  CartesianWaypointMotion,
  Gripper,
  JointImpedanceMotion,
  JointMotion,
  JointVelocityMotion,
  JointWaypointMotion,
  Kinematics,
  Measure,
  Pose,
  Reaction,
  robotModel,
} from '../src/index.js';
import { connect, distance, farthestFrom, READY, toolPath } from './helpers.js';

const shift = (...way) => Pose.fromTranslation(way);
const at = (x, y, z, yaw = 0) => Pose.fromEuler([x, y, z], yaw, 0, 0);
const OWN_AXES = { relative: 'endEffector' } as const;

function expectPose(robot, pose, elbow = robot.state.q[2]) {
  const { pose: reached, q } = robot.state;
  expect(Math.max(reached.distanceTo(pose), reached.angleTo(pose), Math.abs(q[2] - elbow))).toBeLessThan(1e-5);
}

async function thereAndBack(robot) {
  const [start, way] = [robot.state.pose, shift(0, 0.2, 0)];
  await robot.move(new CartesianMotion(way, OWN_AXES));
  expectPose(robot, start.multiply(way));
  await robot.move(new CartesianMotion(way.inverse(), OWN_AXES));
  expectPose(robot, start);
}

async function threeOffsets(robot) {
  const { pose, q } = robot.state;
  const waypoints = [{ pose: shift(0, 0, -0.12), elbow: -0.2 }, shift(0.08, 0, 0), shift(0, 0.1, 0)];
  await robot.move(new CartesianWaypointMotion(waypoints, OWN_AXES));
  expectPose(robot, pose.multiply(shift(0.08, 0.1, -0.12)), q[2] - 0.2);
}

describe('frankx', () => {
  const SIDEWAYS = [-1.811944, 1.179108, 1.7571, -2.14162, -1.143369, 1.633046, -0.432171];

  async function setUp(dynamics, q = SIDEWAYS) {
    const setup = await connect({ q }, { dynamics });
    await setup.robot.setCollisionBehavior({ torque: 20, force: 30 });
    await setup.robot.setEndEffector(Pose.fromEuler([0, 0, -0.1034], Math.PI / 2, 0, Math.PI));
    await setup.robot.recover();
    const gripper = await Gripper.connect('127.0.0.1', { port: setup.simulator.gripperPort, stateTimeout: 60 });
    onTestFinished(() => gripper.close());
    return { ...setup, gripper };
  }

  test('async_target', async () => {
    const { robot, gripper, after } = await setUp(0.2);
    const goTo = (pose) => robot.move(new CartesianMotion(pose));
    const first = goTo(at(0.48, -0.15, 0.4));
    await Promise.race([first, after(150)]);
    const [second] = await Promise.all([goTo(at(0.45, 0.05, 0.35)), gripper.move(0.02)]);
    expect([(await first).status, second.status]).toEqual(['replaced', 'finished']);
    expectPose(robot, at(0.45, 0.05, 0.35));
    expect(gripper.width).toBeCloseTo(0.02);
  });

  test('force_control', async () => {
    const { robot, simulator } = await setUp(0.02);
    const start = robot.state.pose;
    simulator.setSurface({ point: [0, 0, start.position[2] - 0.005], normal: [0, 0, 1], stiffness: 2000 });
    const reactions = [new Reaction(Measure.forceZ.below(-8))];
    await robot.move(new CartesianMotion(shift(0, 0, -0.19), { ...OWN_AXES, reactions }));
    robot.dynamics = 1;
    const slide = { target: shift(0, 0.1, 0), ...OWN_AXES, maxSpeed: 0.055, duration: 0 };
    const stiffness = { translation: 800, rotation: 40 };
    const { duration } = await robot.move(new CartesianImpedanceMotion({ ...slide, stiffness, force: { z: -8 } }));
    expect(duration).toBeGreaterThan(2);
    expect(robot.state.pose.position[1] - start.position[1]).toBeCloseTo(0.1, 3);
    expect(robot.state.O_F_ext_hat_K[2]).toBeCloseTo(-8, 1);
  });

  test('impedance', async () => {
    const { robot, after } = await setUp(1);
    const springs = new CartesianImpedanceMotion({ stiffness: { translation: 200, rotation: 10 } });
    const done = robot.move(springs);
    await after(50);
    const target = shift(0, 0.15, 0).multiply(robot.state.pose);
    springs.setTarget(target);
    springs.end();
    await done;
    expect(robot.state.pose.distanceTo(target)).toBeLessThan(0.001);
  });

  test('grasping', async () => {
    const { robot, gripper, simulator } = await setUp(0.2);
    const [rest, above] = [
      { pose: at(0.48, -0.204, 0.37), elbow: 1.75 },
      { pose: at(0.53, -0.174, 0.33, 0.6), elbow: 1.6 },
    ];
    await robot.move(new CartesianMotion(rest.pose, { elbow: rest.elbow }));
    const remove = simulator.onCycle(({ q }) => toolPath([q])[0][2] < 0.15 && simulator.setExternalForce([0, 0, -8]));
    const down = new CartesianWaypointMotion([above, { pose: at(0.53, -0.174, 0.185, 0.6), elbow: 1.3 }], {
      dynamics: 0.6,
      reactions: [new Reaction(Measure.forceZ.below(-7))],
    });
    expect((await robot.move(down)).status).toBe('reacted');
    remove();
    simulator.setExternalForce([0, 0, 0]);
    simulator.setObjectWidth(0.03);
    expect(await gripper.grasp(0, { outerTolerance: 1 })).toBe(true);
    await robot.move(new CartesianWaypointMotion([above, rest], { dynamics: 0.8 }));
    expectPose(robot, rest.pose, rest.elbow);
    expect(gripper.width).toBeCloseTo(0.03);
    expect(await gripper.open()).toBe(true);
  });

  test('home', async () => {
    const { robot } = await setUp(0.15);
    const camera = shift(0, 0.05, 0);
    const home = (elbow?) => robot.move(new CartesianMotion(at(0.48, 0, 0.4), { tool: camera, elbow }));
    await expect(home(1.75)).rejects.toThrow('singularity');
    await home();
    expectPose(robot, at(0.48, -0.05, 0.4));
  });

  test('kinematics', () => {
    const [kinematics, seed] = [new Kinematics(robotModel('panda')), SIDEWAYS];
    const target = shift(0.1, 0, 0).multiply(kinematics.forward(seed));
    const q = kinematics.inverse(target, { seed, elbow: 1.4 });
    expect(q[2]).toBe(1.4);
    expect(distance(kinematics.forward(q).matrix, target.matrix)).toBeLessThan(1e-8);
  });

  test('linear', async () => thereAndBack((await setUp(0.15)).robot));

  test('path', async () => {
    const { robot, cycles } = await setUp(0.15, READY);
    const poses = [robot.state.pose, at(0.5, 0, 0.35), at(0.5, 0, 0.24, -0.3), at(0.5, -0.2, 0.35)];
    await robot.move(new CartesianWaypointMotion(poses.slice(1), { cutCorners: true, tolerance: 0.05 }));
    expectPose(robot, poses[3]);
    const { kinematics } = robot;
    const corners = poses.map(({ position }) => position);
    expect(
      farthestFrom(
        corners,
        cycles.map(({ q }) => kinematics.forward(q).position),
      ),
    ).toBeLessThan(0.05);
  });

  test('reaction', async () => {
    const { robot, simulator, after } = await setUp(0.2);
    const start = robot.state.pose;
    const backOff = new Reaction(Measure.forceZ.below(-5), new CartesianMotion(shift(0, 0, 0.002), OWN_AXES));
    void after(300, () => simulator.setExternalForce([0, 0, -6]));
    const down = new CartesianMotion(shift(0, 0, -0.12), { ...OWN_AXES, elbow: -0.2, reactions: [backOff] });
    expect((await robot.move(down)).reactions).toEqual([backOff]);
    expect(robot.state.pose.distanceTo(start)).toBeLessThan(0.06);
  });

  test("read, which is franky's too", async () => {
    const { pose, O_T_EE, q, elbow } = (await setUp(1)).robot.state;
    expect(distance([...pose.position, ...pose.euler], [0.48, -0.204, 0.371, 0, 0, 0])).toBeLessThan(2e-3);
    expect(distance([...pose.matrix, ...SIDEWAYS, SIDEWAYS[2]], [...O_T_EE, ...q, elbow[0]])).toBeLessThan(1e-6);
  });

  test('waypoints', async () => threeOffsets((await setUp(0.2)).robot));
});

describe('franky', () => {
  const BENT = [0, 0, 0, -2.2, 0, 2.2, 0.7];
  const setUp = (dynamics, q = BENT) => connect({ model: 'fr3', q }, { dynamics });

  test('asynchronous', async () => {
    const { robot, after } = await setUp(0.05, READY);
    const [start, ahead] = [robot.state.pose, new CartesianMotion(shift(0.2, 0, 0), OWN_AXES)];
    const first = robot.move(ahead);
    await after(500);
    expect([(await robot.move(ahead)).status, (await first).status]).toEqual(['finished', 'replaced']);
    expect(robot.state.pose.distanceTo(start)).toBeGreaterThan(0.2);
  });

  test('cartesian_impedance_tracker', async () => {
    const { robot, simulator } = await setUp(1);
    const [x, y, z] = robot.state.pose.position;
    simulator.setExternalForce([4, 0, -10]);
    const gains = {
      stiffness: { translation: [800, 800, 0], rotation: 60 },
      damping: { translation: [160, 160, 100] },
    };
    await robot.move(new CartesianImpedanceMotion({ ...gains, duration: 1 }));
    expect(distance(robot.state.pose.position.slice(0, 2), [x - 4 / 800, y])).toBeLessThan(0.001);
    expect(robot.state.pose.position[2] - z).toBeGreaterThan(0.08);
  });

  test('joint_impedance_tracker', async () => {
    const { robot, simulator } = await connect({ model: 'fr3', q: BENT, jointFriction: 0.5 });
    const guided = new JointImpedanceMotion({ stiffness: [0, 0, 0, 0, 0, 40, 40], damping: 2, duration: 1 });
    robot.on('state', ({ dq }) => guided.setTorque(dq.map((speed) => 0.4 * Math.tanh(speed / 0.03))));
    simulator.setExternalTorques([0, 0, 0, 0, -1, 0, 1]);
    await robot.move(guided);
    // Friction alone would leave half the push, and a speed of 0.25 rad/s.
    expect(robot.state.q[4]).toBeGreaterThan(0.3);
    expect(Math.abs(robot.state.q[6] - BENT[6])).toBeLessThan(0.04);
  });

  test('linear', async () => thereAndBack((await setUp(0.1)).robot));

  test('reaction', async () => {
    const { robot, simulator, after } = await setUp(0.1);
    const forces = [];
    const touch = new Reaction(Measure.forceZ.below(-5), undefined, ({ state }) => forces.push(state.O_F_ext_hat_K[2]));
    void after(500, () => simulator.setExternalForce([0, 0, -6]));
    const { status } = await robot.move(new CartesianMotion(shift(0, 0, 0.5), { ...OWN_AXES, reactions: [touch] }));
    expect([status, ...forces]).toEqual(['reacted', -6]);
  });

  test('velocity_control', async () => {
    const { robot } = await setUp({ velocity: 0.1, acceleration: 0.05, jerk: 0.05 });
    await robot.move(new JointVelocityMotion(Array(7).fill(0.05), { duration: 3 }));
    expect(robot.state.q[0]).toBeCloseTo(0.155);
    await robot.move(new JointMotion(BENT));
    const twist = new CartesianVelocityMotion(Array(6).fill(0.03), { duration: 3 });
    await expect(robot.move(twist)).rejects.toThrow('Raise dynamics.velocity from 0.1 to 0.12');
    robot.dynamics = { ...robot.dynamics, velocity: 0.12 };
    expect((await robot.move(twist)).status).toBe('finished');
  });

  test('waypoints', async () => {
    const { robot } = await setUp(0.1);
    const points = [BENT, [0.2, -0.1, 0.3, -2, 0.1, 1.9, 0.6], [0.4, -0.3, 0.1, -2.3, 0, 2.2, 0.5]];
    await robot.move(new JointWaypointMotion(points));
    expect(distance(robot.state.q, points[2])).toBeLessThan(1e-5);
    await threeOffsets(robot);
  });
});
