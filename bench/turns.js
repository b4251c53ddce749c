// Two sides of a comparison take turns, since a machine's speed drifts.
import { median } from './timing.js';

/** The order of the sides in a round. It is swapped between rounds. */
export const inTurn = (sides, round) => (round % 2 === 0 ? sides : sides.toReversed());

/** From the mean times of two sides' rounds: the median of each round's ratio, and best round ÷ best round. */
export const ratiosOf = (ours, theirs) => [
  median(ours.map((mean, round) => mean / theirs[round])),
  Math.min(...ours) / Math.min(...theirs),
];
