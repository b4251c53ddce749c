import type { Planning } from '../constraints/constraint.js';
import { movesAloneAt } from '../corridor/senses.js';
import type { Polyline } from '../problem/polyline.js';
import { firstLeg } from './first-leg.js';
import { LegSearch } from './leg-search.js';
import type { Passage } from './passage.js';

/** An extruder that retracts by itself makes a sharp corner, and a stop there keeps it from turning early. */
function stopsAt({ path, reversals }: LegSearch, node: number): boolean {
  const reversed = reversals.get(node);
  return path.demands[node].stops || (reversed !== undefined && movesAloneAt(path, node, reversed));
}

/** Plans a path leg by leg. A leg is a part between two points where the motion must stop. */
export function* legsOf(path: Polyline, planning: Planning, effort: number): Generator<Passage> {
  const { progress } = planning;
  const search = new LegSearch(path, planning, effort);
  const end = path.demands.length - 1;
  for (let { start } = path, first = start?.from ?? 0, last = first + 1; last <= end; last++) {
    if (last < end && !stopsAt(search, last) && search.hasRoom(last) === search.hasRoom(last + 1)) continue;
    const chords = search.chordsOf(first, last, 1, start);
    const plan = progress.part(first / end, last / end, () =>
      start ? firstLeg(search, chords, start) : search.fastest(chords),
    );
    for (const passage of plan.passages()) {
      yield passage;
      progress.reach(passage.chords[passage.chords.length - 1].to / end);
    }
    [first, start] = [last, undefined];
  }
}
