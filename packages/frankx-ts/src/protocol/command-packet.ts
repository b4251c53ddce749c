import { viewOf } from './frames.js';

const REALS_OFFSET = 8;
const VALID_ELBOW_OFFSET = 312;
const FINISHED_OFFSET = 313;
const TORQUES_OFFSET = 314;
/** From version 7 on. */
const TORQUES_FINISHED_OFFSET = 370;

/** One command datagram: its `bytes` and its fields. */
export class CommandPacket {
  readonly bytes: Buffer;
  /** The id of the state that this command answers. */
  messageId = NaN;
  private readonly reals = new Float64Array(38);
  readonly q_c = this.reals.subarray(0, 7);
  readonly dq_c = this.reals.subarray(7, 14);
  readonly O_T_EE_c = this.reals.subarray(14, 30);
  readonly O_dP_EE_c = this.reals.subarray(30, 36);
  readonly elbow_c = this.reals.subarray(36, 38);
  validElbow = false;
  finished = false;
  /** Without gravity and friction, which the robot adds. */
  readonly tau_J_d = new Float64Array(7);
  /** Ends a motion that has no generator. */
  torquesFinished = false;
  private readonly view: DataView;

  constructor(version: number) {
    this.bytes = Buffer.alloc(TORQUES_FINISHED_OFFSET + (version >= 7 ? 1 : 0));
    this.view = viewOf(this.bytes);
  }

  encode(): void {
    const { view, reals } = this;
    view.setUint32(0, this.messageId >>> 0, true);
    view.setUint32(4, Math.floor(this.messageId / 2 ** 32), true);
    for (let i = 0; i < reals.length; i++) view.setFloat64(REALS_OFFSET + 8 * i, reals[i], true);
    this.bytes[VALID_ELBOW_OFFSET] = this.validElbow ? 1 : 0;
    this.bytes[FINISHED_OFFSET] = this.finished ? 1 : 0;
    for (let i = 0; i < 7; i++) view.setFloat64(TORQUES_OFFSET + 8 * i, this.tau_J_d[i], true);
    if (this.bytes.length > TORQUES_FINISHED_OFFSET) this.bytes[TORQUES_FINISHED_OFFSET] = this.torquesFinished ? 1 : 0;
  }

  decode(): void {
    const { view, reals } = this;
    this.messageId = Number(view.getBigUint64(0, true));
    for (let i = 0; i < reals.length; i++) reals[i] = view.getFloat64(REALS_OFFSET + 8 * i, true);
    this.validElbow = this.bytes[VALID_ELBOW_OFFSET] !== 0;
    this.finished = this.bytes[FINISHED_OFFSET] !== 0;
    for (let i = 0; i < 7; i++) this.tau_J_d[i] = view.getFloat64(TORQUES_OFFSET + 8 * i, true);
    this.torquesFinished = (this.bytes.at(TORQUES_FINISHED_OFFSET) ?? 0) !== 0;
  }
}
