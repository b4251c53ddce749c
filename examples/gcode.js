// How long a G-code job takes on a small mill, when its spindle is switched, and where it misses its feed.
import { readFileSync } from 'node:fs';
import { planGcode } from '@typev/waypoints';

const text = readFileSync(new URL('data/plate.nc', import.meta.url), 'utf8');
const { trajectory, times, events, slowLines, lineAt } = planGcode(text, {
  axes: ['X', 'Y', 'Z'],
  tolerance: 0.01,
  maxVelocity: [83, 83, 33],
  maxAcceleration: [500, 500, 250],
  maxJerk: 25_000,
});

console.log(`${trajectory.duration.toFixed(0)} s, of which ${times.feed.toFixed(0)} s cutting`);
for (const { line, code, time } of events) console.log(`line ${line}: ${code} at ${time.toFixed(0)} s`);
for (const { line, feed } of slowLines) console.log(`line ${line} does not reach ${feed} mm/s`);
console.log(`after 5 s the machine runs line ${lineAt(5)}`);
