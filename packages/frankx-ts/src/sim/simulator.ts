import { checkJointRanges } from '../geometry/kinematics.js';
import { JOINTS, READY_POSITION, robotModel, type ModelName, type RobotModel } from '../model.js';
import { FILTER_CUTOFF } from '../protocol/commands.js';
import { ARM_PORT } from '../protocol/frames.js';
import {
  between,
  checkChoice,
  checkOptions,
  checkNumber,
  checkVector,
  integer,
  invalid,
  NON_NEGATIVE,
} from '../validate.js';
import { ArmServer, type CycleReport } from './arm-server.js';
import { Arm } from './arm.js';
import { DEFAULT_DRIVES } from './forward-dynamics.js';
import { GripperServer, MAX_WIDTH } from './gripper-server.js';
import type { NetworkFaults } from './network-faults.js';
import { Surface, type SurfaceOptions } from './surface.js';

/** The arm that `startSimulator` plays, and where it listens. Angles are in rad. */
export interface SimulatorOptions {
  /** Default 'panda'. */
  model?: ModelName;
  /** 5 for the Panda; 6 to 10 for the FR3, by default 10. */
  protocolVersion?: number;
  /** Default '127.0.0.1'. */
  host?: string;
  /** Default 1337; 0 picks a free port. */
  port?: number;
  /** Default `port` + 1, or a free port when `port` is 0. */
  gripperPort?: number;
  /** 'realtime' (default) cycles every millisecond; 'lockstep' cycles as soon as the client has answered. */
  clock?: 'realtime' | 'lockstep';
  /** The joint angles at the start. Default: Franka's start configuration. */
  q?: ArrayLike<number>;
  /** The description that the robot gives of itself, from version 8 on. Default: one of its model. */
  urdf?: string;
  /** Under torque control, the inertia in kg·m² that each motor adds to its joint. Default 0.1. */
  motorInertia?: number;
  /** Under torque control, the dry friction in Nm that the robot leaves uncompensated in each joint. Default 0. */
  jointFriction?: number;
}

/** The arm's datagrams: states go to the client, commands come from it. */
export type PacketKind = 'state' | 'command';

/** A running simulator of an arm and its gripper. */
export interface Simulator {
  readonly host: string;
  readonly port: number;
  readonly gripperPort: number;
  readonly model: RobotModel;
  /** Calls `listener` after every cycle of a motion. Returns a function that removes it. */
  onCycle(listener: (cycle: CycleReport) => void): () => void;
  /**
   * Sets the force (N) and torque (Nm) that the robot reports at its end effector, in base axes. The robot reports what
   * it exerts, so under torque control the arm is pushed the opposite way: [0, 0, 10] is a weight that pulls it down.
   */
  setExternalForce(force: ArrayLike<number>, torque?: ArrayLike<number>): void;
  /** Adds seven torques in Nm to those that the robot reports as external. They too push the arm the opposite way. */
  setExternalTorques(torques: ArrayLike<number>): void;
  /** Puts a plane in the end effector's way, or takes it away. Pressing down on a table reports a negative z. */
  setSurface(surface: SurfaceOptions | undefined): void;
  /**
   * Makes the arm carry a point mass in kg in place of the load that the client declares. Its centre is in the flange's
   * frame, by default at its origin. With `undefined`, as at first, the arm carries what is declared.
   */
  setPayload(mass: number | undefined, centerOfMass?: ArrayLike<number>): void;
  /** Loses this share of the states and of the commands, each at random. */
  setPacketLoss(rate: number, seed?: number): void;
  /** Loses the next `count` packets; Infinity loses all until the next call. */
  dropPackets(kind: PacketKind, count: number): void;
  /** Holds the next `count` packets back until a later one has overtaken them. */
  delayPackets(kind: PacketKind, count: number): void;
  /** Low-passes the commanded joint positions, as a Panda does after SetFilters: 1 to 1000 Hz, where 1000 is off. */
  setCommandFilter(cutoff: number): void;
  /** Presses or releases the user stop button. */
  setUserStop(pressed: boolean): void;
  /** Puts an object of this width in metres between the fingers; 0 takes it away. */
  setObjectWidth(width: number): void;
  /** A hand that is not homed reports a `maxWidth` of 0 until its next homing. */
  setGripperHomed(homed: boolean): void;
  /** Makes a blocked move push for this many seconds, in which the hand answers nothing. At first 0. */
  setGripperPersistence(seconds: number): void;
  /** Drops the connections to the arm and the gripper. Clients may connect again. */
  disconnect(): void;
  close(): Promise<void>;
}

const KEYS = [
  'model',
  'protocolVersion',
  'host',
  'port',
  'gripperPort',
  'clock',
  'q',
  'urdf',
  'motorInertia',
  'jointFriction',
] as const;
const PORT = integer(0, 65535);
const COUNT = { text: 'a whole number or Infinity', accepts: (x: number) => x >= 0 && x === Math.floor(x) };

