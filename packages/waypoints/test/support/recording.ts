// Plays a stream as a drive would see it, and judges the positions alone.
import { Output } from '@typev/otg';
import { expect } from 'vitest';
import { distance } from './check-path.js';

export const DT = 0.002;
export const SETTINGS = { start: [0, 0], tolerance: 0.01, maxVelocity: 1, maxAcceleration: 4, maxJerk: 40 };

function distanceFromLine(point, from, to) {
  const way = to.map((own, dof) => own - from[dof]);
  const along = way.reduce((sum, own, dof) => sum + own * (point[dof] - from[dof]), 0) / distance(from, to) ** 2;
  const share = Math.max(0, Math.min(1, along || 0));
  return distance(
    point,
    from.map((own, dof) => own + share * way[dof]),
  );
}

export class Recording {
  positions = [];
  speeds = [];
  result = '';

  constructor(player) {
    this.player = player;
    this.output = new Output(player.dofs);
  }

  get seconds() {
    return this.positions.length * DT;
  }

  cycle() {
    this.result = this.player.update(this.output);
    this.positions.push([...this.output.position]);
    this.speeds.push(Math.hypot(...this.output.velocity));
    if (this.positions.length > 1e5) throw new Error('it never ends');
  }

  run(seconds) {
    for (let n = 0; n < seconds / DT; n++) this.cycle();
  }

  /** Returns what it comes to instead of 'working'. */
  runOut() {
    do this.cycle();
    while (this.result === 'working');
    return this.result;
  }

  /** The lowest speed between two times. */
  slowest(from, to) {
    return Math.min(...this.speeds.slice(from / DT, to / DT));
  }

  /** It keeps the limits, and ends on the last point of a path that it never leaves. */
  expectAlong(path, { tolerance, maxVelocity, maxAcceleration, maxJerk } = SETTINGS) {
    const { positions } = this;
    expect(positions.at(-1)).toEqual([...path.at(-1)]);
    const lines = path.slice(1).map((to, k) => [[...path[k]], [...to]]);
    const off = positions.map((position) => Math.min(...lines.map((line) => distanceFromLine(position, ...line))));
    expect(Math.max(...off)).toBeLessThanOrEqual(tolerance + 1e-12);
    for (let dof = 0; dof < positions[0].length; dof++) {
      let values = positions.map((position) => position[dof]);
      for (const limit of [maxVelocity, maxAcceleration, maxJerk]) {
        values = values.slice(1).map((own, n) => (own - values[n]) / DT);
        expect(Math.max(...values.map(Math.abs))).toBeLessThan(limit * (1 + 1e-5));
      }
    }
  }
}
