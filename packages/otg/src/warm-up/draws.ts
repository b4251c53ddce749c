import type { Input } from '../problem/input.js';
import { FIELDS } from '../problem/packed-problem.js';
import type { Problem } from '../problem/problem.js';

export const LIMITS = ['maxVelocity', 'maxAcceleration', 'maxJerk'] as const;
/** The fields of the current state and of the target. */
export const STATES = /* @__PURE__ */ FIELDS.slice(0, 6);

// The random choices from which a warm-up makes up its inputs.
let seed = 1;

/** Makes the draws the same in every run. */
export function restartDraws(): void {
  seed = 1;
}

/** Uniform in (0, 1), by Park and Miller's generator. */
export function random(): number {
  seed = (seed * 48271) % 2147483647;
  return seed / 2147483647;
}

/** Uniform in (−1, 1). */
export const signed = (): number => 2 * random() - 1;
export const chance = (share: number): boolean => random() < share;
export const pick = <T>(...values: T[]): T => values[Math.floor(random() * values.length)];

/** Puts the states of all axes in proportion to the first one's: exactly, or but for a joystick's rounding. */
export function alignStates(input: Input): void {
  const error = pick(0, 1e-7, 0.01);
  for (let dof = 1; dof < input.dofs; dof++) {
    const ratio = signed();
    for (const field of STATES) input[field][dof] = ratio * input[field][0] * (1 + error * signed());
  }
}

/** What a rehearsed loop of two axes starts with, but for its states. */
export const drawLoop = (): Problem => ({
  currentPosition: [0, 0],
  maxVelocity: pick(0.3, 1, 2),
  maxAcceleration: pick(0.5, 3, 3, Infinity),
  maxJerk: pick(1, 1, 1, 30, 30, Infinity, pick(0, 30)),
  maxDeceleration: chance(0.75) ? undefined : pick(0.2, 8, 8, pick(0, Infinity, NaN)),
  enabled: [true, pick(true, true, true, false)],
  controlInterface: pick('position', 'position', 'velocity'),
});
