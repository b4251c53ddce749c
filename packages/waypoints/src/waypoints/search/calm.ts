import { ACCELERATION_GIVEN, VELOCITY_GIVEN, type Route } from '../route/route.js';
import type { SectionSolver } from '../route/section-solver.js';

const SWEEPS = 3;
const BISECTIONS = 4;
/** A swing below this share of the displacements beside a node is left alone. */
const NEGLIGIBLE = 1e-9;
/** States tried between two yields. */
const STATES_PER_STEP = 16;

/**
 * Takes needless swings out of an optimised route without changing any duration. A swing is how far an axis leaves
 * the range between the two ends of a section. For fixed durations the states that an axis may have form a convex
 * set, so each state can be moved straight toward a calm one for as long as the core accepts it.
 */
class Calming {
  /** By section and axis; NaN until needed. */
  private readonly swings = new Float64Array(this.route.sections * this.route.dofs).fill(NaN);

  constructor(
    private readonly route: Route,
    private readonly solver: SectionSolver,
  ) {}

  /** Returns whether the state changed. */
  calm(node: number, dof: number): boolean {
    const { route, swings } = this;
    const { dofs, velocity, acceleration, given } = route;
    const index = node * dofs + dof;
    for (const section of [node - 1, node]) {
      if (Number.isNaN(swings[section * dofs + dof])) swings[section * dofs + dof] = this.swing(section, dof);
    }
    const arriving = route.displacement(node - 1, dof);
    const leaving = route.displacement(node, dof);
    const swing = swings[index - dofs] + swings[index];
    if (!(swing > NEGLIGIBLE * (Math.abs(arriving) + Math.abs(leaving)))) return false;

    // The harmonic mean of the mean velocities on both sides, as in monotone interpolation.
    const goesOn = arriving * leaving > 0;
    const passing = goesOn ? 2 / (route.duration[node - 1] / arriving + route.duration[node] / leaving) : 0;
    const v = velocity[index];
    const a = acceleration[index];
    const calmV = given[node] & VELOCITY_GIVEN ? v : passing;
    const calmA = given[node] & ACCELERATION_GIVEN ? a : 0;
    if (v === calmV && a === calmA) return false;
    if (this.attempt(node, dof, calmV, calmA)) return true;
    // At a turn the acceleration may be needed while the velocity is not.
    let changed = calmV !== v && calmA !== a && this.attempt(node, dof, calmV, a);
    const fromV = velocity[index];
    for (let n = 1, share = 0; n <= BISECTIONS; n++) {
      const tried = share + 0.5 ** n;
      if (!this.attempt(node, dof, fromV + tried * (calmV - fromV), a + tried * (calmA - a))) continue;
      share = tried;
      changed = true;
    }
    return changed;
  }

  /** Keeps a state if both of its sections are possible with it, and swing less. */
  private attempt(node: number, dof: number, v: number, a: number): boolean {
    const { swings } = this;
    const { dofs, velocity, acceleration } = this.route;
    const index = node * dofs + dof;
    const oldV = velocity[index];
    const oldA = acceleration[index];
    const oldSwing = swings[index - dofs] + swings[index];
    velocity[index] = v;
    acceleration[index] = a;
    const before = this.swing(node - 1, dof);
    const after = before < oldSwing ? this.swing(node, dof) : Infinity;
    if (before + after < oldSwing) {
      swings[index - dofs] = before;
      swings[index] = after;
      return true;
    }
    velocity[index] = oldV;
    acceleration[index] = oldA;
    return false;
  }

  /** Infinity if the axis cannot do the section in its duration. */
  private swing(section: number, dof: number): number {
    const { route, solver } = this;
    if (!solver.keeps(route, section, dof)) return Infinity;
    const { min, max } = solver.trajectory.positionExtrema(0);
    return Math.max(0, max - min - Math.abs(route.displacement(section, dof)));
  }
}

/** Yields after each few states. The route is valid at every yield. */
export function* calm(route: Route, solver: SectionSolver): Generator<void> {
  const calming = new Calming(route, solver);
  const { dofs, sections } = route;
  // Only a change beside a state can give it new room.
  const isDue = new Uint8Array((sections + 1) * dofs).fill(1);
  for (let sweep = 0, tried = 0; sweep < SWEEPS; sweep++) {
    for (let index = (route.easedSections + 1) * dofs; index < sections * dofs; index++) {
      if (!isDue[index]) continue;
      isDue[index] = 0;
      if (calming.calm(Math.floor(index / dofs), index % dofs)) isDue[index - dofs] = isDue[index + dofs] = 1;
      if (++tried % STATES_PER_STEP === 0) yield;
    }
  }
}
