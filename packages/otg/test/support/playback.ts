import { Output, Player, type PlayerLimits, type PlayerOptions, type PlayerResult, type Trajectory } from '@typev/otg';
import { expect } from 'vitest';

/** What a player may pass a limit by where its plan is at it, with a little for rounding. */
const LEEWAY = 1 + 1.1e-7;

const entry = (values: PlayerLimits['maxJerk'], dof: number) => (typeof values === 'object' ? values[dof] : values);

/** The least and greatest velocity, acceleration and jerk of an axis. */
function boundsOf(limits: PlayerLimits, dof: number): number[][] {
  const [v, a, j] = [limits.maxVelocity, limits.maxAcceleration, limits.maxJerk].map(
    (values) => entry(values, dof) ?? Infinity,
  );
  return [
    [entry(limits.minVelocity, dof) ?? -v, v],
    [entry(limits.minAcceleration, dof) ?? -a, a],
    [-j, j],
  ];
}

export type Command = ReturnType<Output['toJSON']> & { step: number; speed: number };

/** The limits hold in the outputs, and in their positions' divided differences: each is a mean of a derivative. */
function limitFault(log: readonly Command[], limits: PlayerLimits, dof: number, longest: number): string | undefined {
  const moves = log.filter(({ step }) => step > 0);
  let values = moves.map(({ position }) => position[dof]);
  const size = moves.reduce(
    (most, { position, velocity, time }) =>
      Math.max(most, Math.abs(position[dof]) + Math.abs(velocity[dof]) * Math.min(time, longest)),
    0,
  );
  let noise = values.map(() => 8 * Number.EPSILON * size);
  for (const [order, [least, most]] of boundsOf(limits, dof).entries()) {
    const name = (['velocity', 'acceleration', 'jerk'] as const)[order];
    const keeps = (value: number, rounding: number) =>
      value >= least * LEEWAY - rounding && value <= most * LEEWAY + rounding;
    const meanStep = (n: number) =>
      moves.slice(n + 1, n + order + 2).reduce((sum, { step }) => sum + step, 0) / (order + 1);
    values = values.slice(1).map((value, n) => (value - values[n]) / meanStep(n));
    noise = noise.slice(1).map((value, n) => (value + noise[n]) / meanStep(n));
    if (!values.every((value, n) => keeps(value, noise[n])))
      return `the positions of axis ${dof} break the limit on ${name}`;
    if (!log.every((state) => Number.isFinite(state[name][dof]) && keeps(state[name][dof], 0)))
      return `the ${name} of axis ${dof} is beyond its limit`;
  }
  return undefined;
}

/** What is wrong with the commands, whose positions may carry the rounding of a time up to `longest`. */
export const limitFaults = (log: readonly Command[], limits: PlayerLimits, longest = Infinity): string[] =>
  log[0].position.flatMap((_, dof) => limitFault(log, limits, dof, longest) ?? []);

/** A player, and a record of all that it has commanded. */
export function playback(trajectory: Trajectory, limits: PlayerLimits, cycleTime: number, options?: PlayerOptions) {
  const player = new Player(trajectory, limits, cycleTime, options);
  const output = new Output(player.dofs);
  const log: Command[] = [];
  const cycle = (timeStep?: number): PlayerResult => {
    const result = player.update(output, timeStep);
    log.push({
      ...output.toJSON(),
      step: timeStep !== undefined && timeStep >= 0 ? timeStep : cycleTime,
      speed: player.actualSpeed,
    });
    return result;
  };
  /** Returns the results that came, each once. */
  const run = (speed: number, cycles: number, step = (): number | undefined => undefined): PlayerResult[] => {
    player.speed = speed;
    return [...new Set(Array.from({ length: cycles }, () => cycle(step())))];
  };
  /** Plays until the speed is reached or, with `toEnd`, the end. Returns the time that took. */
  const reach = (speed: number, toEnd = false): number => {
    player.speed = speed;
    for (let cycles = 1; cycles <= 50_000; cycles++) {
      if (cycle() === 'finished' || (!toEnd && player.actualSpeed === speed)) return cycles * cycleTime;
    }
    throw new Error(`stuck at the speed ${player.actualSpeed}`);
  };

  /** Plays for as long as the result is 'working', and returns the next. */
  const runOut = (speed: number): PlayerResult => {
    player.speed = speed;
    for (let cycles = 1; cycles <= 50_000; cycles++) {
      const result = cycle();
      if (result !== 'working') return result;
    }
    throw new Error(`stuck at the speed ${player.actualSpeed} and the time ${output.time}`);
  };

  function pathFault(): string | undefined {
    const [least, most] = options?.speedRange ?? [0, 1];
    for (const [n, { time, step, position }] of log.entries()) {
      const covered = time - (log[n - 1]?.time ?? options?.startTime ?? 0);
      if (!(time >= 0 && covered >= least * step * (1 + 1e-6) && covered <= most * step * (1 + 1e-6)))
        return `cycle ${n} leaves the range of speeds`;
      if (time <= trajectory.duration && trajectory.at(time).position.some((planned, dof) => planned !== position[dof]))
        return `cycle ${n} is off the curve`;
    }
    return undefined;
  }

  const expectSound = () => expect([pathFault(), ...limitFaults(log, limits)].filter(Boolean)).toEqual([]);
  return { player, output, log, cycle, run, reach, runOut, expectSound };
}
