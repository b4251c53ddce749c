import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { connect as connectTcp, createServer } from 'node:net';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ConnectionError, Gripper, HoldMotion, JointMotion, Pose, Robot } from '../src/index.js';
import { ARM, encodeFrame, encodeUint16s, FrameReader } from '../src/protocol/frames.js';
import { StatePacket } from '../src/protocol/state-packet.js';
import { startSimulator } from '../src/simulator.js';
import { connect, READY, simulate } from './helpers.js';

const MOTION = new JointMotion(READY.with(0, 2));
const failure = (code, text) =>
  expect.objectContaining({ name: 'ConnectionError', code, message: expect.stringMatching(text) });

/** A server on loopback that gives each request of the arm's protocol to `handle`. */
async function mockRobot(handle) {
  const udp = createSocket('udp4');
  const sockets = [];
  const timers = [];
  const server = createServer((socket) => {
    const reader = new FrameReader(ARM);
    sockets.push(socket.on('error', () => {}));
    socket.on('data', (chunk) =>
      reader
        .read(chunk)
        .forEach(({ command, requestId, payload }) =>
          handle({
            socket,
            command,
            payload,
            frame: (...bytes) => encodeFrame(ARM, command, requestId, Uint8Array.from(bytes)),
            stream: (next) => timers.push(setInterval(() => udp.send(next(), payload.readUInt16LE(2), '127.0.0.1'), 2)),
          }),
        ),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  await once(udp.bind(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    timers.forEach(clearInterval);
    udp.close();
    sockets.forEach((socket) => socket.destroy());
    server.close();
  });
  return server.address().port;
}

/** An arm that connects properly and stays idle. Its other requests go to `handle`. */
function idleArm(version, handle, { stateOf = (bytes) => bytes, acceptsAny = false } = {}) {
  const state = Object.assign(new StatePacket(version), { robotMode: 1 });
  state.fields.q_d.set(READY);
  state.fields.F_T_EE.set(Pose.identity().matrix);
  return mockRobot((request) => {
    if (request.command !== 0) return handle({ ...request, state });
    const compatible = acceptsAny || request.payload.readUInt16LE(0) === version;
    request.socket.write(request.frame(compatible ? 0 : 1, version, 0));
    if (!compatible) return;
    request.stream(() => {
      state.messageId++;
      state.encode();
      return stateOf(Buffer.from(state.bytes));
    });
  });
}

const idlePanda = (handle, stateOf = undefined) => idleArm(5, handle, { stateOf });

const open = (port, options = {}) =>
  Robot.connect('127.0.0.1', { port, warmUp: false, timeout: 60, stateTimeout: 60, ...options });

function withSize(frame, size) {
  frame.writeUInt32LE(size, 8);
  return frame;
}

describe('connecting fails clearly', () => {
  test.each([
    [
      'an oversized frame',
      ({ socket, frame }) => socket.write(withSize(frame(), 2 ** 31)),
      'protocol',
      '2147483648 bytes',
    ],
    ['an undersized frame', ({ socket, frame }) => socket.write(withSize(frame(), 3)), 'protocol', '3 bytes'],
    ['a frame without a status', ({ socket, frame }) => socket.write(frame()), 'protocol', '0 bytes'],
    ['a frame without a version', ({ socket, frame }) => socket.write(frame(0)), 'protocol', 'version'],
    [
      'a hang-up inside a frame',
      ({ socket, frame }) => socket.end(frame(0, 10, 0).subarray(0, 13)),
      'protocol',
      'middle',
    ],
    [
      'a version that is too old',
      ({ socket, frame }) => socket.write(frame(1, 4, 0)),
      'protocol',
      'asks for 4, and 5 to 10',
    ],
    ['a version that is too new', ({ socket, frame }) => socket.write(frame(1, 11, 0)), 'protocol', 'asks for 11'],
    ['a hang-up', ({ socket }) => socket.destroy(), 'connection', 'connection'],
  ])('on %s', async (_, handle, code, text) => {
    await expect(open(await mockRobot(handle))).rejects.toEqual(failure(code, text));
  });

  test.each([
    ['no answer', () => {}],
    ['a truncated frame', ({ socket, frame }) => socket.write(frame(0, 10, 0).subarray(0, 13))],
  ])('on %s, after the time-out', async (_, handle) => {
    await expect(open(await mockRobot(handle), { timeout: 0.2 })).rejects.toEqual(failure('timeout', 'within 0.2 s'));
  });

  test('when no states arrive', async () => {
    const port = await mockRobot(({ socket, frame }) => socket.write(frame(0, 10, 0)));
    await expect(open(port, { stateTimeout: 0.1 })).rejects.toEqual(
      failure('timeout', 'no new state for 0.1 s. A firewall'),
    );
  });

  test.each([2372, 2374])('on a state of %i bytes', async (size) => {
    const port = await idlePanda(
      () => {},
      (bytes) => Buffer.concat([bytes], size),
    );
    await expect(open(port)).rejects.toEqual(failure('protocol', `${size} bytes, not 2373`));
  });

  test('on a state that is not a number', async () => {
    const port = await idlePanda(
      () => {},
      (bytes) => bytes.fill(255, 1240, 1248),
    );
    await expect(open(port)).rejects.toEqual(failure('protocol', 'joint 1 is not a number'));
  });

  test('on a URDF that describes another device', async () => {
    const { port } = await simulate({
      model: 'fr3',
      urdf: '<robot name="base"><joint name="wheel" type="continuous"/></robot>',
    });
    await expect(open(port)).rejects.toEqual(failure('protocol', 'URDF cannot be used: it has 0 joints named joint1'));
  });

  test('when the robot gives no URDF', async () => {
    const port = await idleArm(10, ({ socket, frame }) => socket.write(frame(1)));
    await expect(open(port)).rejects.toEqual(failure('protocol', "GetRobotModel with 'not-possible'"));
  });

  test('on another version than the pinned one', async () => {
    const { port } = await simulate({ model: 'fr3', protocolVersion: 7 });
    await expect(open(port, { protocolVersion: 9 })).rejects.toEqual(
      failure('protocol', 'asks for 7, and protocolVersion is 9'),
    );
    await expect(open(port, { protocolVersion: 4 })).rejects.toThrow('protocolVersion must be an integer from 5 to 10');
  });

  test('when nothing listens', async () => {
    const simulator = await simulate();
    await simulator.close();
    await expect(open(simulator.port)).rejects.toEqual(failure('connection', 'ECONNREFUSED.*FCI'));
    await expect(Gripper.connect('127.0.0.1', { port: simulator.gripperPort })).rejects.toBeInstanceOf(ConnectionError);
  });

  test('on bad options', async () => {
    await expect(Robot.connect('')).rejects.toThrow('host must be');
    await expect(open(70000)).rejects.toThrow('port must be an integer from 1 to 65535, but is 70000');
  });
});

describe('a motion fails clearly, and the worker ends', () => {
  async function expectEnd(robot, expected) {
    await expect(robot.move(MOTION)).rejects.toEqual(expected);
    expect(await robot.closed).toEqual(expected);
    await expect(robot.recover()).rejects.toEqual(expected);
    await robot.close();
  }

  test('when the connection drops', async () => {
    const { simulator, robot, after } = await connect();
    void after(100, () => simulator.disconnect());
    await expectEnd(robot, failure('connection', 'robot at 127.0.0.1'));
    const again = await open(simulator.port);
    expect(again.state.errors).toEqual(['communication_constraints_violation']);
    await again.close();
  });

  test('when the robot falls silent', async () => {
    const { simulator, robot, after } = await connect({}, { stateTimeout: 1 });
    void after(100, () => simulator.dropPackets('state', Infinity));
    await expectEnd(robot, failure('timeout', 'no new state for 1 s'));
  });

  test("when the robot's clock stands still", async () => {
    const port = await idlePanda(
      () => {},
      (bytes) => bytes.fill(0, 0, 8),
    );
    await expectEnd(await open(port, { stateTimeout: 1 }), failure('timeout', 'no new state'));
  });

  test.each([
    [
      'never starts it',
      ({ socket, frame }) => socket.write(frame(1)),
      failure('timeout', 'start the motion within 1.5 s'),
    ],
    [
      'claims success too early',
      ({ socket, frame }) => socket.write(frame(0)),
      failure('protocol', 'had not finished'),
    ],
    [
      'sends an oversized frame',
      ({ socket, frame }) => socket.write(withSize(frame(1), 2 ** 24)),
      failure('protocol', 'bytes'),
    ],
  ])('when the robot %s', async (_, handle, expected) => {
    await expectEnd(await open(await idlePanda(handle), { timeout: 1.5 }), expected);
  });
});

test('trailing bytes in an answer are accepted, and an unknown status is reported', async () => {
  const robot = await open(
    await idlePanda(({ socket, frame, command }) => socket.write(command === 1 ? frame(99) : frame(0, 1, 2, 3))),
  );
  await robot.recover();
  await expect(robot.move(MOTION)).rejects.toMatchObject({ code: 'rejected', status: 'status 99' });
  await robot.close();
});

test('a simulator that accepts any version works once that is pinned', async () => {
  const port = await idleArm(7, () => {}, { acceptsAny: true });
  await expect(open(port)).rejects.toEqual(failure('protocol', '2373 bytes, not 1377.*set protocolVersion'));
  const robot = await open(port, { protocolVersion: 7 });
  expect(robot.model).toMatchObject({ name: 'fr3', protocolVersion: 7 });
  await robot.close();
});

test('the guiding mode is sent as seven flags', async () => {
  const requests = [];
  const robot = await open(
    await idlePanda(({ socket, frame, command, payload }) => {
      requests.push([command, ...payload]);
      socket.write(frame(0));
    }),
  );
  await robot.setGuidingMode([true, true, false, false, false, true], true);
  await robot.setGuidingMode(Array(6).fill(true));
  expect(requests).toEqual([
    [7, 1, 1, 0, 0, 0, 1, 1],
    [7, 1, 1, 1, 1, 1, 1, 0],
  ]);
  await expect(robot.setGuidingMode([1, 1, 1, 0, 0, 0])).rejects.toThrow('axes[0] must be true or false, but is 1');
  await robot.close();
});

describe('a robot that starts a motion and then never moves', () => {
  /** Its clock takes `step` cycles per state. Answers StopMove only if it `obeys`. */
  async function frozen({ obeys, step = 10, timeout = 60 }) {
    const commands = [];
    let endMove;
    const port = await idlePanda(({ socket, frame, command, state }) => {
      commands.push(command);
      if (command === 1) {
        Object.assign(state, { robotMode: 2, generatorMode: 1 });
        const timer = setInterval(() => (state.messageId += step - 1), 2);
        onTestFinished(() => clearInterval(timer));
        endMove = () => socket.write(frame(2));
      } else if (command === 2) {
        if (!obeys) return;
        Object.assign(state, { robotMode: 1, generatorMode: 0 });
        endMove();
      }
      socket.write(frame(command === 1 ? 1 : 0));
    });
    return { commands, robot: await open(port, { timeout }) };
  }

  test('is told to switch its filters off, to move, and to stop', async () => {
    const { commands, robot } = await frozen({ obeys: true });
    await expect(robot.move(MOTION)).rejects.toMatchObject({ name: 'CommandError', code: 'not-following' });
    expect(commands).toEqual([11, 1, 2]);
    await robot.close();
  });

  test('loses the connection if it ignores StopMove too, and `stop` and `close` return', async () => {
    const { commands, robot } = await frozen({ obeys: false, timeout: 2 });
    const outcome = robot.move(MOTION).catch((error) => error);
    await expect.poll(() => commands, { timeout: 60_000 }).toContain(2);
    await robot.stop();
    expect(await outcome).toEqual(
      failure('timeout', 'did not obey StopMove, sent because .* fell behind .* within 2 s'),
    );
    await robot.close();
  });

  test('gets StopMove when it does not finish a stop', async () => {
    const { commands, robot } = await frozen({ obeys: true, step: 1, timeout: 2 });
    const outcome = robot.move(new HoldMotion()).catch((error) => error);
    await robot.stop();
    expect((await outcome).message).toMatch(/StopMove: it did not come to rest within 2 s/);
    expect(commands.at(-1)).toBe(2);
    await robot.close();
  });
});

describe('the simulator', () => {
  const hello = encodeFrame(ARM, 0, 0, encodeUint16s(4, 1));

  test.each([
    ['an oversized frame', withSize(Buffer.from(hello), 2 ** 30)],
    ['a truncated Connect', encodeFrame(ARM, 0, 0, Uint8Array.of(5))],
    ['a command before Connect', encodeFrame(ARM, 2, 0, new Uint8Array())],
  ])('hangs up on %s and goes on serving', async (_, bytes) => {
    const { port } = await simulate();
    const socket = connectTcp(port, '127.0.0.1')
      .on('error', () => {})
      .resume();
    socket.write(bytes);
    await once(socket, 'close');
    await (await open(port)).close();
  });

  test('refuses bad options and a port in use', async () => {
    await expect(startSimulator({ port: 0, clock: 'fast' })).rejects.toThrow("clock must be 'realtime' or 'lockstep'");
    await expect(startSimulator({ port: 0, q: Array(7).fill(0) })).rejects.toThrow('joint 4');
    const { port } = await simulate();
    await expect(startSimulator({ port: 0, gripperPort: port })).rejects.toThrow(
      /gripper cannot listen on 127.0.0.1.*EADDRINUSE/,
    );
  });

  test('is not taken for a lost robot while its own thread is blocked', async () => {
    const { robot, after } = await connect({}, { stateTimeout: 1 });
    void after(100, () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1300));
    expect((await robot.move(new JointMotion(READY.with(0, 0.2)))).status).toBe('finished');
  });

  test('in real time, streams states and never runs ahead of the wall clock', async () => {
    const began = performance.now();
    const { robot } = await connect({ clock: 'realtime' });
    await expect.poll(() => robot.state.time, { timeout: 60_000 }).toBeGreaterThan(0.2);
    expect(robot.state.time).toBeLessThan((performance.now() - began) / 1000);
  });
});
