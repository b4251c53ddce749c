// The work of `planToolPath` grows with the number of poses, so those that say nothing new are left out.
import { displacement, type Transform } from '@typev/arm/core';
import { ELBOW, JOINTS } from '../../model.js';
import type { ToolWay } from './along-lines.js';
import type { ToolStretch } from './stretches.js';

/** The share of the tolerances that this may use. */
const SHARE = 0.1;

/** Whether some poses lie in their order near the line from `from` to the last, and ask for nothing else. */
function isOneLine(from: { end: Transform; elbow: number }, run: ToolStretch[], room: ToolWay['tolerance']): boolean {
  const last = run[run.length - 1];
  const placeOf = ({ end, elbow }: ToolStretch) => {
    const place = new Float64Array(JOINTS).fill(elbow - from.elbow, ELBOW);
    displacement(place, from.end, end);
    return place.map((value, axis) => value / (SHARE * (axis < 3 ? room.translation : room.rotation)));
  };
  const chord = placeOf(last);
  const along = (place: Float64Array) => chord.reduce((sum, value, axis) => sum + value * place[axis], 0);
  let share = 0;
  return run.every((stretch) => {
    const { exact, dwell, via, factors } = stretch;
    if (via || (stretch !== last && (exact || dwell !== undefined))) return false;
    if (`${Object.values(factors)}` !== `${Object.values(last.factors)}`) return false;
    const place = placeOf(stretch);
    share = Math.min(Math.max(share, along(place) / along(chord) || 0), 1);
    // A long turn stays in pieces, which tell which way round it goes.
    const isShort = SHARE * room.rotation * Math.hypot(...place.subarray(3, 6)) < 1;
    return isShort && Math.hypot(...place.map((value, axis) => value - share * chord[axis])) <= 1;
  });
}

/** The way with fewer stretches, and with the tolerance that is left. */
export function thinned(way: ToolWay, start: { end: Transform; elbow: number }): ToolWay {
  const stretches: ToolStretch[] = [];
  const room = { translation: Math.min(way.tolerance.translation, 1), rotation: Math.min(way.tolerance.rotation, 1) };
  const add = (run: ToolStretch[]): void => {
    if (run.length === 1 || isOneLine(stretches.at(-1) ?? start, run, room)) stretches.push(run[run.length - 1]);
    else [run.slice(0, run.length >> 1), run.slice(run.length >> 1)].forEach(add);
  };
  add(way.stretches);
  if (stretches.length === way.stretches.length) return way;
  return {
    ...way,
    stretches,
    tolerance: { translation: (1 - SHARE) * room.translation, rotation: (1 - SHARE) * room.rotation },
  };
}
