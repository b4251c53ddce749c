// The random motions of franka-soak.js. The tests run a seeded part of them.
import { CartesianMotion, CartesianWaypointMotion, JointMotion, JointWaypointMotion, Robot } from '@typev/frankx-ts';
import { startSimulator } from '@typev/frankx-ts/simulator';
import { drawImpedance } from './franka-impedance.js';
import { Random } from './random.js';

/** In radians and metres, on the simulator's own double-precision joints. */
const TARGET_TOLERANCE = 1e-9;
/** How far a motion from rest may get from its lines, in metres or radians: the default tolerances, and for a move. */
const CORRIDOR = { jointPath: 0.02, cartesianPath: 0.005, joint: 0.001, cartesian: 0.001 };
const INTERRUPTION_CHANCE = 0.55;
const IMPEDANCE_CHANCE = 0.25;
/** The share of replacements that are paths which lead on, and how far their first waypoint is from the old target. */
const ONWARD = { chance: 0.5, reach: 0.15 };

/** With plain loops, since the tests call this for every pair of a sample and a line. */
export function distanceToLine(point, from, to) {
  let [along, length, squares] = [0, 0, 0];
  for (let i = 0; i < to.length; i++) {
    along += (to[i] - from[i]) * (point[i] - from[i]);
    length += (to[i] - from[i]) ** 2;
  }
  const share = Math.min(Math.max(along / length || 0, 0), 1);
  for (let i = 0; i < to.length; i++) squares += (point[i] - from[i] - share * (to[i] - from[i])) ** 2;
  return Math.sqrt(squares);
}

/**
 * Draws a motion, with functions that give the distance of joint angles from its target and from its lines. With
 * `toward`, it is a path that begins near those angles.
 */
function drawMotion(robot, random, toward) {
  const { minPosition, maxPosition } = robot.limits;
  const uniform = (min, max) => min + random.unit() * (max - min);
  const factor = () => (random.unit() < 0.5 ? 1 : uniform(0.3, 1));
  const drawDynamics = () => ({ velocity: factor(), acceleration: factor(), jerk: factor() });
  const dynamics = drawDynamics();
  const isJoint = random.unit() < 0.4;
  const isImpedance = random.unit() < IMPEDANCE_CHANCE && toward === undefined;
  const isPath = random.unit() < 0.35 || toward !== undefined;
  const reach = (isJoint ? 3 : 0.8) * random.unit() * (isPath ? 0.5 : 1);
  // Clamping puts many targets exactly on the end of the range.
  const near = (q, by = reach) =>
    q.map((angle, i) => Math.min(Math.max(angle + uniform(-by, by), minPosition[i]), maxPosition[i]));
  if (isImpedance) return drawImpedance(robot, { isJoint, dynamics, uniform, near });
  const points = toward ? [robot.state.q, near(toward, ONWARD.reach)] : [robot.state.q];
  for (let count = isPath ? Math.floor(uniform(2, 5)) : 1; count > 0; count--) points.push(near(points.at(-1)));
  const target = points.at(-1);
  const options = { dynamics, cutCorners: random.unit() < 0.4 };
  const details = () => ({
    dynamics: random.unit() < 0.2 ? drawDynamics() : undefined,
    dwell: random.unit() < 0.1 ? 0.05 : undefined,
  });

  const { kinematics } = robot;
  const placeOf = isJoint ? (q) => q : (q) => kinematics.forward(q).position;
  const corners = points.map(placeOf);
  const offLines = (q) => Math.min(...corners.slice(1).map((to, i) => distanceToLine(placeOf(q), corners[i], to)));
  const way = { first: points[1], offLines };
  if (isJoint) {
    const error = (q) => Math.max(...q.map((angle, i) => Math.abs(angle - target[i])));
    if (!isPath) return { kind: 'joint', motion: new JointMotion(target, { dynamics }), error, ...way };
    const motion = new JointWaypointMotion(
      points.slice(1).map((q) => ({ q, ...details() })),
      options,
    );
    return { kind: 'jointPath', motion, error, ...way };
  }
  const pose = kinematics.forward(target);
  const hasElbow = random.unit() < 0.7;
  const elbowOf = (q) => (hasElbow ? q[2] : undefined);
  const error = (q) => {
    const reached = kinematics.forward(q);
    return Math.max(reached.distanceTo(pose), reached.angleTo(pose), Math.abs(q[2] - (elbowOf(target) ?? q[2])));
  };
  if (!isPath)
    return {
      kind: 'cartesian',
      motion: new CartesianMotion(pose, { dynamics, elbow: elbowOf(target) }),
      error,
      ...way,
    };
  const waypoints = points.slice(1).map((q) => ({ pose: kinematics.forward(q), elbow: elbowOf(q), ...details() }));
  return { kind: 'cartesianPath', motion: new CartesianWaypointMotion(waypoints, options), error, ...way };
}

