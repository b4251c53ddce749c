import * as typevArm from '@typev/arm';
import { Kinematics, robotModel } from '@typev/frankx-ts/kinematics';
import { Player } from '@typev/otg';
import { expect, test } from 'vitest';
import { GRIP_TIME, gripAt, PADS } from '../src/arm/errand.js';
import { sameProgress } from '../src/arm/job.js';
import { PANDA } from '../src/arm/panda.js';
import { planArmJob } from '../src/arm/plan-job.js';
import { Rig } from '../src/arm/rig.js';
import { armOf, between, distance, toolAt } from '../src/arm/robot.js';
import { jointLimitsOf, loadLimitsOf } from '../src/arm/settings.js';
import { Steering } from '../src/arm/steering.js';
import { readRobot } from '../src/arm/urdf/read-robot.js';
import { sample } from '../../cli/test/files.js';
import { ROBOTS } from './robots.js';

/** Those that the page starts with. */
const USUAL = { velocity: 60, acceleration: 30, jerk: 0.6, torque: 62, toolSpeed: 0.8, payload: 1.5, tolerance: 0.06 };
const ERRAND = { kind: 'errand', start: PANDA.home, cube: { pad: 0, isHeld: false } };
const panda = new Rig(PANDA);
const run = (job, settings = {}, change = undefined, robot = PANDA) =>
  planArmJob({ kind: 'arm', robot, job, settings: { ...USUAL, ...settings }, change });
const usual = run(ERRAND);

const steps = (from: number, to: number, count: number) =>
  Array.from({ length: count + 1 }, (_, at) => from + ((to - from) * at) / count);
const wayOf = ({ arm }: Rig, trajectory) =>
  steps(0, trajectory.duration, 300).map((time) => toolAt(arm, trajectory.at(time).position));
const lowest = (rig: Rig, trajectory) => Math.min(...wayOf(rig, trajectory).map(([, , z]) => z));

/** What the copied code of a plan prints. */
function runCode({ code }) {
  const printed: number[] = [];
  const body = code.replace(/^import (\{.*\}) from 'typev\/arm';/, 'const $1 = typev;');
  new Function('typev', 'console', body)(typevArm, { log: (value: number) => printed.push(value) });
  return printed;
}

test('the Panda holds its first payload at any target, with joints that change little for a small step', () => {
  const [real, loaded] = [new Kinematics(robotModel('panda')), armOf(PANDA, USUAL.payload)];
  const { maxTorque } = loadLimitsOf(loaded, USUAL);
  const plane = steps(-0.9, 0.9, 10).flatMap((x) => steps(-0.9, 0.9, 10).map((y) => [x, y]));
  for (const wanted of plane.flatMap(([x, y]) => steps(-0.1, 1, 8).map((z) => [x, y, z]))) {
    const { place, joints } = panda.stanceAt(wanted);
    expect(distance(real.forward(joints).position, place), `${place}`).toBeLessThan(1e-9);
    expect(distance(toolAt(loaded, joints), place), `${place}`).toBeLessThan(1e-9);
    expect(distance(panda.stanceAt(place.map((value) => value + 0.002)).joints, joints), `${place}`).toBeLessThan(0.1);
    expect(Math.max(...loaded.torques(joints).map((own, dof) => Math.abs(own) / maxTorque[dof]))).toBeLessThan(1);
  }
  expect(distance(panda.stanceAt([0.45, 0.1, 0.3]).place, [0.45, 0.1, 0.3])).toBeLessThan(1e-15);
});

test.each([
  [[-1, 1, 0], 0, false, 0.15],
  [[0.1, -0.1, 0], 1, false, 0.15],
  [[1, 0, 0], 1, false, 0.005],
  [[0.3, -0.5, 0], 0, true, 0.15],
])('a pick and place from %j takes the cube where it is, and stays above the table', (home, pad, isHeld, tolerance) => {
  const [{ joints: start }, cube] = [panda.stanceAt(home), { pad, isHeld }];
  const { trajectory, waypointTimes, waypointLabels } = run({ kind: 'errand', start, cube }, { tolerance });
  expect(waypointLabels).toEqual(isHeld ? ['place'] : ['pick', 'place']);
  waypointTimes.forEach((time, at) => {
    const place = PADS[waypointLabels[at] === 'pick' ? pad : 1 - pad];
    for (const wait of [0, GRIP_TIME])
      expect(distance(toolAt(panda.arm, trajectory.at(time + wait).position), place)).toBeLessThan(1e-9);
  });
  const times = [0, waypointTimes.at(-1) - 0.01, trajectory.duration];
  expect(times.map((time) => gripAt(time, cube, waypointTimes))).toEqual([
    { pad, isHeld, closure: Number(isHeld) },
    { pad, isHeld: true, closure: 1 },
    { pad: 1 - pad, isHeld: false, closure: 0 },
  ]);
  expect(lowest(panda, trajectory)).toBeGreaterThan(0.018);
  expect(distance(trajectory.at(trajectory.duration).position, start)).toBeLessThan(1e-9);
});

