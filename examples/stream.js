// A pen plotter that draws a spiral while its points arrive, runs out of them, and is sent home in mid-stroke.
import { Output } from '@typev/otg';
import { PathStream } from '@typev/waypoints';

const settings = { start: [0, 0], tolerance: 0.05, maxSpeed: 100, maxAcceleration: 2000, maxJerk: 50_000 };
const stream = new PathStream(settings, 0.001);
const output = new Output(stream.dofs);

const spiral = (k) => [0.05 * k * Math.cos(0.05 * k), 0.05 * k * Math.sin(0.05 * k)];
const nextPoints = () => Array.from({ length: 50 }, (_, k) => spiral(stream.count + 1 + k));

for (let cycle = 0, result = ''; result !== 'finished'; cycle++) {
  // No points come between the first second and the second.
  const isReading = cycle < 1000 || (cycle >= 2000 && cycle < 2500);
  if (isReading && stream.buffered < 0.4) stream.push(nextPoints());
  if (cycle === 2500) {
    const { point } = stream.replace([[0, 0]]);
    stream.end();
    console.log(`${cycle} ms: sent home at point ${stream.passed}, and leaves the spiral after point ${point}`);
  }

  const before = result;
  result = stream.update(output);
  // Send output.position to the drives here, whatever the result.
  if (result !== before) console.log(`${cycle} ms: ${result} at point ${stream.passed}`);
}
