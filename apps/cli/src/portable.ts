// The command's reading, planning and writing, for the playground. Of Node's APIs, they use only the global Buffer.
export type { Messages } from './errors.js';
export { jobOverview, jobTables } from './gcode/summary.js';
export { readInput } from './input/read.js';
export { Source } from './input/source.js';
export type { Job } from './job.js';
export { holdsLimits, readLimits } from './limits/read.js';
export { wideCsv } from './output/csv.js';
export { motionOf } from './output/motion.js';
export { planJob } from './planning/plan-job.js';
