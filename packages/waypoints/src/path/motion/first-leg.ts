import { lengthOf } from '../../shared/capsule.js';
import { isAlike, type Chord } from '../corridor/simplify.js';
import { nodeAt, type Start } from '../problem/polyline.js';
import { afterLeadIn, leadInOn } from './lead-in.js';
import type { LegSearch } from './leg-search.js';
import { joined, type Plan } from './plan.js';
import { StartError } from './start-error.js';

/** A start is tried again with twice the spans; and with four times, if at least this share of it could be held. */
const NEARLY = 0.7;
/** Within this share of the room round a vertex, a start may count as past it. */
const NEAR = 0.8;

/** Leaves out the first chords while a start is within the tolerance of their end, as in a corner that is cut. */
function ahead({ path, reversals }: LegSearch, chords: readonly Chord[], start: Start): readonly Chord[] {
  const { demands, rounding } = path;
  const first = chords.findIndex(({ to, error }, k) => {
    const [own, next] = [demands[to], chords[k + 1]];
    if (!next || own.reach < Infinity || !isAlike(own, demands[next.to]) || reversals.has(to)) return true;
    const distance = lengthOf(nodeAt(path, to).map((value, dof) => value - start.position[dof]));
    return distance > NEAR * (own.tolerance - Math.max(error, next.error) - 2 * rounding);
  });
  const { from, to } = chords[first];
  return first === 0 ? chords : [{ ...chords[first], start: { ...start, from, to } }, ...chords.slice(first + 1)];
}

function ledIn(search: LegSearch, [first, ...others]: readonly Chord[]): Plan | undefined {
  const leadIn = leadInOn(search.path, search.planning, first);
  const { share } = search;
  const plan = leadIn && search.searched([{ ...first, start: leadIn.end }, ...others], 1, 1);
  // That was a share of another state.
  search.share = share;
  if (!plan) return undefined;
  const [head, ...tail] = plan.passages();
  const passages = [afterLeadIn(leadIn, head), ...tail];
  return { duration: plan.duration + passages[0].duration - head.duration, passages: () => passages };
}

/** The leg that begins in motion. Throws if none is found. */
export function firstLeg(search: LegSearch, given: readonly Chord[], start: Start): Plan {
  const { path, straight, effort } = search;
  if (effort === 0 && straight.canStopOn(given[0])) return search.fastest(given);
  // An earlier plan has shown which chord its state is on, and has other states to offer if this one fails.
  const isUsers = start.to === undefined;
  const chords = isUsers && !path.keepsShape ? ahead(search, given, start) : given;
  const [first, ...others] = chords;
  const canStop = straight.canStopOn(first);
  let plan = search.searched(chords, 1, 2 ** Math.max(0, effort - 1)) ?? ledIn(search, chords);
  if (isUsers && !canStop) {
    plan ??= search.searched(chords, 2, 2);
    if (search.share > NEARLY) plan ??= search.searched(chords, 4, 4);
  }
  if (canStop && others.length > 0) plan ??= joined([search.fastest([first]), search.fastest(others)]);
  plan = search.stoppingUnless(plan, chords);
  if (plan) return plan;
  throw new StartError(search.hasRoom(first.to) ? search.share : straight.shareOn(first));
}
