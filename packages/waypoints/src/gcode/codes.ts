/** A line may have one G word of each group. */
export type Group =
  | 'motion'
  | 'once'
  | 'plane'
  | 'units'
  | 'distance'
  | 'centre'
  | 'diameter'
  | 'feed'
  | 'blending'
  | 'exactStop'
  | 'system'
  | 'toolLength'
  | 'spindle'
  | 'cycle'
  | 'compensation'
  | 'polar'
  | 'scaling'
  | 'rotation'
  | 'retraction';

/** The G words that are read. */
export const GROUPS: readonly (readonly [Group, readonly number[]])[] = [
  ['motion', [0, 1, 2, 3]],
  ['once', [4, 10, 28, 28.1, 30, 30.1, 52, 53, 92, 92.1, 92.2, 92.3]],
  ['plane', [17, 18, 19]],
  ['units', [20, 21]],
  ['distance', [90, 91]],
  ['centre', [90.1, 91.1]],
  ['diameter', [7, 8]],
  ['feed', [93, 94]],
  ['blending', [61, 61.1, 64]],
  ['exactStop', [9]],
  ['system', [54, 55, 56, 57, 58, 59, 59.1, 59.2, 59.3]],
  ['toolLength', [43, 43.1, 49]],
  ['spindle', [96, 97]],
  ['cycle', [80]],
  // The rest switch off, or prepare, something that is refused. So they have no effect.
  ['compensation', [40]],
  ['polar', [15]],
  ['scaling', [50]],
  ['rotation', [69]],
  ['retraction', [98, 99]],
];

/** By the whole part of a G word that is not read. */
const HINTS: readonly (readonly [readonly number[], string])[] = [
  [[41, 42], 'it is cutter compensation; have the CAM program offset the path instead'],
  [[70, 71], 'it is a canned cycle, or an old word for a unit; post plain moves, with G20 or G21'],
  [[72, 73, 74, 76, 81, 82, 83, 84, 85, 86, 87, 88, 89], 'it is a canned cycle; post it as plain moves'],
  [[5, 6], 'it is a spline; post it as lines and arcs'],
  [[31, 38], 'it is a probing move, whose end is not known beforehand'],
  [[33, 95], 'it ties the feed to the spindle; give feeds per minute, with G94'],
  [[16, 51, 68], 'it transforms the coordinates; post the program without that'],
  [[65, 66], 'it calls a macro; post it as plain moves'],
  [[11, 29], 'if this file is for a printer, set the dialect to printer'],
];

/** Why a G word is refused, and what to do. */
export function hintFor(code: number): string {
  const known = HINTS.find(([codes]) => codes.includes(Math.floor(code)));
  return known?.[1] ?? 'it might change the path; remove it if it does not';
}
