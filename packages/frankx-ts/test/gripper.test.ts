import { expect, onTestFinished, test } from 'vitest';
import { Gripper } from '../src/index.js';
import { simulate } from './helpers.js';

async function connectGripper() {
  const simulator = await simulate();
  const gripper = await Gripper.connect('127.0.0.1', { port: simulator.gripperPort, timeout: 60, stateTimeout: 60 });
  onTestFinished(() => gripper.close());
  return { simulator, gripper };
}

test('homes, moves and opens', async () => {
  const { gripper } = await connectGripper();
  expect(await gripper.homing()).toBe(true);
  expect([await gripper.move(0.02), gripper.width]).toEqual([true, 0.02]);
  expect([await gripper.open({ speed: 0.1 }), gripper.width]).toEqual([true, 0.08]);
  await expect(gripper.move(40)).rejects.toThrow('width must be a number from 0 to 0.08');
  await expect(gripper.grasp(0.02, { force: -1 })).rejects.toThrow('force');
});

test('grasps an object of the expected width, and no other', async () => {
  const { simulator, gripper } = await connectGripper();
  simulator.setObjectWidth(0.03);
  expect([await gripper.move(0.01), gripper.width]).toEqual([false, 0.03]);
  expect([await gripper.grasp(0.02), gripper.state.isGrasped]).toEqual([false, false]);
  expect([await gripper.grasp(0.02, { outerTolerance: 0.02 }), gripper.state.isGrasped]).toEqual([true, true]);
  expect([await gripper.grasp(0.04, { innerTolerance: 0.02 }), await gripper.stop(), gripper.state.isGrasped]).toEqual([
    true,
    true,
    false,
  ]);
});

test('shows its width during a move, which a stop interrupts', async () => {
  const { gripper } = await connectGripper();
  const moving = gripper.move(0, { speed: 1e-4 });
  await expect.poll(() => gripper.width, { timeout: 60_000 }).toBeLessThan(0.08);
  expect([await gripper.stop(), await moving]).toEqual([true, false]);
  expect(gripper.width).toBeGreaterThan(0);
});

test('fails a running command when the connection drops, and shows no stale width', async () => {
  const { simulator, gripper } = await connectGripper();
  const moving = gripper.move(0, { speed: 1e-4 });
  simulator.disconnect();
  await expect(moving).rejects.toMatchObject({ code: 'connection' });
  expect(() => gripper.width).toThrow('gripper at 127.0.0.1');
});

test('a hand that is not homed is not moved, until it has been', async () => {
  const { simulator, gripper } = await connectGripper();
  simulator.setGripperHomed(false);
  await expect.poll(() => gripper.state.maxWidth).toBe(0);
  for (const command of [gripper.open(), gripper.move(0), gripper.grasp(0.02)]) {
    await expect(command).rejects.toMatchObject({ code: 'rejected', message: expect.stringContaining('needs homing') });
  }
  expect(gripper.width).toBe(0.08);
  expect([await gripper.homing(), await gripper.move(0.02), await gripper.open(), gripper.width]).toEqual([
    true,
    true,
    true,
    0.08,
  ]);
});

test('a blocked move that the hand does not answer resolves false, and the hand stays usable', async () => {
  const { simulator, gripper } = await connectGripper();
  simulator.setObjectWidth(0.05);
  simulator.setGripperPersistence(1000);
  const began = gripper.state.time;
  expect([await gripper.move(0.01), gripper.width]).toEqual([false, 0.05]);
  // 0.6 s of travel, and 1 s of standing still.
  expect(gripper.state.time - began).toBeGreaterThan(1.5);
  expect(gripper.state.time - began).toBeLessThan(2.5);
  expect([await gripper.stop(), gripper.width]).toEqual([false, 0.05]);
  await expect(gripper.open()).rejects.toThrow('still pushing against an obstacle');

  // Freed, the hand gets to the stops that were sent. The refused command does not run.
  simulator.setObjectWidth(0);
  expect(await gripper.stop()).toBe(true);
  expect(gripper.width).toBeLessThan(0.05);
  expect([await gripper.open(), gripper.width]).toEqual([true, 0.08]);
});

test('slow fingers do not count as stalled', async () => {
  const { gripper } = await connectGripper();
  expect(await gripper.move(0.079, { speed: 1e-4 })).toBe(true);
});
