/** The largest sizes that the command takes on. docs/cli.md states them. */
export const MAX_MEBIBYTES = 64;
export const MAX_YAML_MEBIBYTES = 8;
/** Waypoints times axes, as in @typev/waypoints. */
export const MAX_POSITIONS = 10_000_000;
export const MAX_SAMPLES = 100_000_000;
export const MAX_PLOTTED_AXES = 64;

export const MEBIBYTE = 2 ** 20;
