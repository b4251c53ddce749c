// A profile is a table of doubles with one record per segment, and a last record for the final state.

export const DURATION = 0;
export const POSITION = 1;
export const VELOCITY = 2;
export const ACCELERATION = 3;
export const JERK = 4;
/** Time from the end of the segment to the end of the profile. */
export const TO_GO = 5;
export const RECORD = 6;

/** Back to the acceleration limit, then, with soft limits, two changes of velocity. */
export const MAX_BRAKE_SEGMENTS = 7;
/** A blend switches wherever one of its two seven-step profiles does. */
export const MAX_STEPS = 14;
/** Doubles that any solved profile fits into. */
export const PROFILE_SIZE = (MAX_BRAKE_SEGMENTS + MAX_STEPS + 1) * RECORD;
