import { keyOf } from './entry.js';
import type { LimitSet } from './limit-set.js';

const NUMBERED_JOINT = /^(?:.*joint|j|q|a|axis)(\d)$/;

/**
 * For each name, the index of the joint of `set` that it stands for, or -1. Letter case, spaces and underscores do
 * not count. A preset's joints also go by their numbers, as in q1 or "Joint 1"; from 0 where there is a q0.
 */
export function matchJoints(names: readonly string[], set: LimitSet): number[] {
  const keys = names.map(keyOf);
  const joints = new Map(set.names?.map((name, index) => [keyOf(name), index]));
  const byName = keys.map((key) => joints.get(key) ?? -1);
  if (set.kind !== 'preset' || byName.some((index) => index >= 0)) return byName;
  const numbers = keys.map((key) => (key.includes('finger') ? NaN : Number(NUMBERED_JOINT.exec(key)?.[1])));
  const first = numbers.includes(0) ? 0 : 1;
  return numbers.map((number) => (number - first < joints.size ? number - first : -1));
}

/** Names for a message. */
export function listed(names: readonly string[]): string {
  return names.length > 12 ? `${names.slice(0, 12).join(', ')} and ${names.length - 12} more` : names.join(', ');
}

export function defaultNames(count: number): string[] {
  return Array.from({ length: count }, (_, dof) => `axis${dof}`);
}
