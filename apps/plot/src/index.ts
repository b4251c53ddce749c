export { plotBlockedIntervals } from './blocked-intervals.js';
export { plotMotion, type Motion, type MotionOptions } from './motion.js';
export { drawPath, type View } from './plane/draw-path.js';
export { drawSpeedKey } from './plane/speed-colours.js';
