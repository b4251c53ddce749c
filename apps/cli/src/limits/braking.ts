// Only `plan` keeps a limit on braking apart from that on speeding up. So a job is read with the lower of the two for
// both, which is safe for every planner, and a single move takes them apart again.
import type { Problem } from '@typev/otg';
import { NO_BRAKING_LIMIT } from '@typev/profiles';
import { inputError, rounded, type Note } from '../errors.js';
import type { Job } from '../job.js';
import { brakingOf, heldTo, mergeClaims, withLowerOfBoth, type AxisBounds, type Claim } from './bounds.js';
import { boundOf, type StatedLimits } from './limit-set.js';

type Braked = Pick<Job, 'problem' | 'stated' | 'bounds' | 'axisNames' | 'placeOf'>;

/** What a problem itself says of speeding up and braking, for each axis. */
function ownClaims({ stated = {}, axisNames, placeOf }: Braked): Claim[] {
  const { maxDeceleration: given } = stated;
  const origin = placeOf('maxDeceleration');
  const values = typeof given === 'number' ? axisNames.map(() => given) : given && Array.from(given);
  if (values && (values.length !== axisNames.length || !values.every((value) => value >= 0)))
    throw inputError(origin, `maxDeceleration must be 0 or more: one number, or a list of ${axisNames.length}`);
  const note = `${origin}: the lower maxDeceleration also limits the acceleration`;
  return axisNames.map((_, dof) => {
    const limits: StatedLimits = {
      maxAcceleration: boundOf(stated, 'maxAcceleration', dof),
      minAcceleration: boundOf(stated, 'minAcceleration', dof),
      deceleration: values && { limit: values[dof], note },
    };
    return { limits, origin };
  });
}

function withLowerLimit<Given extends Braked>(job: Given, own: readonly Claim[], note: Note): Given {
  const { maxDeceleration, ...problem }: Problem = job.problem;
  const apart = [...job.bounds.flatMap(({ ofMove }) => ofMove ?? []), ...own.map((claim) => mergeClaims([claim], {}))];
  for (const { braking, limits } of apart) {
    if (!braking) continue;
    const speedingUp = boundOf(limits, 'maxAcceleration');
    if (braking.stated < speedingUp) note(braking.note);
    else if (braking.limit > speedingUp)
      note(
        `${braking.origin}: only a single move can brake harder than it speeds up, so the lower limit holds for both`,
      );
  }
  if (maxDeceleration === undefined) return job;
  // A section may have a higher limit on acceleration than its problem, so only the deceleration holds it.
  const outer = own.map(({ limits: { deceleration }, origin }) =>
    withLowerOfBoth(mergeClaims([{ limits: { deceleration }, origin }], {})),
  );
  return { ...job, problem: heldTo(outer, problem) };
}

function withBothLimits<Given extends Braked>(job: Given, own: readonly Claim[], note: Note): Given {
  const bounds = job.bounds.map((axis, dof): AxisBounds => {
    const { ofMove = axis, braking } = axis;
    const speedingUp = Math.min(boundOf(ofMove.limits, 'maxAcceleration'), boundOf(own[dof].limits, 'maxAcceleration'));
    if (!braking || braking.stated === Infinity || speedingUp < Infinity) return ofMove;
    // Otherwise the velocity would jump.
    note(braking.note);
    return axis;
  });
  const maxDeceleration = bounds.map(({ limits, braking }, dof) => {
    const signed = [limits, own[dof].limits].some(
      (one) => boundOf(one, 'maxAcceleration') !== -boundOf(one, 'minAcceleration'),
    );
    // An axis that has none keeps its own limit for each direction.
    if (signed && !braking && !own[dof].limits.deceleration) return NO_BRAKING_LIMIT;
    const limit = Math.min(braking?.limit ?? brakingOf(limits), brakingOf(own[dof].limits));
    const stated = Math.min(braking?.stated ?? Infinity, own[dof].limits.deceleration?.limit ?? Infinity);
    if (limit < stated && stated < Infinity)
      note(
        `${job.axisNames[dof]} brakes with at most ${rounded(limit)}, not ${rounded(stated)}, since a limit on ` +
          `acceleration also holds for braking unless its own source has one on deceleration`,
      );
    return limit;
  });
  const { maxAcceleration, minAcceleration } = job.stated ?? {};
  const problem = heldTo(bounds, { ...job.problem, maxAcceleration, minAcceleration });
  return { ...job, bounds, problem: { ...problem, maxDeceleration } };
}

/** A job for `plan` if it `isMove`, with a `maxDeceleration` where there is one, or else for the other planners. */
export function withBraking<Given extends Braked>(job: Given, isMove: boolean, note: Note): Given {
  if (job.stated?.maxDeceleration === undefined && !job.bounds.some(({ braking }) => braking)) return job;
  return (isMove ? withBothLimits : withLowerLimit)(job, ownClaims(job), note);
}
