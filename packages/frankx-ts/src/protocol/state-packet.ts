import { ERROR_FLAGS } from './flags.js';
import { viewOf } from './frames.js';

/** The state's real-valued fields under the robot's own names, in the order of the wire, with their lengths. */
export const STATE_FIELDS = {
  O_T_EE: 16,
  O_T_EE_d: 16,
  F_T_EE: 16,
  EE_T_K: 16,
  F_T_NE: 16,
  NE_T_EE: 16,
  m_ee: 1,
  I_ee: 9,
  F_x_Cee: 3,
  m_load: 1,
  I_load: 9,
  F_x_Cload: 3,
  elbow: 2,
  elbow_d: 2,
  tau_J: 7,
  tau_J_d: 7,
  dtau_J: 7,
  q: 7,
  q_d: 7,
  dq: 7,
  dq_d: 7,
  ddq_d: 7,
  joint_contact: 7,
  cartesian_contact: 6,
  joint_collision: 7,
  cartesian_collision: 6,
  tau_ext_hat_filtered: 7,
  O_F_ext_hat_K: 6,
  K_F_ext_hat_K: 6,
  O_dP_EE_d: 6,
  O_ddP_O: 3,
  elbow_c: 2,
  delbow_c: 2,
  ddelbow_c: 2,
  O_T_EE_c: 16,
  O_dP_EE_c: 6,
  O_ddP_EE_c: 6,
  theta: 7,
  dtheta: 7,
  accelerometer_top: 18,
  accelerometer_bottom: 18,
} as const;

export type StateField = keyof typeof STATE_FIELDS;

export const ROBOT_MODES = ['other', 'idle', 'move', 'guiding', 'reflex', 'userStopped', 'recovering'] as const;
/** What the robot is doing, as it reports in every state. */
export type RobotMode = (typeof ROBOT_MODES)[number];

const ID_BYTES = 8;
const FLAGS = ERROR_FLAGS.length;

/** One state datagram: its `bytes` and, after `decode()` or before `encode()`, its fields. */
export class StatePacket {
  readonly bytes: Uint8Array;
  readonly fields: Readonly<Record<StateField, Float64Array>>;
  /** Views into `bytes`, one byte per flag. */
  readonly errors: Uint8Array;
  readonly reflexReason: Uint8Array;
  /** The robot's clock in milliseconds. */
  messageId = NaN;
  successRate = NaN;
  generatorMode = 0;
  controllerMode = 0;
  robotMode = 0;

  private readonly view: DataView;
  private readonly reals: Float64Array;
  private readonly singlePrecision: boolean;
  private readonly realCount: number;
  private readonly modesOffset: number;
  private readonly robotModeOffset: number;

  constructor(version: number) {
    const lengths = Object.entries(STATE_FIELDS);
    this.reals = new Float64Array(lengths.reduce((sum, [, length]) => sum + length, 0));
    let end = 0;
    const views = lengths.map(([name, length]) => [name, this.reals.subarray(end, (end += length))]);
    this.fields = Object.fromEntries(views) as Record<StateField, Float64Array>;

    // Version 10 halves the reals and adds the accelerometers.
    this.singlePrecision = version >= 10;
    const realBytes = this.singlePrecision ? 4 : 8;
    this.realCount = this.singlePrecision ? end : end - 2 * STATE_FIELDS.accelerometer_top;
    this.modesOffset = ID_BYTES + realBytes * this.realCount;
    const flagsOffset = this.modesOffset + 2;
    this.robotModeOffset = flagsOffset + 2 * FLAGS;
    this.bytes = new Uint8Array(this.robotModeOffset + 1 + realBytes);
    this.view = viewOf(this.bytes);
    this.errors = this.bytes.subarray(flagsOffset, flagsOffset + FLAGS);
    this.reflexReason = this.bytes.subarray(flagsOffset + FLAGS, this.robotModeOffset);
    this.decode();
  }

  get mode(): RobotMode {
    return ROBOT_MODES[this.robotMode] ?? 'other';
  }

  decode(): void {
    const { view, reals, bytes, realCount, singlePrecision } = this;
    this.messageId = view.getUint32(0, true) + 2 ** 32 * view.getUint32(4, true);
    for (let i = 0; i < realCount; i++) {
      reals[i] = singlePrecision ? view.getFloat32(ID_BYTES + 4 * i, true) : view.getFloat64(ID_BYTES + 8 * i, true);
    }
    this.generatorMode = bytes[this.modesOffset];
    this.controllerMode = bytes[this.modesOffset + 1];
    this.robotMode = bytes[this.robotModeOffset];
    const rateOffset = this.robotModeOffset + 1;
    this.successRate = singlePrecision ? view.getFloat32(rateOffset, true) : view.getFloat64(rateOffset, true);
  }

  encode(): void {
    const { view, reals, bytes, realCount, singlePrecision } = this;
    view.setUint32(0, this.messageId >>> 0, true);
    view.setUint32(4, Math.floor(this.messageId / 2 ** 32), true);
    for (let i = 0; i < realCount; i++) {
      if (singlePrecision) view.setFloat32(ID_BYTES + 4 * i, reals[i], true);
      else view.setFloat64(ID_BYTES + 8 * i, reals[i], true);
    }
    bytes[this.modesOffset] = this.generatorMode;
    bytes[this.modesOffset + 1] = this.controllerMode;
    bytes[this.robotModeOffset] = this.robotMode;
    if (singlePrecision) view.setFloat32(this.robotModeOffset + 1, this.successRate, true);
    else view.setFloat64(this.robotModeOffset + 1, this.successRate, true);
  }
}

/** Whether the datagram `a` has a higher message id than `b`. */
export function isNewer(a: Uint8Array, b: Uint8Array): boolean {
  for (let i = ID_BYTES - 1; i >= 0; i--) {
    if (a[i] !== b[i]) return a[i] > b[i];
  }
  return false;
}
