import { Output } from '../loop/output.js';
import { plan } from '../plan.js';
import { Player } from '../playing/player.js';
import { chance, pick, random, signed } from './draws.js';

const DOFS = 2;
const SCENES = 600;
const CYCLES = 120;

/** Rehearses `Player`. */
export function warmUpPlaying(): void {
  const output = new Output(DOFS);
  const other = new Output(DOFS + 1);
  for (let scene = 0; scene < SCENES; scene++) {
    const limits = {
      maxVelocity: pick(1, 2),
      maxAcceleration: pick(3, 3, 10, Infinity),
      maxJerk: pick(10, 10, 300, Infinity),
    };
    const slow = (): number[] => [pick(0, 0, 0.3 * signed()), pick(0, 0, 0.3 * signed())];
    const trajectory = plan({
      ...limits,
      currentPosition: [signed(), pick(0, signed())],
      currentVelocity: slow(),
      targetPosition: 0,
      targetVelocity: slow(),
      targetAcceleration: limits.maxJerk < Infinity ? slow() : 0,
    });
    const cycleTime = trajectory.duration / pick(5, 50, 50, 500) || 1;
    const player = new Player(trajectory, limits, cycleTime);
    for (let cycle = 0; cycle < CYCLES; cycle++) {
      if (cycle === 0 || chance(0.05)) player.speed = pick(0, 0, 1, 1, random(), pick(1 - Number.EPSILON, NaN));
      if (chance(0.9)) player.update(output);
      else player.update(pick(output, output, output, other), cycleTime * pick(0, 0.3, 1.2, 4, 4, 100 * random(), -1));
    }
  }
}
