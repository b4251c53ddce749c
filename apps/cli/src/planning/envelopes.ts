// The planners take limits that do not depend on the position. So a joint that would be too fast near an end of its
// range gets a lower velocity limit toward that end, and the motion is planned again.
import { rounded, type Messages } from '../errors.js';
import type { Job, Result } from '../job.js';
import { heldTo, type AxisBounds } from '../limits/bounds.js';
import { excessOver, type Excess } from '../limits/envelope.js';
import { boundOf, type Envelope } from '../limits/limit-set.js';

/** Each round caps the speed at what is allowed where braking met the envelope. One or two are the rule. */
const MOST_ROUNDS = 8;
/** A cap is this share of that, so that a new plan which brakes a little later still keeps the envelope. */
const MARGIN = 0.98;
const SIDES = [
  { field: 'minVelocity', direction: -1, end: 'lower' },
  { field: 'maxVelocity', direction: 1, end: 'upper' },
] as const;

type Breach = Excess & (typeof SIDES)[number] & { dof: number; envelope: Envelope };

function breachesOf({ bounds, trajectory }: Result): Breach[] {
  return bounds.flatMap(({ envelopes }, dof) =>
    envelopes.flatMap((envelope) =>
      SIDES.flatMap((side) => {
        const excess = excessOver(envelope, trajectory, dof, side.direction);
        return excess ? { ...excess, ...side, dof, envelope } : [];
      }),
    ),
  );
}

/** Undefined if no breach can be mended that way. */
function capped(job: Job, breaches: readonly Breach[]): Job | undefined {
  const bounds = job.bounds.map((own): AxisBounds => {
    const limits = { ...own.limits, minVelocity: boundOf(own.limits, 'minVelocity') };
    return { ...own, limits, origins: { ...own.origins } };
  });
  const mended = breaches.filter(
    ({ envelope, least, dof, field }) =>
      envelope.isApplied && least > 0 && least < Math.abs(boundOf(job.problem, field, dof)),
  );
  for (const { dof, field, direction, least, envelope } of mended) {
    const { limits, origins } = bounds[dof];
    origins.minVelocity ??= origins.maxVelocity;
    limits[field] = direction * Math.min(MARGIN * least, Math.abs(boundOf(limits, field)));
    origins[field] = envelope.origin;
  }
  return mended.length > 0 ? { ...job, bounds, problem: heldTo(bounds, job.problem) } : undefined;
}

/** Solves a job so that it keeps the envelopes that are applied, and warns of each that it passes. */
export function withinEnvelopes(given: Job, solve: (job: Job) => Result, { note, warn }: Messages): Result {
  let result = solve(given);
  let breaches = breachesOf(result);
  for (let round = 0, job = capped(given, breaches); job && round < MOST_ROUNDS; round++, job = capped(job, breaches)) {
    result = solve(job);
    breaches = breachesOf(result);
  }
  result.bounds.forEach(({ limits, origins }, dof) => {
    for (const { field, end } of SIDES) {
      if (boundOf(limits, field) === boundOf(given.bounds[dof].limits, field)) continue;
      note(
        `${origins[field]}: the speed of ${given.axisNames[dof]} toward its ${end} end ` +
          `is held to ${rounded(Math.abs(boundOf(limits, field)))}`,
      );
    }
  });
  for (const { dof, end, speed, allowed, envelope } of breaches) {
    const cause = `${given.axisNames[dof]} nears its ${end} end at ${rounded(speed)}`;
    const limit = `where only ${rounded(allowed)} is allowed`;
    warn(`${envelope.origin}: ${cause}, ${limit}; keep farther from that end, or lower the velocity`);
  }
  return result;
}
