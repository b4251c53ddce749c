/**
 * Motion of many axes to a target: planning, the control loop, pausing and tracking.
 *
 * Import it from `typev` or `typev/otg`. As a single package it is `@typev/otg`.
 *
 * @module otg
 */
export type { Segment } from '@typev/profiles';
export { planDurations, type Batch } from './batch.js';
export { invalidInput, OtgError, type ErrorCode, type ErrorDetails, type Result } from './errors.js';
export { axisValue, checkFields, checkMagnitude, checkPoint, isList } from './problem/arguments.js';
export { Input } from './problem/input.js';
export { axisLimits, LIMIT_FIELDS, type AxisLimits, type LimitField } from './problem/limits.js';
export type { LoopOptions } from './loop/options.js';
export { Otg } from './loop/otg.js';
export { Output } from './loop/output.js';
export { plan } from './plan.js';
export { Player, type PlayerResult } from './playing/player.js';
export type { PlayerOptions } from './playing/player-options.js';
export type { PlayedProblem, PlayerLimits } from './playing/player-settings.js';
export type { StreamPlan, StreamReport } from './playing/stream-plan.js';
export { StreamPlayer, type StreamResult } from './playing/stream-player.js';
export { PositionLimitError } from './position-limits/excursion.js';
export {
  MAX_DOFS,
  type ControlInterface,
  type DurationDiscretization,
  type Problem,
  type Synchronization,
  type Values,
} from './problem/problem.js';
export type { Peak, Peaks } from './trajectory/peaks.js';
export type { Limit, LimitChange, TimedLimits } from './trajectory/timed-limits.js';
export { State } from './trajectory/state.js';
export { SampledSignal, type SamplingOptions } from './tracking/sampled-signal.js';
export { track, type SignalSample, type TrackingProblem } from './tracking/track.js';
export { Tracker } from './tracking/tracker.js';
export { Trajectory, type PositionExtrema } from './trajectory/trajectory.js';
export type { TrajectoryJson } from './trajectory/trajectory-json.js';
export { warmUp } from './warm-up/warm-up.js';
