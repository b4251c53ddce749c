export const LIMITS = ['maxVelocity', 'maxAcceleration', 'maxJerk'] as const;
export const STATES = [
  'currentPosition',
  'currentVelocity',
  'currentAcceleration',
  'targetPosition',
  'targetVelocity',
  'targetAcceleration',
] as const;

/** The random choices from which a warm-up makes up its inputs. */
export interface Draws {
  /** Uniform in (0, 1). */
  random: () => number;
  /** Uniform in (−1, 1). */
  signed: () => number;
  pick: <T>(...values: T[]) => T;
}

/** The same draws in every run, by Park and Miller's generator. */
export function seededDraws(): Draws {
  let seed = 1;
  const random = (): number => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  return { random, signed: () => 2 * random() - 1, pick: (...values) => values[Math.floor(random() * values.length)] };
}

/** The limits that a rehearsed loop starts with. */
export function drawLoopLimits(pick: Draws['pick']): Record<(typeof LIMITS)[number], number> {
  return {
    maxVelocity: pick(0.3, 1, 2),
    maxAcceleration: pick(0.5, 3, 3, Infinity),
    maxJerk: pick(1, 1, 1, 30, 30, Infinity, pick(0, 30)),
  };
}
