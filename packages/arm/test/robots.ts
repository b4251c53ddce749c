// Made-up robots for the tests.
import { Pose, type JointDescription, type RobotDescription } from '../src/index.js';

export type Random = (min?: number, max?: number) => number;

export function seeded(seed: number): Random {
  let state = Math.imul(seed, 0x9e3779b9) || 1;
  return (min = 0, max = 1) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return min + ((state >>> 0) / 2 ** 32) * (max - min);
  };
}

export const draws = (random: Random, count: number, size = 1) =>
  Array.from({ length: count }, () => random(-size, size));

/** One chain from l0 on, with the joints j1, j2 and so on. */
export function serial(joints: Partial<JointDescription>[]): RobotDescription {
  return {
    links: Array.from({ length: joints.length + 1 }, (_, k) => ({ name: `l${k}` })),
    joints: joints.map((own, k) => ({
      name: `j${k + 1}`,
      type: 'revolute',
      parent: `l${k}`,
      child: `l${k + 1}`,
      ...own,
    })),
  };
}

const [X, Y, Z] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** The first joints of an upright arm, which is singular at 0. Six make an industrial one, and seven add a roll. */
export function upright(dofs: number, size = 1, range = 2.8): RobotDescription {
  const rows: [number[], number][] = [
    [Z, 0.3],
    [Y, 0.1],
    [Y, 0.45],
    [Z, 0.2],
    [Y, 0.2],
    [Z, 0.08],
    [X, 0.05],
  ];
  const limits = { minPosition: -range, maxPosition: range };
  const joints = rows
    .slice(0, dofs)
    .map(([axis, length]) => ({ axis, limits, origin: Pose.fromTranslation([0, 0, size * length]) }));
  return serial([...joints, { type: 'fixed', origin: Pose.fromTranslation([0, 0, size * 0.1]) }]);
}

/** Two joints that turn without end, a lift, and a wrist. */
export function scara(size = 1): RobotDescription {
  const origin = Pose.fromTranslation([0.3 * size, 0, 0]);
  return serial([
    { type: 'continuous', axis: Z },
    { type: 'continuous', axis: Z, origin },
    { type: 'prismatic', axis: [0, 0, -1], origin, limits: { minPosition: 0, maxPosition: 0.2 * size } },
    { axis: Z, limits: { minPosition: -7, maxPosition: 7 } },
  ]);
}

export function randomInertial(random: Random) {
  // The sum of three rods is a tensor that a body can have.
  const rods = [0, 1, 2].map(() => draws(random, 3, 0.2));
  const entry = (i: number, j: number) =>
    rods.reduce((sum, r) => sum + (i === j ? Math.hypot(...r) ** 2 : 0) - r[i] * r[j], 0);
  const inertia = Array.from({ length: 9 }, (_, k) => entry(Math.floor(k / 3), k % 3));
  return { mass: random(0.5, 4), centerOfMass: draws(random, 3, 0.2), inertia };
}

export const randomPose = (random: Random) => Pose.fromRotationVector(draws(random, 3, 0.4), draws(random, 3, 2));

/** A crooked tree with every kind of joint. Its tip is l7; j8 and j9 are on a branch, and j5 and j9 mimic. */
export function tree(random: Random): RobotDescription {
  const kinds: Partial<JointDescription>[] = [
    {},
    { type: 'prismatic' },
    { type: 'fixed' },
    { type: 'continuous', axis: [0, 0, -2] },
    { mimic: { joint: 'j1', multiplier: -0.7, offset: 0.2 } },
    {},
    { type: 'fixed' },
    { parent: 'l2' },
    { type: 'prismatic', mimic: { joint: 'j5', multiplier: 0.3, offset: -0.1 } },
  ];
  const { links, joints } = serial(
    kinds.map((kind) => ({ axis: draws(random, 3), origin: randomPose(random), ...kind })),
  );
  return {
    links: links.map((link) => (link.name === 'l4' ? link : { ...link, inertial: randomInertial(random) })),
    joints: [...joints].reverse(),
  };
}

/** The pose of every link, straight from the description. A joint without a position is at 0. */
export function posesOf({ joints }: RobotDescription, positions: Record<string, number>): (link: string) => Pose {
  const positionOf = ({ name, mimic }: JointDescription): number =>
    mimic
      ? mimic.multiplier * positionOf(joints.find((other) => other.name === mimic.joint)) + mimic.offset
      : (positions[name] ?? 0);
  return function poseOf(link) {
    const joint = joints.find(({ child }) => child === link);
    if (!joint) return Pose.identity();
    const axis = Array.from(joint.axis ?? X);
    const way = axis.map((x) => (joint.type === 'fixed' ? 0 : (x * positionOf(joint)) / Math.hypot(...axis)));
    const motion = joint.type === 'prismatic' ? Pose.fromTranslation(way) : Pose.fromRotationVector([0, 0, 0], way);
    return poseOf(joint.parent)
      .multiply(joint.origin ?? Pose.identity())
      .multiply(motion);
  };
}

/** A pendulum with a slide and two fingers, listed from the tip to the base. Each element has a line of its own. */
export const CRANE = `<?xml version="1.0"?>
<robot name="crane">
<joint name="twin" type="prismatic"><parent link="hand"/><child link="right"/><axis xyz="0 1 0"/>
<limit lower="-0.03" upper="0" velocity="0.1" effort="5"/><mimic joint="grip" multiplier="-1"/></joint>
<joint name="grip" type="prismatic"><parent link="hand"/><child link="left"/><axis xyz="0 1 0"/>
<limit lower="0" upper="0.04" velocity="0.2" effort="5"/></joint>
<joint name="mount" type="fixed"><parent link="rod"/><child link="hand"/><axis xyz="0 0 0"/>
<origin xyz="0.1 0 0" rpy="0.1 0.2 0.3"/></joint>
<joint name="reach" type="prismatic"><parent link="boom"/><child link="rod"/><origin xyz="0.5 0 0"/>
<limit lower="0" upper="0.4" velocity="0" effort="0"/></joint>
<joint name="luff" type="revolute"><parent link="tower"/><child link="boom"/><axis xyz="0 -1 0"/>
<limit lower="-1" upper="1.5" velocity="2" effort="80" drake:acceleration="7"/>
<safety_controller soft_lower_limit="-2" soft_upper_limit="1.4" k_position="10"/>
<dynamics damping="0.5" friction="2"/></joint>
<joint name="slew" type="continuous"><parent link="base"/><child link="tower"/><axis xyz="0 0 1"/>
<origin xyz="0 0 1"/><limit lower="0" upper="0" velocity="3" effort="40"/></joint>
<link name="base"/><link name="tower"><inertial/></link>
<link name="boom"><inertial>
<origin xyz="0.25 0 0" rpy="0 1.5707963267948966 0"/>
<mass value="4"/>
<inertia ixx="0.3" ixy="0" ixz="0" iyy="0.2" iyz="0" izz="0"/></inertial></link>
<link name="rod"/><link name="hand"/><link name="left"/><link name="right"/>
<transmission name="drive"><joint name="luff"><hardwareInterface>Effort</hardwareInterface></joint></transmission>
</robot>
`;
