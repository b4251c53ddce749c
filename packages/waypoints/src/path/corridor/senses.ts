// An axis outside the feed, such as an extruder, may not use the tolerance to go against its path.
import type { Polyline } from '../problem/polyline.js';
import type { Chord } from './simplify.js';

const wayOf = ({ position, dofs }: Polyline, from: number, to: number, dof: number): number =>
  Math.sign(position[to * dofs + dof] - position[from * dofs + dof]);

/** By node at which an axis outside the feed sets off against the way that it last went: that axis. */
export function reversalsOf(path: Polyline): Map<number, number> {
  const reversals = new Map<number, number>();
  for (const dof of path.axes.filter((own) => path.feedWeights[own] === 0)) {
    for (
      let node = path.start?.from ?? 0, last = path.start?.senses[dof] ?? 0;
      node + 1 < path.demands.length;
      node++
    ) {
      const way = wayOf(path, node, node + 1, dof);
      if (way * last < 0) reversals.set(node, dof);
      last = way || last;
    }
  }
  return reversals;
}

/** Whether no other axis moves on the way to a node, or none on the way from it. */
export const movesAloneAt = (path: Polyline, node: number, dof: number): boolean =>
  [node - 1, node].some((from) => path.axes.every((own) => own === dof || wayOf(path, from, from + 1, own) === 0));

/** `Piece.senses` for each chord. An axis that stays on a chord keeps the sense that it had, or will first have. */
export function sensesOf(path: Polyline, chords: readonly Chord[], axes: readonly number[]): (readonly number[])[] {
  const senseOn = ({ from, to }: Chord, dof: number): number =>
    path.feedWeights[dof] > 0 ? 0 : wayOf(path, from, to, dof);
  let senses = axes.map((dof) =>
    chords.reduce((first, chord) => first || senseOn(chord, dof), chords[0].start?.senses[dof] ?? 0),
  );
  if (senses.every((sense) => sense === 0)) return chords.map(() => senses);
  return chords.map((chord) => {
    if (axes.some((dof, own) => senseOn(chord, dof) * senses[own] < 0))
      senses = axes.map((dof, own) => senseOn(chord, dof) || senses[own]);
    return senses;
  });
}