test('a payload costs the time that the torque limit takes, and the copied code plans the same', () => {
  const plan = run(ERRAND, { payload: 3 }, { name: 'payload', before: 0 });
  const cost = plan.trajectory.duration - run(ERRAND, { payload: 0 }).trajectory.duration;
  expect(cost).toBeGreaterThan(0.2);
  expect(plan.cost).toBe(`+${cost.toFixed(2)} s for the payload of 3 kg`);
  expect(plan.trajectory.loads.torquePeaks()[1].size / (0.62 * 87)).toBeCloseTo(0.9975, 2);
  expect(plan.trajectory.loads.toolSpeedPeak().size).toBeLessThanOrEqual(0.8);
  expect(runCode(plan)).toEqual([plan.trajectory.duration]);
  expect(new Player(plan.trajectory, plan.playLimits, 0.001).dofs).toBe(7);
  expect(() => run(ERRAND, { payload: 6 })).toThrow(/^joint 2 needs [\d.]+ Nm just to hold still .* limit is 53.9 Nm/);
});

test.each([
  ['velocity', 100, 20, /^−\d\.\d\d s for a velocity of 100%, against 20%$/],
  ['toolSpeed', 0.2, Infinity, /^\+\d\.\d\d s for a tool speed of 0.2 m\/s, against no limit$/],
  ['torque', Infinity, 100, /^No extra time for a torque of any size, against 100%$/],
])('a change of %s has its cost in words', (name, value, before, words) => {
  const line = { kind: 'line', start: PANDA.home, end: PANDA.end };
  expect(run(line, { [name]: value }, { name, before }).cost).toMatch(words);
});

