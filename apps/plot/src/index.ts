export { plotBlockedIntervals } from './blocked-intervals.js';
export { darkStyle } from './dark-style.js';
export type { Motion, MotionOptions } from './motion.js';
export { drawPath, type View } from './plane/draw-path.js';
export { drawSpeedKey } from './plane/speed-colours.js';
export { plotMotion } from './plot-motion.js';
export { QUANTITIES, sharedUnit, type Quantity } from './quantities.js';
export { clamp, rangeOf } from './values.js';
