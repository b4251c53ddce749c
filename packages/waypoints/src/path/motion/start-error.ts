import { OtgError } from '@typev/otg';

function reasonFor(percent: number | undefined): string {
  if (percent === undefined)
    return 'with a tolerance of 0, currentVelocity and currentAcceleration must be along the first stretch';
  return (
    `${percent}% of its speed can be, which is ${percent / 100} times currentVelocity and ${percent ** 2 / 1e4} ` +
    'times currentAcceleration. Slow down first, widen the tolerance, or let the path begin the way the motion goes'
  );
}

/** No motion was found that holds a path from its moving start. */
export class StartError extends OtgError {
  /** Of the start's speed, how much can be held. Undefined if none can, for its direction. */
  readonly percent: number | undefined;

  constructor(share: number | undefined) {
    const percent = share === undefined ? undefined : Math.floor(100 * share);
    const message = `the path cannot be held from the state at its start: ${reasonFor(percent)}`;
    super('no-solution', message, { field: 'currentVelocity' });
    this.percent = percent;
  }
}
