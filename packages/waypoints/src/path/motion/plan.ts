import type { Passage } from './passage.js';

/** The passages of a leg, which are made on demand, and their duration. */
export interface Plan {
  duration: number;
  passages: () => Iterable<Passage>;
}

export const faster = <T extends Plan | undefined>(plan: T, other: Plan | undefined): T | Plan =>
  other && !(plan && plan.duration <= other.duration) ? other : plan;

/** Undefined if any is. */
export function joined(plans: readonly (Plan | undefined)[]): Plan | undefined {
  if (!plans.every((plan) => plan !== undefined)) return undefined;
  return {
    duration: plans.reduce((sum, { duration }) => sum + duration, 0),
    *passages() {
      for (const plan of plans) yield* plan.passages();
    },
  };
}
