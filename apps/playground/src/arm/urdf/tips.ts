import { moves, type Joint } from '../robot.js';

const FINGER_NAME = /finger|jaw|gripper|claw|knuckle|thumb/i;
const TOOL_NAME = /tcp|tool|grasp|effector|(^|_)ee(_|$)|gripper/i;

/**
 * The links that some joint moves, from the root outward, and the likeliest tool among them. That is at the end of the
 * longest arm, and not on a finger. `joints` are a tree, and go from its root outward.
 */
export function tipsOf(joints: readonly Joint[]): { tips: string[]; likeliest: string } {
  // By link: the most joints that move on a way down from it, and how many of its branches have any.
  const below = new Map<string, { depth: number; branches: number }>();
  const depthFrom = (joint: Joint): number => Number(moves(joint)) + (below.get(joint.child)?.depth ?? 0);
  for (const joint of [...joints].reverse()) {
    const [{ depth = 0, branches = 0 } = {}, own] = [below.get(joint.parent), depthFrom(joint)];
    below.set(joint.parent, { depth: Math.max(depth, own), branches: branches + Math.sign(own) });
  }

  // By link: how many joints move it, whether it is part of a finger, and how far it is from the last of those joints.
  const above = new Map<string, { depth: number; isFinger: boolean; lever: number }>();
  for (const joint of joints) {
    const { depth = 0, isFinger = false, lever = 0 } = above.get(joint.parent) ?? {};
    const isBranch = (below.get(joint.parent)?.branches ?? 0) > 1 && depthFrom(joint) > 0;
    const isNamed = moves(joint) && depthFrom(joint) === 1 && FINGER_NAME.test(joint.name);
    above.set(joint.child, {
      depth: depth + Number(moves(joint)),
      isFinger: isFinger || (depthFrom(joint) <= depth && (isBranch || isNamed)),
      lever: moves(joint) ? 0 : lever + Math.hypot(...joint.origin.slice(12, 15)),
    });
  }

  const moved = [...above].filter(([, { depth }]) => depth > 0);
  const ranked = moved.map(([name, { depth, isFinger, lever }]) => ({
    name,
    rank: [Number(!isFinger), depth, Number(TOOL_NAME.test(name)), lever, Number(!below.has(name))],
  }));
  ranked.sort((first, second) => second.rank.map((value, at) => value - first.rank[at]).find(Boolean) ?? 0);
  return { tips: moved.map(([name]) => name), likeliest: ranked[0]?.name };
}
