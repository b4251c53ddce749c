// The path as it is given: lines and arcs, on each of which the tool turns evenly.
import { invalidInput } from '@typev/otg';
import { Arc } from '@typev/waypoints';
import type { Pose } from '../geometry/pose.js';
import {
  crossOf,
  dotOf,
  inverseOf,
  product,
  quaternionOf,
  turned,
  turnOf,
  type Turn,
  type Vector,
} from '../geometry/quaternion.js';
import type { Goal, ToolPath } from './read.js';
import type { ToolSpace } from './space.js';

/** The way to one pose. */
export interface Stretch {
  /** Rising parameters, from its start to its end. Between two of them it is smooth, and has at most one bend. */
  breaks: readonly number[];
  at(parameter: number): ArrayLike<number>;
  /** After a start in motion: how far the joints have coasted by then. Spare ones do that as far as the tool allows. */
  coast?(parameter: number): number[];
}

/** In rad: the most that the arc and the tool turn between two breaks. */
const BEND = Math.PI / 4;
const NO_TURN: Turn = { axis: [0, 0, 1], angle: 0 };
/** Within this many radians of a half turn, a rounded pose does not tell which way round is meant. */
const HALF_TURN_ROUNDING = 1e-3;
/** Points that are this share of the arm's size off a line lie on it, as far as single precision can tell. */
const ON_LINE = 1e-6;

/** How an arc turns what it carries. The chords of its halves meet at half that angle. */
function sweepOf(arc: Arc): Turn {
  const [first, middle, last] = [0, 0.5, 1].map((share) => Array.from(arc.at(share)));
  const [before, after] = [middle.map((x, k) => x - first[k]), last.map((x, k) => x - middle[k])];
  const axis = crossOf(before, after);
  return { axis, angle: 2 * Math.atan2(Math.hypot(...axis), dotOf(before, after)) };
}

/** The least turn that takes the z axis of one orientation onto that of another. */
function swing(from: Vector, to: Vector): Turn {
  const [z, wanted] = [from, to].map((quaternion) => turned(quaternion, [0, 0, 1]));
  const axis = crossOf(z, wanted);
  const sine = Math.hypot(...axis);
  return { axis: sine > 1e-12 ? axis : turned(from, [1, 0, 0]), angle: Math.atan2(sine, dotOf(z, wanted)) };
}

/** The shorter way round. Where both are as long, it is the way of the arc. */
function turnBetween(from: Vector, to: Vector, sweep: Turn): Turn {
  const { axis, angle } = turnOf(product(to, inverseOf(from)));
  const isOtherWay = sweep.angle > 0 && angle > Math.PI - HALF_TURN_ROUNDING && dotOf(axis, sweep.axis) < 0;
  return { axis, angle: isOtherWay ? angle - 2 * Math.PI : angle };
}

function arcTo(space: ToolSpace, from: Vector, { via, position }: Goal, index: number): Arc | undefined {
  if (!via) return undefined;
  const [first, middle, last] = [from, via, position].map((place) => Float64Array.from(place));
  const arc = Arc.through(first, middle, last, ON_LINE * space.lever);
  if (arc) return arc;
  const reason = 'no arc leads through it: it is in line with the two ends, or they are the same';
  throw invalidInput(`poses[${index}].via`, via, `${reason}. A full circle takes two arcs`);
}

export function stretchesOf({ space, start, goals, progress }: ToolPath, pose: Pose): Stretch[] {
  let last = { position: pose.position, quaternion: pose.quaternion, joints: space.led.map((dof) => start[dof]) };
  return goals.map((goal, index) => {
    progress.tick();
    const from = last;
    const joints = space.led.map((dof, k) => goal.joints.get(dof) ?? from.joints[k]);
    const arc = arcTo(space, from.position, goal, index);
    const sweep = arc ? sweepOf(arc) : NO_TURN;
    const carried = goal.turnsWithArc ? sweep : NO_TURN;
    // The tool makes its own turn first, and the arc carries the result.
    const wanted = goal.quaternion && product(inverseOf(quaternionOf(carried)), goal.quaternion);
    const own = !wanted
      ? NO_TURN
      : space.orientation === 'axis'
        ? swing(from.quaternion, wanted)
        : turnBetween(from.quaternion, wanted, sweep);
    const quaternionAt = (share: number): number[] =>
      product(quaternionOf(carried, share), product(quaternionOf(own, share), from.quaternion));
    last = { position: goal.position, quaternion: quaternionAt(1), joints };

    const at = (share: number): number[] => {
      const between = (first: Vector, end: Vector): Vector =>
        share === 1 ? end : first.map((x, k) => x + share * (end[k] - x));
      const position = arc && share < 1 ? arc.at(share) : between(from.position, goal.position);
      return space.coordinatesOf(position, quaternionAt(share), between(from.joints, joints));
    };
    const parts = Math.ceil((sweep.angle + Math.abs(own.angle)) / BEND) || 1;
    return { breaks: Array.from({ length: parts + 1 }, (_, k) => k / parts), at };
  });
}
