// What the main thread hands to the control loop: plain data, with every choice that needs time already made.
import type { Transform } from '@typev/arm/core';
import type { SamplingOptions } from '@typev/otg';
import { MAX_MISSED_CYCLES } from '../model.js';

/** Shares of the planning limits. */
export interface Factors {
  velocity: number;
  acceleration: number;
  jerk: number;
}

export const FULL_DYNAMICS: Factors = { velocity: 1, acceleration: 1, jerk: 1 };

export function multiplyFactors(a: Factors, b: Factors): Factors {
  return { velocity: a.velocity * b.velocity, acceleration: a.acceleration * b.acceleration, jerk: a.jerk * b.jerk };
}

/** The axes in which an offset or a twist is given. */
export type Frame = 'base' | 'endEffector';
export const FRAMES: readonly Frame[] = ['base', 'endEffector'];

export interface JointAction {
  kind: 'joint';
  target: Float64Array;
  relative: boolean;
  factors: Factors;
}

export interface JointVelocityAction {
  kind: 'jointVelocity';
  velocity: Float64Array;
  /** Seconds at that velocity, before the stop. */
  hold: number;
  factors: Factors;
}

interface CartesianBase {
  /** From the end effector to the frame that is moved. */
  tool: Transform;
  /** For the Cartesian limits, lowered until the joints can follow; and for the joints, in a change of speed. */
  factors: Factors;
  jointFactors: Factors;
  /** The motion is given up when a joint passes this share of its planning velocity. */
  speedGuard: number;
}

export interface CartesianTarget {
  pose: Transform;
  /** NaN keeps the elbow where it is. */
  elbow: number;
  relative: Frame | undefined;
}

export interface CartesianAction extends CartesianBase {
  kind: 'cartesian';
  target: CartesianTarget;
  /** Whether a path that is given up may be planned again from rest. An offset may not: it would count from there. */
  retryFromRest: boolean;
  /** The least and then the greatest velocity along the base's x, y and z. */
  directionalLimits: Float64Array | undefined;
}

export interface CartesianVelocityAction extends CartesianBase {
  kind: 'cartesianVelocity';
  /** A twist and the elbow's velocity. */
  velocity: Float64Array;
  frame: Frame;
  hold: number;
}

export type ToolAction = CartesianAction | CartesianVelocityAction;

export interface TrackingAction {
  kind: 'tracking';
  /** A SharedSlot that holds a TrackingTarget. */
  targets: SharedArrayBuffer;
  /** The slot's count before this run: that target is an old one. */
  since: number;
  sampling: SamplingOptions;
  factors: Factors;
}

/** Joint positions for every cycle, computed ahead. */
export interface TableAction {
  kind: 'table';
  /** Rows of seven, beginning TABLE_LEAD cycles before the start. */
  rows: Float64Array;
  /** The robot's clock in cycles at the start, if that was in motion; NaN if the table may start at any time. */
  startClock: number;
  /** For a table that continues a `run` of the loop: the cycle of that at which it starts. See `Playing`. */
  splice: { run: number; from: number } | undefined;
  /** The way of the tool, on which a stop stays. */
  course: 'line' | 'curve';
  factors: Factors;
}

export const TABLE_LEAD = 2;
/** For so many cycles a table repeats the motion that it continues, so that no gap can skip the way in. */
export const SPLICE_WINDOW = MAX_MISSED_CYCLES;

/** Comes to rest, on the path of the motion before if it can. */
export interface StopAction {
  kind: 'stop';
  /** Seconds at rest after that. */
  hold: number;
  factors: Factors;
}

/** Springs toward a target, under torque control. */
export interface ImpedanceAction {
  kind: 'impedance';
  space: 'joint' | 'cartesian';
  /** A SharedSlot that holds the ImpedanceSettings. */
  settings: SharedArrayBuffer;
  /** For a Cartesian spring: from the end effector to the frame that it holds, and the axes in which it acts. */
  tool: Transform;
  frame: Frame;
  /** Of the end effector, in m/s. */
  maxSpeed: number;
  /** Seconds after which it ends on its target. */
  duration: number;
  factors: Factors;
}

/** Stops, so that the main thread can plan the motion from rest. */
export interface ReplanAction {
  kind: 'replan';
}

/** The actions that move the arm, and can start from any state within one cycle. */
export type MovingAction = JointAction | JointVelocityAction | ToolAction | TrackingAction;
export type Action = MovingAction | TableAction | StopAction | ImpedanceAction | ReplanAction;

export function isCartesian(action: Action): action is ToolAction {
  return action.kind === 'cartesian' || action.kind === 'cartesianVelocity';
}

/** The action with lower limits. */
export function scaleAction<A extends JointAction | ToolAction>(action: A, scale: Factors): A {
  const limits = action.kind === 'cartesian' && action.directionalLimits?.map((limit) => limit * scale.velocity);
  return { ...action, factors: multiplyFactors(action.factors, scale), ...(limits && { directionalLimits: limits }) };
}

/** A stop has more jerk than any plan, or it could not end a plan's own braking before that swings through zero. */
const STOP_JERK = 2;

export function stopAction(hold = 0, acceleration = 1): StopAction {
  return { kind: 'stop', hold, factors: { velocity: 1, acceleration, jerk: STOP_JERK } };
}

export const STOP = /* @__PURE__ */ stopAction();

/**
 * A motion and its reactions are a list of steps, which runs from the first. Reactions only lead to later steps, so
 * the last step that ran tells which of them fired.
 */
export interface Step {
  action: Action;
  /** The first whose condition holds switches to the step at that index. */
  reactions: { condition: Float64Array; step: number }[];
}

export interface Outcome {
  status: 'finished' | 'replaced' | 'stopped' | 'replan';
  step: number;
  cycles: number;
  /** Whether the loop slowed the motion for the tool's sake. */
  slowed: boolean;
}
