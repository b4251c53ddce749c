import { salvageJoints, type UrdfElement } from '@typev/arm/urdf';
import { frankaError, type FrankaError } from '../errors.js';
import { FLANGE_OFFSET, JOINT_ORIGINS } from '../geometry/franka-arm.js';
import { LINK_MASSES, TORQUE_LIMITS } from '../geometry/masses.js';
import type { RobotModel } from '../model.js';

/** Metres by which a joint may sit elsewhere than in our kinematics. A calibration moves it by far less. */
const ORIGIN_TOLERANCE = 0.01;

function writeInertial([mass, x, y, z, ...inertia]: number[]): string {
  const entries = ['xx', 'xy', 'xz', 'yy', 'yz', 'zz'].map((axes, k) => `i${axes}="${inertia[k]}"`);
  return `<inertial><origin xyz="${x} ${y} ${z}"/><mass value="${mass}"/><inertia ${entries.join(' ')}/></inertial>`;
}

/** The arm's kinematics, masses and limits, for GetRobotModel. libfranka looks the flange up as `link8`. */
export function writeUrdf({ name, jointNames, joints, speedEnvelope }: RobotModel): string {
  const inertials = ['', ...LINK_MASSES[name].map(writeInertial), ''];
  const link = (i: number) => `<link name="link${i}">${inertials[i]}</link>`;
  const between = (i: number) => `<parent link="link${i}"/><child link="link${i + 1}"/>`;
  const revolute = JOINT_ORIGINS.map(({ position, quarters }, i) =>
    [
      `<joint name="${jointNames[i]}" type="revolute">${between(i)}`,
      `<origin xyz="${position.join(' ')}" rpy="${(quarters * Math.PI) / 2} 0 0"/><axis xyz="0 0 1"/>`,
      `<limit lower="${joints.minPosition[i]}" upper="${joints.maxPosition[i]}"`,
      `velocity="${joints.maxVelocity[i]}" effort="${TORQUE_LIMITS[i]}"/>`,
      `<position_based_velocity_limits velocity_offset="${speedEnvelope?.offset[i]}"`,
      `deceleration_limit="${speedEnvelope?.deceleration[i]}"/></joint>${link(i + 1)}`,
    ].join('\n'),
  );
  const flange = `<joint name="${name}_joint8" type="fixed">${between(7)}<origin xyz="0 0 ${FLANGE_OFFSET}"/></joint>`;
  return ['<?xml version="1.0"?>', `<robot name="${name}">`, link(0), ...revolute, flange, link(8), '</robot>'].join(
    '\n',
  );
}

/** Other Franka devices speak the arm's protocol, so the FR3's tables are no substitute for a description. */
export function unusableUrdf(reason: string): FrankaError {
  const hint = 'Only the Panda and the FR3 are supported. A simulator without a URDF needs a protocolVersion below 10';
  return frankaError('protocol', `The robot's URDF cannot be used: ${reason}. ${hint}`);
}

/** Of the first element of a tag that has it. */
function attribute(joint: UrdfElement, tag: string, name: string): string | undefined {
  return joint.descendants(tag).flatMap((element) => element.attribute(name) ?? [])[0];
}

/** The one element that describes a joint of the arm, if that sits where the FR3 has it. */
function findJoint(elements: UrdfElement[], joint: number): UrdfElement {
  const label = `joint${joint + 1}`;
  const { position } = JOINT_ORIGINS[joint];
  const found = elements.filter((element) => {
    const name = element.attribute('name');
    return name?.endsWith(label) && !name.includes('finger') && element.descendants('limit').length > 0;
  });
  if (found.length !== 1) throw unusableUrdf(`it has ${found.length} joints named ${label} with a limit, not 1`);
  const origin = attribute(found[0], 'origin', 'xyz');
  const offsets =
    origin
      ?.trim()
      .split(/\s+/)
      .map((text, i) => Number(text) - position[i]) ?? [];
  if (!(Math.hypot(...offsets) <= ORIGIN_TOLERANCE)) {
    throw unusableUrdf(`${label} sits at '${origin}', where an FR3 has '${position.join(' ')}'`);
  }
  return found[0];
}

/** `model` with the position and speed limits of the robot's own URDF. Throws unless that describes such an arm. */
export function withUrdfLimits(model: RobotModel, urdf: string): RobotModel {
  const elements = salvageJoints(urdf);
  const joints = model.jointNames.map((_, joint) => findJoint(elements, joint));
  const column = (tag: string, name: string, accepts: (value: number, joint: number) => boolean) =>
    joints.map((element, joint) => {
      const text = attribute(element, tag, name)?.trim();
      const value = text ? Number(text) : NaN;
      if (Number.isFinite(value) && accepts(value, joint)) return value;
      throw unusableUrdf(`${name} in the ${tag} of joint${joint + 1} is ${text ? `'${text}'` : 'missing'}`);
    });
  const lower = column('limit', 'lower', () => true);
  const upper = column('limit', 'upper', (value, joint) => value > lower[joint]);
  const maxVelocity = column('limit', 'velocity', (value) => value > 0);
  const offset = column('position_based_velocity_limits', 'velocity_offset', (value) => value >= 0);
  const deceleration = column('position_based_velocity_limits', 'deceleration_limit', (value) => value > 0);
  return {
    ...model,
    joints: { ...model.joints, minPosition: lower, maxPosition: upper, maxVelocity },
    speedEnvelope: { lower, upper, deceleration, offset },
  };
}
