import { inputError, listed, type Messages, type Note } from '../errors.js';
import { keyOf } from '../input/entry.js';
import { limitsOfLeader, mergeClaims, withLowerOfBoth, type AxisBounds, type Claim } from './bounds.js';
import { isSteered, matchCount, matchJoints, namesOf, type Matching } from './joint-names.js';
import { boundOf, type LimitSet, type Scaling } from './limit-set.js';
import { describeMatching, mergeJoints, type RobotJoint } from './roster.js';

/** An axis of the motion. */
export interface Axis {
  name: string;
  /** Unknown where the limits name no joints. */
  joint?: RobotJoint;
  /** Its place among the axes of the input, which is its place in a list of limits. */
  rank: number;
}

const inOrder = (axes: readonly Axis[]): string => listed(namesOf([...axes].sort((a, b) => a.rank - b.rank)));

/** A list without names has a value for each axis, in the order of the input. */
export function checkCount(origin: string, count: number, axes: readonly Axis[], note: Note): void {
  if (count !== axes.length)
    throw inputError(
      origin,
      `${count} values for ${axes.length} ${axes.length > 1 ? 'axes' : 'axis'} (${inOrder(axes)})`,
    );
  if (axes.some(({ rank }, dof) => rank !== dof))
    note(`the values of ${origin} are taken in the order of the columns: ${inOrder(axes)}`);
}

/** Everything that --limits and the flags give. */
export class MergedLimits {
  /** Fixed and mimic joints included. */
  readonly allJoints: readonly RobotJoint[];
  /** Those that can be planned. Empty where the limits name none. */
  readonly joints: readonly RobotJoint[];
  /** The sources that name the joints, or else all. */
  readonly origin: string;
  /** The number of axes, if the limits tell. */
  readonly count: number | undefined;
  /** Whether they are in radians and metres, and not in whatever unit the input has. */
  readonly isMetric: boolean;
  readonly isPreset: boolean;
  readonly urdfs: readonly LimitSet[];
  private keys?: Set<string>;
  /** The problems of a batch mostly have the same axes. */
  private last?: { axes: readonly Axis[]; bounds: readonly AxisBounds[] };

  constructor(
    readonly sets: readonly LimitSet[],
    private readonly scaling: Scaling,
    private readonly options: Messages & { wrap?: boolean },
  ) {
    const named = sets.filter(({ joints }) => joints);
    const counted = sets.find(({ count }) => count !== undefined);
    this.allJoints = mergeJoints(named, options.note);
    this.joints = this.allJoints.filter(isSteered);
    if (named.length > 0 && this.joints.length === 0) throw inputError(named[0].origin, 'there are no joints in it');
    this.origin = [
      ...new Set((named.length > 0 ? named : counted ? [counted] : sets).map(({ origin }) => origin)),
    ].join(' + ');
    this.count = named.length > 0 ? this.joints.length : counted?.count;
    this.isMetric = sets.some(({ kind }) => kind !== 'plain');
    this.isPreset = named.some(({ kind }) => kind === 'preset');
    this.urdfs = named.filter(({ kind }) => kind === 'urdf');
  }

  /** Whether any of the names stands for a joint. */
  knowsAny(names: readonly string[]): boolean {
    return matchCount(matchJoints(names, this.allJoints, this.isPreset)) > 0;
  }

  /** Whether a joint has this very name. */
  hasJoint(name: string): boolean {
    return (this.keys ??= new Set(namesOf(this.allJoints).map(keyOf))).has(keyOf(name));
  }

  /** The joint that each name stands for, if any. Says how it matched those that are spelt otherwise. */
  find(
    place: string,
    names: readonly string[],
    shown = names,
    note = this.options.note,
  ): { joints: (RobotJoint | undefined)[]; by: Matching['by'] } {
    const matching = matchJoints(names, this.allJoints, this.isPreset);
    const { indices, by, doubt } = matching;
    if (doubt)
      throw inputError(
        place,
        `in ${this.origin}, ${doubt}; choose with --columns, or give full names with --joints or in axisNames`,
      );
    if (by) note(`${place}: ${describeMatching(matching, shown, namesOf(this.allJoints))}`);
    return { joints: indices.map((index) => this.allJoints[index]), by };
  }

  /** The scaled limits of the given axes. */
  boundsOf(axes: readonly Axis[]): readonly AxisBounds[] {
    const isSame = (axis: Axis, dof: number): boolean => axis.joint === axes[dof].joint && axis.rank === axes[dof].rank;
    if (this.last?.axes.length !== axes.length || !this.last.axes.every(isSame))
      this.last = { axes, bounds: this.merge(axes) };
    return this.last.bounds;
  }

  private merge(axes: readonly Axis[]): AxisBounds[] {
    for (const set of this.sets) this.checkCoverage(set, axes);
    const unnamed = this.sets.filter(({ joints }) => !joints);
    const mimics = this.allJoints.filter(({ mimic }) => mimic);
    return axes.map(({ joint, rank }) => {
      const claims = unnamed.map((set): Claim => ({ limits: set.axis(rank), origin: set.origin }));
      const bounds = mergeClaims([...(joint ? this.claimsOf(joint, mimics) : []), ...claims], this.scaling);
      const wraps = bounds.wraps && joint?.motion !== 'slides' && this.options.wrap !== false;
      return withLowerOfBoth({ ...bounds, wraps });
    });
  }

  /** A joint's own limits, and those of the joints that mimic it. */
  private claimsOf(joint: RobotJoint, mimics: readonly RobotJoint[]): Claim[] {
    const claims = [...joint.entries].map(([set, at]): Claim => ({ limits: set.axis(at), origin: set.origin }));
    const own = mergeClaims(claims, {}).limits;
    for (const follower of mimics) {
      if (follower.mimic?.leader !== joint.name) continue;
      const others = mimics.filter((other) => other !== follower);
      for (const { limits, origin } of this.claimsOf(follower, others)) {
        const carried = limitsOfLeader(limits, follower.mimic);
        const lowest = Math.max(boundOf(own, 'minPosition'), boundOf(carried, 'minPosition'));
        const highest = Math.min(boundOf(own, 'maxPosition'), boundOf(carried, 'maxPosition'));
        // Many grippers give a joint that mimics backward the range of one that mimics forward.
        if (lowest >= highest) {
          this.options.note(
            `${origin}: the range of ${follower.name} leaves ${joint.name} no room, and is not applied`,
          );
          carried.minPosition = carried.maxPosition = carried.envelopes = undefined;
        }
        claims.push({ limits: carried, origin: `${origin} (${follower.name})` });
      }
    }
    return claims;
  }

  /** A limit that is meant for an axis must not miss it unseen. */
  private checkCoverage({ origin, joints, count }: LimitSet, axes: readonly Axis[]): void {
    if (count !== undefined) checkCount(origin, count, axes, this.options.note);
    if (!joints) return;
    const missed = axes.filter(({ joint }) => ![...(joint?.entries.keys() ?? [])].some((set) => set.origin === origin));
    if (missed.length === axes.length)
      this.options.warn(`${origin} has none of the joints ${inOrder(axes)}, so none of its limits apply`);
    else if (missed.length > 0) this.options.note(`${origin} has no joint ${listed(namesOf(missed))}`);
  }
}
