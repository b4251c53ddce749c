// Control loops under random edits.
import { grouped } from './chunks.js';
import { Episode } from './episode.js';
import { episodeMode } from './episodes.js';

/** The cycles of one loop, from its construction on. */
const EPISODE = 1000;

export const loops = {
  ...episodeMode(Episode, EPISODE, ['trackerCycles', 'plans', 'errors', 'edits']),
  summary: ({ cycles, trackerCycles, plans, errors, edits, failures }) => [
    `${grouped(cycles)} cycles (${grouped(trackerCycles)} of a Tracker)`,
    `Failures: ${grouped(failures)}`,
    `Edits: ${grouped(edits)}. Plans of an Otg: ${grouped(plans)}. Cycles with an error code: ${grouped(errors)}`,
  ],
};
