// A robot that does not take its commands as they are sent.
import { expect, test } from 'vitest';
import { ArmLink } from '../src/control/arm-link.js';
import { JointMotion, JointVelocityMotion, Robot } from '../src/index.js';
import { encodeDoubles } from '../src/protocol/frames.js';
import { connect, distance, MODELS, READY, simulate } from './helpers.js';

const FAR = READY.with(0, 2);
const notFollowing = { code: 'not-following', status: 'preempted', message: expect.stringContaining('StopMove') };

test('a filter that another client left on a Panda is switched off', async () => {
  const { port } = await simulate();
  const patient = { port, timeout: 60, stateTimeout: 60 };
  const other = await ArmLink.connect({ host: '127.0.0.1', ...patient });
  await expect(other.call('SetFilters', encodeDoubles([0, 100, 100, 100, 100]))).rejects.toMatchObject({
    status: 'invalid-argument',
  });
  await other.call('SetFilters', encodeDoubles([100, 100, 100, 100, 100]));
  other.link.close();

  const robot = await Robot.connect('127.0.0.1', { ...patient, warmUp: false });
  expect((await robot.move(new JointMotion(FAR))).duration).toBeLessThan(1.2);
  expect(robot.state.q).toEqual(FAR);
  await robot.close();
});

test.each([
  ['panda', 100],
  ['fr3', 100],
  ['fr3', 900],
  ['fr3', 10],
])('the %s with a filter of %i Hz that cannot be switched off is stopped in time', async (model, cutoff) => {
  const { simulator, robot, after, cycles } = await connect({ model });
  // At the start, since a filter that sets in at speed is a jump that the robot refuses.
  void after(1, () => simulator.setCommandFilter(cutoff));
  await expect(robot.move(new JointMotion(FAR))).rejects.toMatchObject(notFollowing);
  // The plan is 0.01 rad ahead after about 70 ms.
  expect(cycles.length).toBeLessThan(400);
  expect(robot.state).toMatchObject({ mode: 'idle', errors: [] });

  simulator.setCommandFilter(1000);
  await robot.move(new JointMotion(READY));
  expect(distance(robot.state.q, READY)).toBeLessThan(3e-7);
});

test('a stop and a close return while the robot is not following', async () => {
  const { simulator, robot, after } = await connect({ model: 'fr3' });
  simulator.setCommandFilter(100);
  const outcome = robot.move(new JointMotion(FAR)).catch((error) => error.code);
  await after(100);
  await robot.close();
  expect(['not-following', 'stopped']).toContain((await outcome).status ?? (await outcome));
  expect(robot.state.mode).toBe('idle');
});

test.each(MODELS)(
  'joints of the %s that lag for their own limits are not taken for that, even with losses',
  async (model) => {
    const { simulator, robot } = await connect({ model });
    simulator.setPacketLoss(0.2);
    const { maxVelocity, maxPosition } = robot.limits;
    expect((await robot.move(new JointVelocityMotion(maxVelocity.with(0, 0), { duration: 1.5 }))).status).toBe(
      'finished',
    );
    expect(robot.state.q[1]).toBeCloseTo(maxPosition[1], 6);
  },
);