test('a line that cannot be followed is refused in the words of the form', () => {
  expect(() => run({ kind: 'line', start: PANDA.home, end: [2, 0, 0.45] })).toThrow(
    /^The line cannot be followed with the tool at \(.*\): [^[]*\. Move one of its ends\.$/,
  );
});

test('under other limits a pick and place goes on from the same place, with the cube where it was', () => {
  const slow = run(ERRAND, { velocity: 9, acceleration: 5 });
  for (const time of steps(0, usual.trajectory.duration, 60)) {
    const same = sameProgress(usual.trajectory, time, slow.trajectory);
    const [before, after] = [usual.trajectory.at(time), slow.trajectory.at(same)];
    expect(distance(before.position, after.position)).toBeLessThan(2 * USUAL.tolerance);
    const { pad, isHeld } = gripAt(time, ERRAND.cube, usual.waypointTimes);
    expect(gripAt(same, ERRAND.cube, slow.waypointTimes)).toMatchObject({ pad, isHeld });
  }
});

/** Follows a steering as the page does, frame by frame. Returns the lowest height of the tool, and the seconds. */
function steer(rig: Rig, trajectory, time: number, goal, settings) {
  const steering = new Steering(rig, goal, jointLimitsOf(rig.arm, settings));
  let [height, seconds] = [Infinity, 0];
  while (!steering.isOnLastLeg) {
    const { position, velocity, acceleration } = trajectory.at(time);
    const ending = { position: trajectory.at(trajectory.duration).position, seconds: trajectory.duration - time };
    const start = { currentPosition: position, currentVelocity: velocity, currentAcceleration: acceleration, ending };
    const leg = steering.next(start);
    expect(leg ?? time < trajectory.duration, `stuck on the way to ${goal.place}`).toBeTruthy();
    height = Math.min(height, toolAt(rig.arm, position)[2]);
    [trajectory, time] = leg ? [leg.trajectory, 0] : [trajectory, Math.min(time + 0.05, trajectory.duration)];
    seconds += leg ? 0 : 0.05;
  }
  expect(distance(trajectory.at(trajectory.duration).position, goal.joints)).toBeLessThan(1e-9);
  return { height: Math.min(height, lowest(rig, trajectory)), seconds: seconds + trajectory.duration };
}

test.each([{}, { acceleration: 5 }, { acceleration: 1 }, { jerk: 0.01 }, { velocity: 5 }])(
  'from any state of a pick and place, with %j, the hand gets to a target and never through the table',
  (lowered) => {
    const targets = [
      [0.45, 0, 0.45],
      [0, 0.7, 0],
      [0.2, -0.1, 0],
      [0, -0.4, 0],
    ].map((place) => panda.stanceAt(place));
    steps(0, usual.trajectory.duration, 25).forEach((time, at) => {
      const { height, seconds } = steer(panda, usual.trajectory, time, targets[at % 4], { ...USUAL, ...lowered });
      expect(height).toBeGreaterThan(0.018);
      expect(seconds).toBeLessThan(40);
    });
  },
);

test.each(Object.entries(ROBOTS))(
  'the robot "%s" opens, and runs a line within its limits',
  (name, [text, tip, dofs]) => {
    const robot = structuredClone(readRobot(text, name));
    const rig = new Rig(robot);
    expect([robot.tip, rig.arm.dofs]).toEqual([tip, dofs]);
    const [start, end] = [rig.home.place, robot.end].map((place) => rig.stanceAt(place));
    const length = distance(start.place, end.place);
    expect(length).toBeGreaterThan(0.25 * robot.size);

    const settings = { torque: 100, toolSpeed: robot.size / 2, payload: robot.mostPayload };
    const plan = run({ kind: 'line', start: start.joints, end: end.place }, settings, undefined, robot);
    for (const place of wayOf(rig, plan.trajectory)) {
      const onLine = between(start.place, end.place, distance(start.place, place) / length);
      expect(distance(place, onLine)).toBeLessThan(0.0015 * robot.size);
    }
    const { loads, duration } = plan.trajectory;
    for (const { nearest } of [...loads.torquePeaks(), loads.toolSpeedPeak()])
      expect(nearest?.share ?? 0).toBeLessThanOrEqual(1);
    if (dofs === 4) expect(runCode(plan)).toEqual([duration]);

    // A target far out of reach, and below the table.
    const far = rig.stanceAt([1e9, 1e9, -1e9]);
    expect(steer(rig, plan.trajectory, duration / 4, far, USUAL).height).toBeGreaterThan(robot.floor);
  },
);

test('what a file leaves out is assumed, and said', () => {
  const robot = readRobot(ROBOTS.bare[0], 'bare.urdf');
  expect(armOf(robot).limits).toMatchObject({ maxVelocity: Array(6).fill(2), maxAcceleration: Array(6).fill(20) });
  expect(robot.notes.join(' ')).toMatch(/no velocity.*no acceleration.*no jerk.*no effort.*no masses/);
});

test('another link can be the tool, and then its joints count', () => {
  const robot = readRobot(ROBOTS['two arms'][0], 'two.urdf', 'right_flange_link');
  expect(robot.tips).toContain('left_flange_link');
  expect(armOf(robot).joints.slice(0, 2)).toEqual(['waist', 'right_shoulder']);
});

test('a tool that moves only on a sphere goes to the end of its line all the same', () => {
  const robot = readRobot(sample('ros/arm.urdf'), 'arm.urdf');
  const end = new Rig(robot).stanceAt(robot.end).place;
  const { trajectory, waypointTimes, notes } = run({ kind: 'line', start: robot.home, end }, {}, undefined, robot);
  expect(distance(toolAt(armOf(robot), trajectory.at(waypointTimes[0]).position), end)).toBeLessThan(1e-6);
  expect(notes[0]).toContain('No straight line');
});

test.each([
  ['<robot name="r">\n<xacro:include filename="arm"/></robot>', 'r.urdf:2: this is a xacro file'],
  [ROBOTS.scara[0].slice(0, 300), 'not valid XML'],
  ['<robot name="r"><link name="a"/></robot>', 'no joint that turns or slides'],
  [ROBOTS.scara[0].replace('<parent link="inner_link"', '<parent link="turn_link"'), 'there is a loop'],
  [ROBOTS.planar[0].replace(/<origin[^>]*>/g, ''), 'only turn pen_link on the spot'],
])('a file that gives no arm is refused with its cause: %#', (text, cause) => {
  expect(() => readRobot(text, 'r.urdf')).toThrow(cause);
});
