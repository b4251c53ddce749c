import type { Limit } from '@typev/otg';
import { PathTrajectory } from '@typev/waypoints';
import { percent, seconds } from '../numbers.js';
import { isOneMove, type Plan } from '../plan.js';

const RATES = ['velocity', 'acceleration', 'jerk'] as const;
const INSTANTS = 1000;
/** A motion that is found by a search comes close to its limits, but does not touch them. */
const NEAR_LIMIT = 0.97;
const LEAST_SHARE = 0.02;
const MOST_NAMES = 3;
const MOST_TIMES = 20;
const ROUNDING = 1e-9;

const listed = (words: readonly string[]): string =>
  words.length > 1 ? `${words.slice(0, -1).join(', ')} and ${words.at(-1)}` : words.join('');

/** Whether a value has reached this share of its limit, at times that only grow. */
function limitWatch(limits: readonly Limit[], share: number): (time: number, value: number) => boolean {
  let index = 0;
  return (time, value) => {
    while (limits[index].to <= time) index++;
    const { min, max } = limits[index];
    return (max > 0 && value >= share * max) || (min < 0 && value <= share * min);
  };
}

/** For which share of the time each kind of limit holds the axes back. Of several at once, the lowest order counts. */
function limitShares(plan: Plan, dofs: readonly number[]): { words: string; share: number }[] {
  const { trajectory, names } = plan;
  const atLimit = isOneMove(plan) ? 1 - ROUNDING : NEAR_LIMIT;
  // A single move of an arm only shows these two, and does not keep them.
  const { torques, toolSpeed }: Partial<Plan> = isOneMove(plan) ? {} : plan;
  const kinds = torques ? (['torque', ...RATES] as const) : RATES;
  const watches = dofs
    .map((dof) => ({ ...trajectory.limits(dof), torque: torques?.limits(dof) ?? [] }))
    .map((own) => kinds.map((kind) => limitWatch(own[kind], atLimit)));
  const isAtFeedRate =
    trajectory instanceof PathTrajectory && limitWatch(toolSpeed?.limits ?? trajectory.speedLimits(), atLimit);
  const feedAxes = trajectory instanceof PathTrajectory ? trajectory.feedAxes : [];
  const rates = kinds.map(() => ({ count: 0, axes: new Set<number>() }));
  let atFeedRate = 0;
  for (let instant = 0; instant < INSTANTS; instant++) {
    const state = trajectory.at(trajectory.duration * ((instant + 0.5) / INSTANTS));
    const speed = toolSpeed?.at(state.time) ?? Math.hypot(...feedAxes.map((dof) => state.velocity[dof]));
    if (isAtFeedRate && isAtFeedRate(state.time, speed)) {
      atFeedRate++;
      continue;
    }
    for (const [order, rate] of kinds.entries()) {
      const values = rate === 'torque' ? (torques?.at(state.time) ?? []) : state[rate];
      const held = dofs.filter((dof, at) => watches[at][order](state.time, values[dof]));
      if (held.length === 0) continue;
      rates[order].count++;
      for (const dof of held) rates[order].axes.add(dof);
      break;
    }
  }
  const whose = (axes: Set<number>): string => {
    const named = dofs.filter((dof) => axes.has(dof)).map((dof) => names[dof]);
    return dofs.length === 1 ? '' : ` (${named.length > MOST_NAMES ? `${named.length} axes` : named.join(', ')})`;
  };
  return [
    { words: toolSpeed ? "the tool's speed" : 'the feed rate', count: atFeedRate },
    ...rates.map(({ count, axes }, order) => ({ words: kinds[order] + whose(axes), count })),
  ]
    .map(({ words, count }) => ({ words, share: count / INSTANTS }))
    .filter(({ share }) => share >= LEAST_SHARE)
    .sort((first, second) => second.share - first.share);
}

function byLimits(plan: Plan, dofs: readonly number[]): string {
  const parts = limitShares(plan, dofs).map(
    ({ words, share }, index) => `${words} for ${percent(share)}${index === 0 ? ' of the time' : ''}`,
  );
  return parts.length > 0 ? `Limited by ${listed(parts)}.` : 'No axis stays at a limit for long.';
}

/** A move from one state to another: one axis, or the problem itself, sets its duration. */
function explainMove(plan: Plan): string {
  const { trajectory, names, problem } = plan;
  const { duration, limitingAxis: axis } = trajectory;
  const isNow = (time: number): boolean => Math.abs(time - duration) <= ROUNDING * duration;
  if (isNow(problem?.minimumDuration ?? 0)) return 'The minimum duration sets it; the axes could arrive sooner.';
  if (axis === undefined) return 'It is rounded up to a whole number of cycles, or so that the axes arrive together.';
  const blocked = trajectory.blockedIntervals(axis).find(([, end]) => isNow(end));
  if (blocked) {
    const interval = `between ${seconds(blocked[0])} and ${seconds(blocked[1])}`;
    const outcome = 'so the motion lasts to the end of that blocked interval';
    return `${names[axis]} cannot arrive at any time ${interval}, ${outcome}.`;
  }
  const keeps = problem?.controlInterface === 'velocity' ? 'The velocity keeps' : 'The axes keep';
  if (trajectory.phaseSynchronized) return `${keeps} to a straight line. ${byLimits(plan, [...names.keys()])}`;
  const slowest = names.length > 1 ? `${names[axis]} is the slowest axis. ` : '';
  const brake = trajectory.brakes(axis) ? ' It first brakes, to get back within its limits.' : '';
  return slowest + byLimits(plan, [axis]) + brake;
}

/** What limits the duration, in plain words. */
export function explain(plan: Plan): string {
  if (plan.trajectory.duration === 0) return 'The axes are at their target already.';
  return isOneMove(plan) ? explainMove(plan) : byLimits(plan, [...plan.names.keys()]);
}

/** The facts for those who know the paper. */
export function details(plan: Plan, dofs: readonly number[]): string[] {
  const { trajectory, names, problem, waypointTimes = [] } = plan;
  const lines = [`Duration: ${seconds(trajectory.duration, 7)}`];
  if (waypointTimes.length > 0) {
    const times = waypointTimes.slice(0, MOST_TIMES).map((time) => time.toFixed(3));
    lines.push(`Passes waypoints at ${times.join(', ')}${waypointTimes.length > MOST_TIMES ? ', …' : ''} s`);
  }
  if (!isOneMove(plan)) return lines;
  if (problem?.synchronization === 'phase' && !trajectory.phaseSynchronized)
    lines.push('No straight line fits this start and target, so the axes only arrive together');
  const profiles = dofs.map((dof) => {
    const facts = [trajectory.profileType(dof), trajectory.brakes(dof) && 'brakes first'];
    return `Profile of ${names[dof]}: ${facts.filter(Boolean).join(', ')}`;
  });
  return [...lines, ...profiles];
}
