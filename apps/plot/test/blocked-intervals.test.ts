import { plan } from '@typev/otg';
import { expect, test } from 'vitest';
import { plotBlockedIntervals } from '../src/index.js';

test("the paper's blocked interval is drawn, and names stay text", () => {
  const limits = { maxVelocity: 2, maxAcceleration: 2, maxJerk: 2 };
  const trajectory = plan({
    currentPosition: [-0.75],
    currentVelocity: 1,
    targetPosition: 0.75,
    targetVelocity: 1,
    ...limits,
  });
  const svg = plotBlockedIntervals(trajectory, ['<b>\0']);
  for (const text of ['below 1.347 s', '2 to 2.606 s', 'T = 1.347186 s', '&lt;b&gt; '])
    expect(svg).toContain(`>${text}<`);
});
