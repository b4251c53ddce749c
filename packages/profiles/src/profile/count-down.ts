import type { Clock } from '../kinematics/clock.js';
import { GIVEN } from './profile-type.js';
import { DURATION, RECORD, TO_GO } from './record.js';

/**
 * Gives each record before the offset `end` the time from its own end to the profile's, where the clock has that of the
 * last. A stored profile gets the same sums to the last digit, by its type.
 */
export function countDown(records: Float64Array, end: number, clock: Clock, code: number): void {
  for (let offset = end - RECORD; offset >= 0; offset -= RECORD) {
    records[offset + TO_GO] = clock.time;
    clock.step = records[offset + DURATION];
    // Given segments may be very many. A solver adds its few up plainly.
    if (code === GIVEN) clock.tick();
    else clock.time += clock.step;
  }
}
