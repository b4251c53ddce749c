export const LIMITS = ['maxVelocity', 'maxAcceleration', 'maxJerk'] as const;
export const STATES = ['currentPosition', 'currentVelocity', 'currentAcceleration', 'targetPosition', 'targetVelocity', 'targetAcceleration'] as const;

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
