import { FRAMES, type Frame } from '../actions.js';
import { JOINTS } from '../../model.js';

/** Three translations, then three rotations. */
export const TOOL_AXES = 6;

/** What a target counts from. Its index here stands in the settings. */
export const ORIGINS: readonly (Frame | undefined)[] = [undefined, ...FRAMES];

/** Where each single number stands. */
export const SETTING = {
  /** These change with every target, also with one that repeats the last. */
  jointTargets: 0,
  poseTargets: 1,
  /** 1 if the joints' target is an offset, and for the pose an index of ORIGINS. */
  jointsAreRelative: 2,
  poseOrigin: 3,
  /** Seconds for which the caller may be silent. */
  timeout: 4,
  /** 1 if the motion is to end on its target. */
  isLast: 5,
} as const;
const SINGLES = 6;
const SPRING_FIELDS = 5;

/** The gains of a spring on each of several axes. */
export class SpringSettings {
  readonly stiffness = this.field(0);
  /** The damping is the first of these, plus the second times the critical one. */
  readonly damping = this.field(1);
  readonly dampingRatio = this.field(2);
  /** A force or torque that is added, and 1 where that replaces the spring. */
  readonly push = this.field(3);
  readonly onlyPushes = this.field(4);

  constructor(private readonly values: Float64Array) {}

  private field(index: number): Float64Array {
    const axes = this.values.length / SPRING_FIELDS;
    return this.values.subarray(index * axes, (index + 1) * axes);
  }
}

/** All that a caller may change while an impedance motion runs, as it lies in the shared slot. */
export class ImpedanceSettings {
  private readonly values = new Float64Array(SINGLES + JOINTS + 16 + SPRING_FIELDS * (JOINTS + TOOL_AXES));
  private used = 0;
  readonly bytes = new Uint8Array(this.values.buffer);
  readonly singles = this.next(SINGLES);
  /** In a Cartesian motion, the joints' target and spring act in the null space. */
  readonly q = this.next(JOINTS);
  readonly joints = new SpringSettings(this.next(SPRING_FIELDS * JOINTS));
  readonly pose = this.next(16);
  readonly tool = new SpringSettings(this.next(SPRING_FIELDS * TOOL_AXES));

  private next(length: number): Float64Array {
    return this.values.subarray(this.used, (this.used += length));
  }
}
