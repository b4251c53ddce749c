import type { PathPoint } from '@typev/waypoints';

const TURN = 2 * Math.PI;

/** The stretch to a point that has a `center`: the angle that it sweeps, and its place at a share of that. */
export function helixTo(
  from: ArrayLike<number>,
  { position, center = [], plane = [0, 1], turns = 1 }: Pick<PathPoint, 'position' | 'center' | 'plane' | 'turns'>,
): { sweep: number; at(share: number): number[] } {
  const [start, end] = [from, position].map((place) => {
    const [x, y] = [place[plane[0]] - center[0], place[plane[1]] - center[1]];
    return { radius: Math.hypot(x, y), angle: Math.atan2(y, x) };
  });
  const sense = Math.sign(turns);
  const part = (sense * (end.angle - start.angle) + 2 * TURN) % TURN;
  // Ends in one direction from the centre, but for rounding, are a full turn apart.
  const sweep = part + TURN * (Math.abs(turns) - (part > 1e-13 ? 1 : 0));
  return {
    sweep,
    at(share) {
      const place = Array.from(from, (value, dof) => value + share * (position[dof] - value));
      const [radius, angle] = [start.radius + share * (end.radius - start.radius), start.angle + sense * share * sweep];
      place[plane[0]] = center[0] + radius * Math.cos(angle);
      place[plane[1]] = center[1] + radius * Math.sin(angle);
      return place;
    },
  };
}
