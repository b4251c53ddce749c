/** A soak is divided into chunks of this many problems or cycles. Changing it changes the problems. */
export const CHUNK = 100_000;
/** The most failures that one chunk reports, and that the state file keeps. All are counted. */
export const MAX_EXAMPLES = 100;

export const grouped = (value) => Math.round(value).toLocaleString('en-US');