/** Runs motions until `count` have run to their end. Those that are replaced, stopped or refused come on top. */
export async function soak({ model, count, seed, loss, progress = () => {} }) {
  const simulator = await startSimulator({ model, port: 0, clock: 'lockstep' });
  const robot = await Robot.connect('127.0.0.1', {
    port: simulator.port,
    warmUp: false,
    timeout: 60,
    stateTimeout: 10,
  });
  const random = new Random(seed);
  const perKind = () => Object.fromEntries(Object.keys(CORRIDOR).map((kind) => [kind, 0]));
  const totals = {
    ...perKind(),
    jointImpedance: 0,
    cartesianImpedance: 0,
    /** Changes of an impedance motion's target, gains or force, and pushes on the arm while one ran. */
    changed: 0,
    pushed: 0,
    replaced: 0,
    /** Paths that replaced a motion and ran to their end, and never let the arm rest on the way there. */
    joined: { jointPath: 0, cartesianPath: 0 },
    stopped: 0,
    paused: 0,
    refused: 0,
    refusedAfterStop: 0,
    slowed: 0,
    cycles: 0,
    missed: 0,
    worstError: 0,
    jointSprings: { worstError: 0 },
    farthestOff: perKind(),
    failures: [],
  };
  let joints;
  let alarm;
  /** The motion that began at rest, until it is replaced or, if it is a path, stopped. */
  let watched;
  /** The cycles so far in which the arm stood still, after one in which it moved. */
  let [rests, moves] = [0, false];
  /** The last cycle without a commanded torque. */
  let lastHeld = 0;
  simulator.setPacketLoss(loss, seed);
  simulator.onCycle(({ q, torque, missed }) => {
    const moved = q.some((angle, i) => angle !== joints?.[i]);
    if (moves && !moved) rests++;
    [joints, moves] = [q, moved];
    totals.cycles++;
    if (missed) totals.missed++;
    if (torque.every((value) => value === 0)) lastHeld = totals.cycles;
    if (watched?.offLines) watched.off = Math.max(watched.off, watched.offLines(q));
    if (totals.cycles === alarm?.at) alarm.ring();
  });

  /** Starts a random motion that is not refused. A refusal comes before the robot's next cycle. */
  async function start(replaced) {
    for (;;) {
      const drawn = drawMotion(robot, random, replaced && random.unit() < ONWARD.chance ? replaced.first : undefined);
      const restsBefore = replaced && moves ? rests : NaN;
      const outcome = robot.move(drawn.motion).catch((error) => ({ error }));
      const early = await Promise.race([outcome, new Promise((resolve) => setImmediate(resolve))]);
      if (early?.error?.code !== 'out-of-range') return { ...drawn, outcome, restsBefore, off: 0 };
      totals.refused++;
    }
  }

  /** False if the motion ends within a random number of cycles. */
  async function outlasts(run, mostCycles) {
    const at = totals.cycles + Math.ceil(mostCycles * random.unit());
    return !(await Promise.race([run.outcome, new Promise((ring) => (alarm = { at, ring }))]));
  }

  /** Changes an impedance motion while it runs, and pushes the arm, with less than the threshold of a collision. */
  async function play(run) {
    while (run.change && random.unit() < 0.6 && (await outlasts(run, 500))) {
      run.change();
      totals.changed++;
      // At the very end of its range, a joint has no room to give way until the guard has led it off.
      if (random.unit() < 0.7 || totals.cycles - lastHeld < 500) continue;
      const some = (most) => [0, 1, 2].map(() => most * (2 * random.unit() - 1));
      simulator.setExternalForce(some(10), some(1));
      totals.pushed++;
      await outlasts(run, 500);
      simulator.setExternalForce([0, 0, 0]);
    }
  }

  /** Springs that were weak may have let the arm stray far, so they get time to fetch it. */
  async function end(run) {
    run.stiffen?.();
    const deadline = totals.cycles + 10_000;
    while (run.error(joints) > run.tolerance && totals.cycles < deadline && (await outlasts(run, 100)));
    run.motion.end();
  }

  /** Runs a motion with pauses, changes of speed and replacements, to its end or to a stop. Returns every motion. */
  async function runInterrupted() {
    const runs = [(watched = await start())];
    for (;;) {
      await play(runs.at(-1));
      if (random.unit() >= INTERRUPTION_CHANCE || !(await outlasts(runs.at(-1), 800))) break;
      const choice = random.unit();
      if (choice < 0.45) {
        watched = undefined;
        runs.push(await start(runs.at(-1)));
      } else if (choice < 0.85) {
        robot.speed = choice < 0.7 ? 0 : random.unit();
        if (robot.speed === 0) totals.paused++;
      } else {
        // A stop on a curve may leave it to end in time.
        if (watched?.kind.endsWith('Path')) watched = undefined;
        await robot.stop();
      }
    }
    if (robot.speed < 1) await outlasts(runs.at(-1), 600);
    robot.speed = 1;
    if (runs.at(-1).change) await end(runs.at(-1));
    return runs;
  }

  try {
    for (let done = 0; done < count;) {
      const runs = await runInterrupted();
      const outcomes = await Promise.all(runs.map(({ outcome }) => outcome));
      const [first, run] = [runs[0], runs.at(-1)];
      const { status, slowed } = outcomes.at(-1);
      // A replacement that has to stop first is checked again from where the arm really came to rest.
      const isRefusal = (outcome) => outcome.error?.code === 'out-of-range';
      totals.refusedAfterStop += outcomes.filter(isRefusal).length;
      for (const name of ['replaced', 'stopped'])
        totals[name] += outcomes.filter((outcome) => outcome.status === name).length;
      if (first.offLines) totals.farthestOff[first.kind] = Math.max(totals.farthestOff[first.kind], first.off);
      const strayed =
        first.off > CORRIDOR[first.kind] ? `a ${first.kind} motion got ${first.off} off its lines` : undefined;
      const problem = outcomes.find((outcome) => outcome.error && !isRefusal(outcome))?.error.message ?? strayed;
      if (!problem && (status === 'stopped' || isRefusal(outcomes.at(-1)))) continue;
      done++;
      const error = run.error(joints);
      if (problem || status !== 'finished' || !(error <= (run.tolerance ?? TARGET_TOLERANCE))) {
        totals.failures.push({ number: done, problem, status, error, q: joints, motion: run.motion });
        await robot.recover();
      }
      totals[run.kind]++;
      if (run.kind in totals.joined && rests === run.restsBefore + 1) totals.joined[run.kind]++;
      if (slowed) totals.slowed++;
      const record = run.change ? totals.jointSprings : totals;
      record.worstError = Math.max(record.worstError, error);
      progress(done);
    }
  } finally {
    await robot.close();
    await simulator.close();
  }
  return totals;
}
