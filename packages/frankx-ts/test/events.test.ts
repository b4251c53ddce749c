import { expect, test } from 'vitest';
import { HoldMotion, JointMotion, JointVelocityMotion, Measure, Reaction } from '../src/index.js';
import { connect, only, READY } from './helpers.js';

test('until it is removed, a listener gets every state in order, and before the motion resolves', async () => {
  const { robot, cycles } = await connect();
  const states = [];
  const remove = robot.on('state', (state) => states.push(state));
  await robot.move(new JointMotion(READY.with(0, 0.2)));
  remove();
  const times = states.map(({ time }) => time);
  expect(times).toEqual([...new Set(times)].sort((a, b) => a - b));
  const byTime = new Map(states.map(({ time, q }) => [time, q]));
  expect(cycles.length).toBeGreaterThan(200);
  for (const { time, q } of cycles.slice(0, -1)) expect(byTime.get(time)).toEqual(q);
  await robot.move(new HoldMotion(0.02));
  expect(states).toHaveLength(times.length);
});

test('modes, reactions and the end of the connection are reported', async () => {
  const { robot, simulator, after } = await connect();
  const log = [];
  robot.on('mode', ({ mode, errors }) => log.push([mode, ...errors].join()));
  robot.on('reaction', ({ time }) => log.push(time));
  robot.on('close', ({ code }) => log.push(code));
  await robot.move(new HoldMotion(1, { reactions: [new Reaction(Measure.time.above(0.0495))] }));
  void after(10, () => simulator.setExternalForce([40, 0, 0]));
  await expect(robot.move(new HoldMotion())).rejects.toThrow('reflex');
  await robot.close();
  expect(log).toEqual(['move', 0.05, 'idle', 'move', 'reflex,cartesian_reflex', 'closed']);
});

test('callbacks get the state in which their conditions held, while the next motion runs', async () => {
  const { robot } = await connect();
  const calls = [];
  const note = (event) => calls.push(event);
  const second = new Reaction(Measure.time.above(-1), new HoldMotion(), (event) => (note(event), void robot.stop()));
  const first = new Reaction(Measure.jointPosition(0).above(0.1), new HoldMotion(1, { reactions: [second] }), note);
  const result = await robot.move(new JointVelocityMotion(only(0, 1), { reactions: [first] }));
  expect(result).toMatchObject({ status: 'stopped', reactions: [first, second] });
  expect(calls.map(({ reaction }) => reaction)).toEqual([first, second]);
  for (const { state } of calls) expect(state.q[0] > 0.1 && state.q[0] < 0.1011).toBe(true);
});

test('a callback that throws stops the arm, and its error is that of the move', async () => {
  const { robot } = await connect();
  const fail = () => {
    throw new Error('no gripper');
  };
  const reactions = [new Reaction(Measure.time.above(0.01), new JointVelocityMotion(only(0, 0.1)), fail)];
  await expect(robot.move(new HoldMotion(1, { reactions }))).rejects.toThrow('no gripper');
  expect(robot.state.mode).toBe('idle');
});

test('an unknown event, and a listener or a callback that is no function, are refused', async () => {
  const { robot } = await connect();
  expect(() => robot.on('states', () => {})).toThrow("event must be 'state' or 'mode' or 'reaction' or 'close'");
  expect(() => robot.on('state', 1)).toThrow('listener must be a function');
  expect(() => new Reaction(Measure.z.below(0), undefined, 'log')).toThrow('callback must be a function');
});
