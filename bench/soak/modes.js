import { loops } from './loops-mode.js';
import * as problems from './problems-mode.js';
import { streams } from './streams-mode.js';

/**
 * Each has `UNIT` (the total that `--count` counts), `emptyTotals`, `addTotals`, `chunkRunner` and `summary`; and
 * `LIBRARY`, if it does not test @typev/otg.
 */
export const MODES = { problems, loops, streams };
