import * as loops from './loops-mode.js';
import * as problems from './problems-mode.js';

/** Each has `UNIT` (the total that `--count` counts), `emptyTotals`, `addTotals`, `chunkRunner` and `summary`. */
export const MODES = { problems, loops };
