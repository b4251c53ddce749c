/** The largest sizes that the command takes on. docs/cli-input.md states them. */
export const MAX_MEBIBYTES = 64;
export const MAX_YAML_MEBIBYTES = 8;
/** Waypoints times axes, as in @typev/waypoints. */
export const MAX_POSITIONS = 10_000_000;
/** Of one list and one mapping. No input that can be planned comes near them. */
export const MAX_ITEMS = 2_000_000;
export const MAX_KEYS = 200_000;
export const DEEPEST_NESTING = 100;
/** The values that the aliases of a YAML file may stand for. */
export const MAX_ALIASED_VALUES = 2 * MAX_POSITIONS;
export const MAX_SAMPLES = 100_000_000;
export const MAX_PLOTTED_AXES = 64;

export const MEBIBYTE = 2 ** 20;