/**
 * Starts a server that speaks the robot's protocol. It keeps the process alive until it is closed.
 *
 * @example
 * const simulator = await startSimulator({ model: 'fr3', port: 0 });
 * const robot = await Robot.connect('127.0.0.1', { port: simulator.port });
 */
export async function startSimulator(options: SimulatorOptions = {}): Promise<Simulator> {
  checkOptions('the options of startSimulator', options, KEYS);
  const model = robotModel(options.model ?? 'panda', options.protocolVersion);
  const { host = '127.0.0.1' } = options;
  if (typeof host !== 'string' || host === '') throw invalid('host', 'an address', host);
  const port = checkNumber('port', options.port ?? ARM_PORT, PORT);
  const gripperPort = checkNumber('gripperPort', options.gripperPort ?? (port === 0 ? 0 : port + 1), PORT);
  const lockstep = checkChoice('clock', options.clock ?? 'realtime', ['realtime', 'lockstep']) === 'lockstep';
  const q = checkVector('q', options.q ?? READY_POSITION, JOINTS);
  checkJointRanges('q', q, model.joints);
  const { urdf } = options;
  if (urdf !== undefined && typeof urdf !== 'string') throw invalid('urdf', 'the text of a URDF', urdf);
  const drive = (key: keyof typeof DEFAULT_DRIVES) =>
    checkNumber(key, options[key] ?? DEFAULT_DRIVES[key], NON_NEGATIVE);

  const arm = new Arm(model, q, urdf, { motorInertia: drive('motorInertia'), jointFriction: drive('jointFriction') });
  const server = new ArmServer(arm, lockstep);
  const gripper = new GripperServer(lockstep);
  const close = async () => void (await Promise.all([server.endpoint.close(), gripper.endpoint.close()]));
  try {
    await server.endpoint.listen(host, port);
    await gripper.endpoint.listen(host, gripperPort);
  } catch (error) {
    await close();
    throw error;
  }
  const faults = (kind: PacketKind): NetworkFaults =>
    checkChoice('kind', kind, ['state', 'command']) === 'state' ? server.states : server.commands;

  return {
    host,
    port: server.endpoint.port,
    gripperPort: gripper.endpoint.port,
    model,
    onCycle(listener) {
      if (typeof listener !== 'function') throw invalid('listener', 'a function', listener);
      server.listeners.add(listener);
      return () => void server.listeners.delete(listener);
    },
    setExternalForce(force, torque = [0, 0, 0]) {
      arm.contact.wrench.set([...checkVector('force', force, 3), ...checkVector('torque', torque, 3)]);
    },
    setExternalTorques: (torques) => arm.contact.torques.set(checkVector('torques', torques, JOINTS)),
    setSurface(surface) {
      arm.body.surface = surface === undefined ? undefined : new Surface(surface);
    },
    setPayload(mass, centerOfMass = [0, 0, 0]) {
      arm.body.payload =
        mass === undefined
          ? undefined
          : {
              m_load: Float64Array.of(checkNumber('mass', mass, NON_NEGATIVE)),
              F_x_Cload: Float64Array.from(checkVector('centerOfMass', centerOfMass, 3)),
              I_load: new Float64Array(9),
            };
      arm.body.equip(arm.state.fields);
    },
    setPacketLoss(rate, seed = 1) {
      checkNumber('rate', rate, between(0, 1));
      checkNumber('seed', seed, integer(0, 2 ** 32));
      server.states.setLossRate(rate, 2 * seed);
      server.commands.setLossRate(rate, 2 * seed + 1);
    },
    dropPackets(kind, count) {
      faults(kind).toLose = checkNumber('count', count, COUNT);
    },
    delayPackets(kind, count) {
      faults(kind).toDelay = checkNumber('count', count, integer(0, 1000));
    },
    setCommandFilter(cutoff) {
      arm.generator.filterCutoff = checkNumber('cutoff', cutoff, between(FILTER_CUTOFF.min, FILTER_CUTOFF.off));
    },
    setUserStop: (pressed) => arm.setUserStop(checkChoice('pressed', pressed, [true, false])),
    setObjectWidth: (width) => gripper.setObject(checkNumber('width', width, between(0, MAX_WIDTH))),
    setGripperHomed(homed) {
      gripper.homed = checkChoice('homed', homed, [true, false]);
    },
    setGripperPersistence(seconds) {
      gripper.persistence = checkNumber('seconds', seconds, NON_NEGATIVE);
    },
    disconnect() {
      server.endpoint.disconnect();
      gripper.endpoint.disconnect();
    },
    close,
  };
}
