import { encodeDoubles } from './frames.js';

/** The arm's TCP commands, each with the first and last protocol version that has it and its payload's size. */
const COMMANDS = {
  Connect: [5, 10, 4],
  Move: [5, 10, 56],
  StopMove: [5, 10, 0],
  GetCartesianLimit: [5, 5, 4],
  SetCollisionBehavior: [5, 10, 416],
  SetJointImpedance: [5, 10, 56],
  SetCartesianImpedance: [5, 10, 48],
  SetGuidingMode: [5, 10, 7],
  SetEEToK: [5, 10, 128],
  SetNEToEE: [5, 10, 128],
  SetLoad: [5, 10, 104],
  SetFilters: [5, 5, 40],
  AutomaticErrorRecovery: [5, 10, 0],
  LoadModelLibrary: [5, 9, 2],
  GetRobotModel: [8, 10, 0],
} as const;

export type Command = keyof typeof COMMANDS;

/** The commands of one version. A command's number is its index, so dropping one renumbers those after it. */
export function commandsOf(version: number): Command[] {
  return (Object.keys(COMMANDS) as Command[]).filter((name) => {
    const [first, last] = COMMANDS[name];
    return first <= version && version <= last;
  });
}

/** Version 10 appends a switch and seven speed caps for the robot's own motion generator to Move. */
const ASYNC_MOVE_BYTES = 57;

export function payloadBytes(command: Command, version: number): number {
  return COMMANDS[command][2] + (command === 'Move' && version >= 10 ? ASYNC_MOVE_BYTES : 0);
}

const SAFETY_PREEMPTED = 'preempted-by-safety-function';
const SAFETY_ACTIVE = 'safety-function-active';

const SETTER_STATUSES = ['success', 'not-possible', 'invalid-argument', SAFETY_ACTIVE] as const;
const STATUSES = {
  Move: [
    'success',
    'motion-started',
    'preempted',
    SAFETY_PREEMPTED,
    SAFETY_ACTIVE,
    'not-possible',
    'singular-start-pose',
    'invalid-argument',
    'reflex-aborted',
    'emergency-aborted',
    'input-error-aborted',
    'aborted',
  ],
  StopMove: ['success', 'not-possible', SAFETY_ACTIVE, 'emergency-aborted', 'reflex-aborted', 'aborted'],
  AutomaticErrorRecovery: [
    'success',
    'not-possible',
    SAFETY_ACTIVE,
    'manual-recovery-needed',
    'reflex-aborted',
    'emergency-aborted',
    'aborted',
  ],
  LoadModelLibrary: ['success', 'error'],
  GetRobotModel: ['success', 'not-possible', SAFETY_ACTIVE],
} as const;

export type Status = (typeof STATUSES)[keyof typeof STATUSES][number];

/** A command's statuses; a status's number is its index. Those of the safety functions came with version 6. */
export function statusesOf(command: Command, version: number): Status[] {
  const all = (STATUSES as Partial<Record<Command, readonly Status[]>>)[command] ?? SETTER_STATUSES;
  return all.filter((status) => version >= 6 || (status !== SAFETY_PREEMPTED && status !== SAFETY_ACTIVE));
}

/** In the order of Move's controller field and the state's controller mode. */
export const CONTROLLERS = ['jointImpedance', 'cartesianImpedance', 'external', 'other'] as const;
/** In the order of the state's generator mode. Move's generator field is one less. */
export const GENERATORS = [
  'idle',
  'jointPosition',
  'jointVelocity',
  'cartesianPose',
  'cartesianVelocity',
  'none',
] as const;

export type ControllerMode = (typeof CONTROLLERS)[number];
export type GeneratorMode = (typeof GENERATORS)[number];

/** Translation, rotation and elbow; as wide as libfranka's. */
const ALLOWED_DEVIATION = [10, 3.12, 2 * Math.PI];

export function encodeMove(version: number, controller: ControllerMode, generator: GeneratorMode): Buffer {
  const payload = Buffer.alloc(payloadBytes('Move', version));
  payload.writeUInt32LE(CONTROLLERS.indexOf(controller), 0);
  payload.writeUInt32LE(GENERATORS.indexOf(generator) - 1, 4);
  payload.set(encodeDoubles([...ALLOWED_DEVIATION, ...ALLOWED_DEVIATION]), 8);
  return payload;
}

/** A mode whose number is unknown is undefined. */
export function decodeMove(version: number, payload: Buffer) {
  return {
    controller: CONTROLLERS.at(payload.readUInt32LE(0)),
    generator: GENERATORS.at(payload.readUInt32LE(4) + 1),
    asynchronous: version >= 10 && payload[COMMANDS.Move[2]] !== 0,
  };
}

/** The cut-off frequencies in Hz that SetFilters takes. The highest switches a filter off. */
export const FILTER_CUTOFF = { min: 1, off: 1000 } as const;

/** The stiffest springs the robot takes, in Nm/rad and N/m, and the softest Cartesian ones. */
export const MAX_JOINT_STIFFNESS = 14250;
export const CARTESIAN_STIFFNESS = { min: [10, 10, 10, 1, 1, 1], max: [3000, 3000, 3000, 300, 300, 300] } as const;
