import { Output } from '../loop/output.js';
import { plan } from '../plan.js';
import { Player } from '../playing/player.js';
import type { PlayerLimits } from '../playing/player-settings.js';
import type { StreamPlan } from '../playing/stream-plan.js';
import { StreamPlayer } from '../playing/stream-player.js';
import type { Trajectory } from '../trajectory/trajectory.js';
import { chance, pick, random, signed } from './draws.js';

const DOFS = 2;
const SCENES = 800;
const CYCLES = 120;

const drawLimits = (): PlayerLimits => ({
  maxVelocity: pick(1, 2),
  minVelocity: pick(undefined, -0.5),
  maxAcceleration: pick(3, 3, 10, Infinity),
  maxJerk: pick(10, 10, 300, Infinity),
});

const slow = (): number[] => [pick(0, 0, 0.3 * signed()), pick(0, 0, 0.3 * signed())];

/** One update, now and then with another speed, an odd time step, or the second output, which has the wrong axes. */
function rehearseCycle(player: Player | StreamPlayer, [output, other]: Output[], turnsKnob: boolean): void {
  if (turnsKnob || chance(0.05))
    player.speed = pick(0, 0, 1, 1, random(), pick(1 - Number.EPSILON, NaN), pick(-1, 2), 2 * signed());
  if (chance(0.9)) player.update(output);
  else
    player.update(pick(output, output, output, other), player.cycleTime * pick(0, 0.3, 1.2, 4, 4, 100 * random(), -1));
}

function rehearsePlayer(outputs: Output[]): void {
  const limits = { ...drawLimits(), maxDeceleration: pick(undefined, undefined, 1, 20) };
  const trajectory = plan({
    ...limits,
    currentPosition: [signed(), pick(0, signed())],
    currentVelocity: slow(),
    targetPosition: 0,
    targetVelocity: slow(),
    targetAcceleration: limits.maxJerk === Infinity ? 0 : slow(),
  });
  const cycleTime = trajectory.duration / pick(5, 50, 50, 500) || 1;
  const wide = { speedRange: [-2, 2], startTime: pick(undefined, random() * trajectory.duration) } as const;
  const roomy = { ...limits, maxVelocity: 3, maxAcceleration: pick(20, Infinity) };
  const player = chance(0.6)
    ? new Player(trajectory, limits, cycleTime)
    : new Player(trajectory, limits.maxAcceleration === Infinity ? limits : pick(limits, roomy), cycleTime, wide);
  for (let cycle = 0; cycle < CYCLES; cycle++) rehearseCycle(player, outputs, cycle === 0);
}

function streamPlan(move: Trajectory, start: number, limits: PlayerLimits, firstPoint: number): StreamPlan {
  const { duration } = move;
  const segments = move.profiles.map((profile) => {
    const rows = [...profile.segments(), profile.read(profile.count)];
    return Float64Array.from(
      rows.flatMap((row) => [row.duration, row.position, row.velocity, row.acceleration, row.jerk]),
    );
  });
  const pointTimes = Float64Array.of(0.1, 0.11, 0.12, 0.5, 1).map((share) => share * duration);
  return { start, duration, segments, limits, firstPoint, pointTimes, values: [start], isLast: chance(0.1) };
}

function rehearseStream(outputs: Output[]): void {
  const limits = drawLimits();
  const player = new StreamPlayer([0, 0], {}, pick(0.005, 0.05, 0.05));
  let [start, move] = [0, plan({ ...limits, currentPosition: [0, 0], targetPosition: 0 })];
  for (let cycle = 0; cycle < CYCLES; cycle++) {
    if (chance(0.1)) {
      const { earliest, passed } = player.answer();
      const end = start + move.duration;
      const next = Math.max(start, pick(earliest, end));
      const { position, velocity, acceleration } = move.at(next === end ? move.duration : next - start);
      const state = { currentPosition: position, currentVelocity: velocity, currentAcceleration: acceleration };
      [start, move] = [next, plan({ ...limits, ...state, targetPosition: [0.3 * signed(), pick(0, 0.3 * signed())] })];
      player.answer(streamPlan(move, start, limits, passed + 1));
    }
    rehearseCycle(player, outputs, false);
  }
}

/** Rehearses `Player` and `StreamPlayer`. */
export function warmUpPlaying(): void {
  const outputs = [new Output(DOFS), new Output(DOFS + 1)];
  for (let scene = 0; scene < SCENES; scene++) {
    rehearsePlayer(outputs);
    if (scene % 3 === 0) rehearseStream(outputs);
  }
}
