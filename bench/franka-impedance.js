// The random impedance motions of franka-soak.js.
import { CartesianImpedanceMotion, JointImpedanceMotion } from '@typev/frankx-ts';

/** In radians: how near stiff springs must bring the joints to their last target. */
const TOLERANCE = 0.002;
/** Radians by which the springs keep a joint inside the range of targets. */
const WALL = 0.08;

/**
 * Draws a motion whose gains, targets and forces go up to the greatest that it takes. `change` draws another of them.
 * `stiffen` gives the joints stiff springs and a last target. The tool's springs owe none: near a singularity they are
 * weak, and a joint at the end of its range can hold them off it.
 */
export function drawImpedance(robot, { isJoint, dynamics, uniform, near }) {
  const { kinematics, limits } = robot;
  const pick = (...choices) => choices[Math.floor(uniform(0, choices.length))];
  const upTo = (most) => pick(0, most, most * uniform(0, 1) ** 3);
  const within = (most) => uniform(-most, most) * pick(0.1, 1);
  const toTarget = (q) => (isJoint ? q : kinematics.forward(q));
  const gains = () =>
    isJoint
      ? {
          stiffness: pick(
            upTo(2000),
            limits.maxPosition.map(() => upTo(2000)),
          ),
          damping: pick('critical', upTo(30)),
        }
      : {
          stiffness: { translation: upTo(3000), rotation: upTo(300) },
          damping: pick('critical', { translation: upTo(500), rotation: upTo(20) }),
          nullSpace: { stiffness: upTo(200) },
        };

  const first = near(robot.state.q);
  const options = { dynamics, target: toTarget(first), timeout: Infinity, ...gains() };
  const motion = isJoint ? new JointImpedanceMotion(options) : new CartesianImpedanceMotion(options);
  const push = () =>
    isJoint
      ? motion.setTorque([78, 78, 78, 78, 10, 10, 10].map(within))
      : motion.setForce({ [pick('x', 'y', 'z')]: within(150), torqueZ: pick(undefined, within(12)) });
  const change = () =>
    pick(
      push,
      () => motion.setGains(gains()),
      () => motion.setTarget(toTarget(near(robot.state.q))),
    )();

  if (!isJoint) return { kind: 'cartesianImpedance', motion, first, change, error: () => 0 };

  let last;
  const stiffen = () => {
    const inside = (angle, i) => Math.min(Math.max(angle, limits.minPosition[i] + WALL), limits.maxPosition[i] - WALL);
    last = near(robot.state.q, 0.1).map(inside);
    motion.setTarget(last);
    motion.setTorque(last.map(() => 0));
    motion.setGains({ stiffness: 600, damping: 'critical' });
  };
  const error = (q) => Math.max(...q.map((angle, i) => Math.abs(angle - last[i])));
  return { kind: 'jointImpedance', motion, first, change, stiffen, error, tolerance: TOLERANCE };
}
