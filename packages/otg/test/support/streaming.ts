import {
  Output,
  plan,
  StreamPlayer,
  type PlayerLimits,
  type Problem,
  type StreamPlan,
  type Trajectory,
} from '@typev/otg';
import { expect } from 'vitest';
import { limitFaults, type Command } from './playback.js';

/** A move as a plan that has no points. */
export function planOf(move: Trajectory, start: number, limits: PlayerLimits): StreamPlan {
  const segments = move.profiles.map((profile) => {
    const rows = [...profile.segments(), profile.read(profile.count)];
    return Float64Array.from(
      rows.flatMap((row) => [row.duration, row.position, row.velocity, row.acceleration, row.jerk]),
    );
  });
  const points = { firstPoint: 1, pointTimes: new Float64Array(0), values: [] };
  return { start, duration: move.duration, segments, limits, ...points, isLast: false };
}

/** A stream player, a planner for it that moves to one target at a time, and a record of all commands. */
export function streaming(
  position: number[],
  limits: PlayerLimits,
  cycleTime: number,
  own: PlayerLimits = {},
  options = {},
) {
  const player = new StreamPlayer(position, own, cycleTime, options);
  const output = new Output(player.dofs);
  const log: Command[] = [];
  const moves = [{ start: 0, move: plan({ ...limits, currentPosition: position, targetPosition: position }) }];
  const end = () => moves.at(-1)!.start + moves.at(-1)!.move.duration;
  const plannedAt = (time: number) => {
    const { start, move } = moves.findLast((held) => held.start <= time)!;
    return move.at(time >= start + move.duration ? move.duration : time - start);
  };

  /** The plan from the state at `start` to a target, and its move. */
  function draft(targetPosition: number[], start = end(), fields: Partial<Problem> = {}) {
    const {
      position: currentPosition,
      velocity: currentVelocity,
      acceleration: currentAcceleration,
    } = plannedAt(start);
    const move = plan({ ...limits, currentPosition, currentVelocity, currentAcceleration, targetPosition, ...fields });
    return { move, plan: planOf(move, start, limits) };
  }
  function send(target: number[], start = end(), fields: Partial<StreamPlan> = {}) {
    const { move, plan: next } = draft(target, start);
    const report = player.answer(structuredClone({ ...next, ...fields }));
    while (report.isTaken && moves.length > 0 && moves.at(-1)!.start >= start) moves.pop();
    if (report.isTaken) moves.push({ start, move });
    return report;
  }
  function cycle(timeStep?: number) {
    const result = player.update(output, timeStep);
    log.push({ ...output.toJSON(), step: timeStep ?? cycleTime, speed: player.actualSpeed });
    return result;
  }
  /** Returns the results that came, each once. */
  function run(speed: number, cycles: number) {
    player.speed = speed;
    return [...new Set(Array.from({ length: cycles }, () => cycle()))];
  }
  /** Returns the first result that is not 'working'. */
  function runOut(speed = 1) {
    player.speed = speed;
    for (let cycles = 0; cycles < 100_000; cycles++) {
      const result = cycle();
      if (result !== 'working') return result;
    }
    throw new Error(`stuck at the speed ${player.actualSpeed}`);
  }
  function expectSound(kept = limits, longest = Infinity) {
    const size = log.reduce((most, command) => Math.max(most, ...command.position.map(Math.abs)), 0);
    const strays = ({ time, position: actual }: Command) =>
      plannedAt(time).position.some((planned, dof) => !(Math.abs(planned - actual[dof]) <= 1e-8 * size));
    expect(log.findIndex(strays)).toBe(-1);
    expect(log.findIndex(({ time }, n) => time < log[n - 1]?.time)).toBe(-1);
    expect(limitFaults(log, kept, longest)).toEqual([]);
  }
  return { player, output, log, end, draft, send, cycle, run, runOut, expectSound };
}
