import { Cubic, type Samples } from '@typev/profiles';

/** One state for each axis. */
export const cubics = (dofs: number): Cubic[] => Array.from({ length: dofs }, () => new Cubic());

/** The state is destructured, since V8 would share the lookup of its `position` with that of `samples`, and box it. */
export function putSample(samples: Samples, dof: number, { position, velocity, acceleration, jerk }: Cubic): void {
  samples.position[dof] = position;
  samples.velocity[dof] = velocity;
  samples.acceleration[dof] = acceleration;
  samples.jerk[dof] = jerk;
}
