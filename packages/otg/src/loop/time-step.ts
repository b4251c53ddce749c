import type { Fault } from '../problem/fault.js';

/** How long the present cycle of a control loop is. */
export class TimeStep {
  seconds = NaN;

  constructor(readonly cycleTime: number) {}

  /** Takes the argument of an `update`. Without one, and for a bad one, the step is the cycle time. */
  read(timeStep: number | undefined, fault?: Fault): void {
    this.seconds = this.cycleTime;
    if (timeStep === undefined) return;
    if (Number.isFinite(timeStep) && timeStep >= 0) this.seconds = timeStep;
    else fault?.badValue('timeStep', timeStep, 'must be finite and 0 or more');
  }
}
