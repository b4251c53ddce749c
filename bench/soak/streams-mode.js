// Streams under random pushes, gaps, replacements and speeds.
import { grouped } from './chunks.js';
import { episodeMode } from './episodes.js';
import { StreamEpisode } from './streams/episode.js';

/** The cycles of one stream. */
const EPISODE = 20_000;

export const streams = {
  ...episodeMode(StreamEpisode, EPISODE, ['movingCycles', 'pushes', 'replacements', 'refusals']),
  LIBRARY: '@typev/waypoints',
  summary: ({ cycles, movingCycles, pushes, replacements, refusals, failures }) => [
    `${grouped(cycles)} cycles (${grouped(movingCycles)} in motion)`,
    `Failures: ${grouped(failures)}`,
    `Pushes: ${grouped(pushes)}. Replacements: ${grouped(replacements)}, and ${grouped(refusals)} refused as too near`,
  ],
};
