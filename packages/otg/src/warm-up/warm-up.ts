import { restartDraws } from './draws.js';
import { warmUpLiveControl } from './live.js';
import { warmUpPlanning } from './planning.js';
import { warmUpPlaying } from './playing.js';
import { warmUpTracking } from './tracking.js';

/**
 * Runs every branch of the control loop until V8 has compiled it, so that no later cycle is slow or makes garbage
 * because it meets a rare case first. Call it once per thread before the loop starts. It takes a few seconds.
 */
export function warmUp(): void {
  restartDraws();
  warmUpPlaying();
  warmUpTracking();
  warmUpLiveControl();
  warmUpPlanning();
}
