import { Input, Otg, Trajectory, type OtgError } from '@typev/otg';
import { durationOf, type Route } from './route.js';

/** A duration from the core counts as the one asked for within this share: twice what its own axes may disagree by. */
const DURATION_ERROR = 1e-10;

export const isSameDuration = (found: number, wanted: number): boolean =>
  Math.abs(found - wanted) <= DURATION_ERROR * wanted;

/** The brake of an axis that starts beyond its limits, and the state in which it ends. */
export interface Brake {
  duration: number;
  displacement: number;
  velocity: number;
  acceleration: number;
}

type Workspace = Readonly<{ otg: Otg; input: Input; trajectory: Trajectory }>;
const newWorkspace = (dofs: number): Workspace => ({
  otg: new Otg(dofs, 1),
  input: new Input(dofs),
  trajectory: new Trajectory(dofs),
});

/** Setting up costs as much as many sections, so small workspaces are shared. None is in use across a yield. */
const MAX_SHARED_DOFS = 64;
const shared = new Map<number, Workspace>();

/**
 * Plans single sections with the core's generator. Every motion that is handed out comes from here, so it keeps
 * the limits whatever the optimiser proposed.
 */
export class SectionSolver {
  private readonly large = new Map<number, Workspace>();
  private last = this.workspaceFor(1);

  constructor(private readonly softLimits: boolean) {}

  /** The motion from the last call, if that found one. */
  get trajectory(): Trajectory {
    return this.last.trajectory;
  }

  /** Why the last call found no motion. */
  get error(): OtgError | undefined {
    return this.last.otg.error;
  }

  /** The shortest duration of a section from `atLeast` on, or Infinity. With `onlyDof`, of that axis alone. */
  solve(route: Route, section: number, atLeast: number, onlyDof = -1): number {
    const { otg, input, trajectory } = this.load(route, section, onlyDof);
    input.minimumDuration = Math.max(atLeast, route.minimumDuration[section]);
    return otg.calculate(input, trajectory) === 'working' ? trajectory.duration : Infinity;
  }

  /** Gives every section after the eased ones the shortest duration for its states; Infinity if it has no motion. */
  solveAll(route: Route): void {
    for (let section = route.easedSections; section < route.sections; section++)
      route.duration[section] = this.solve(route, section, 0);
  }

  /** Whether one axis can do a section in the duration that it has, from a state that is within its limits. */
  keeps(route: Route, section: number, dof: number): boolean {
    const duration = route.duration[section];
    if (this.solve(route, section, duration, dof) !== duration || this.brakingAxis(section) >= 0) return false;
    // Where a plateau all but vanishes, the segments of the core can fall short of its duration.
    return isSameDuration(durationOf(this.trajectory.segments(0)), duration);
  }

  /** An axis of the last motion that starts beyond its limits, or -1. Only the first section may. */
  brakingAxis(section: number): number {
    const { trajectory } = this;
    for (let dof = 0; section > 0 && dof < trajectory.dofs; dof++) if (trajectory.brakes(dof)) return dof;
    return -1;
  }

  /** Plans one axis from the start to full speed one way, well beyond the first waypoint. False if it cannot. */
  planFullEffort(route: Route, dof: number, direction: number): boolean {
    const { vMin, vMax, aMin, aMax, jMax } = route.limits[0][dof];
    const speed = direction > 0 ? vMax : vMin;
    const range = vMax - vMin;
    const time = range / Math.min(aMax, -aMin) + 2 * Math.sqrt(range / jMax) + Math.abs(route.acceleration[dof]) / jMax;
    const distance = direction * (2 * range * time + Math.abs(route.displacement(0, dof)));
    return this.leave(route, dof, distance, speed);
  }

  /** How each axis gets back within its limits, if it starts beyond them. */
  brakes(route: Route): (Brake | undefined)[] {
    return Array.from({ length: route.dofs }, (_, dof) => {
      if (route.velocity[dof] === 0 && route.acceleration[dof] === 0) return undefined;
      // A soft brake depends on the target. Toward a far one it runs its whole course.
      const distance = route.displacement(0, dof);
      const isPlanned = this.softLimits && this.planFullEffort(route, dof, Math.sign(distance) || 1);
      if (!(isPlanned || this.leave(route, dof, distance, 0)) || !this.trajectory.brakes(0)) return undefined;
      const [profile] = this.trajectory.profiles;
      let duration = 0;
      for (let index = 0; index < profile.brakeCount; index++) duration += profile.read(index).duration;
      const { position, velocity, acceleration } = profile.read(profile.brakeCount);
      return { duration, displacement: position - route.position[dof], velocity, acceleration };
    });
  }

  /** The fastest change of one axis from the start to a steady velocity, under no velocity or position limit. */
  changeTo(route: Route, dof: number, velocity: number): Trajectory | undefined {
    const { otg, input } = this.loadDeparture(route, dof, velocity);
    const change = new Trajectory(1);
    input.controlInterface = 'velocity';
    return otg.calculate(input, change) === 'working' ? change : undefined;
  }

  /** Plans one axis from the start over a distance to a steady velocity, with no position limits. */
  private leave(route: Route, dof: number, distance: number, velocity: number): boolean {
    const { otg, input, trajectory } = this.loadDeparture(route, dof, velocity);
    input.targetPosition[0] = route.position[dof] + distance;
    return otg.calculate(input, trajectory) === 'working';
  }

  private loadDeparture(route: Route, dof: number, velocity: number): Workspace {
    const { input } = this.load(route, 0, dof);
    input.targetVelocity[0] = velocity;
    input.minimumDuration = input.targetAcceleration[0] = 0;
    input.minPosition[0] = -Infinity;
    input.maxPosition[0] = Infinity;
    return this.last;
  }

  private workspaceFor(dofs: number): Workspace {
    const kept = dofs <= MAX_SHARED_DOFS ? shared : this.large;
    let workspace = kept.get(dofs);
    if (!workspace) kept.set(dofs, (workspace = newWorkspace(dofs)));
    return workspace;
  }

  private load(route: Route, section: number, onlyDof: number): Workspace {
    const { dofs, position, velocity, acceleration } = route;
    const { input } = (this.last = this.workspaceFor(onlyDof < 0 ? dofs : 1));
    const sectionLimits = section < route.easedSections ? route.easedLimits[section] : route.limits[section];
    input.controlInterface = 'position';
    input.softLimits = this.softLimits;
    for (let ownDof = 0; ownDof < input.dofs; ownDof++) {
      const dof = onlyDof < 0 ? ownDof : onlyDof;
      const start = section * dofs + dof;
      const limits = sectionLimits[dof];
      input.currentPosition[ownDof] = position[start];
      input.currentVelocity[ownDof] = velocity[start];
      input.currentAcceleration[ownDof] = acceleration[start];
      input.targetPosition[ownDof] = position[start + dofs];
      input.targetVelocity[ownDof] = velocity[start + dofs];
      input.targetAcceleration[ownDof] = acceleration[start + dofs];
      input.minVelocity[ownDof] = limits.vMin;
      input.maxVelocity[ownDof] = limits.vMax;
      input.minAcceleration[ownDof] = limits.aMin;
      input.maxAcceleration[ownDof] = limits.aMax;
      input.maxJerk[ownDof] = limits.jMax;
      input.minPosition[ownDof] = limits.pMin;
      input.maxPosition[ownDof] = limits.pMax;
    }
    return this.last;
  }
}
