/**
 * What ramping an acceleration to zero adds to the velocity: a·|a| / 2j, which is NaN if both are 0. It is the form of
 * `settledVelocity` for code that must not allocate: so short that V8 inlines it wherever a call is unconditional.
 *
 * @example
 * const settled = velocity + gainOnRamp(acceleration, maxJerk);
 */
export function gainOnRamp(acceleration: number, maxJerk: number): number {
  return (acceleration * Math.abs(acceleration)) / (2 * maxJerk);
}

/**
 * The velocity at which the acceleration can first be back at zero: v + a·|a| / 2j. An acceleration of 0 gives the
 * velocity, also under a jerk limit of 0. For the velocity from which a state is reached, negate its acceleration.
 *
 * @example
 * settledVelocity(1, -2, 4); // 0.5
 */
export function settledVelocity(velocity: number, acceleration: number, maxJerk: number): number {
  return acceleration === 0 ? velocity : velocity + gainOnRamp(acceleration, maxJerk);
}
