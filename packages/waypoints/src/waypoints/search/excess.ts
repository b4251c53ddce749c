import type { AxisLimits, Segment, Trajectory } from '@typev/otg';
import { Cubic, settledVelocity } from '@typev/profiles';
import type { Route } from '../route/route.js';
import type { SectionSolver } from '../route/section-solver.js';

/** A state counts as within a limit up to this share of it: what the core allows a sampled state, and some more. */
const LIMIT_ROUNDING = 1e-12;

/** The least limits that hold `limits`, an acceleration and some velocities. An acceleration that may jump is free. */
function widen(limits: AxisLimits, acceleration: number, ...velocities: number[]): AxisLimits {
  const a = limits.jMax < Infinity ? acceleration : 0;
  const [vMin, vMax] = [Math.min(limits.vMin, ...velocities), Math.max(limits.vMax, ...velocities)];
  return { ...limits, vMin, vMax, aMin: Math.min(limits.aMin, a), aMax: Math.max(limits.aMax, a) };
}

/** Limits under which a state can be left. */
const forLeaving = (limits: AxisLimits, v: number, a: number): AxisLimits =>
  widen(limits, a, v, settledVelocity(v, a, limits.jMax));

/** Limits under which it can be arrived at as well, as it must be at a node. */
const forPassing = (limits: AxisLimits, v: number, a: number): AxisLimits =>
  widen(limits, a, settledVelocity(v, a, limits.jMax), settledVelocity(v, -a, limits.jMax));

const isWithin = (inner: AxisLimits, outer: AxisLimits): boolean =>
  (['vMin', 'vMax', 'aMin', 'aMax'] as const).every(
    (key) => Math.abs(inner[key]) <= Math.abs(outer[key]) * (1 + LIMIT_ROUNDING),
  );

/** The least limits that hold `limits` and a segment, whose velocity is extreme at an end or where it turns. */
function around(limits: AxisLimits, segment: Segment): AxisLimits {
  const { duration, acceleration, jerk } = segment;
  const turn = Math.min(duration, Math.max(0, -acceleration / jerk || 0));
  const states = [0, turn, duration].map((time) => Cubic.from(segment, time).advance());
  return states.reduce((wider, state) => widen(wider, state.acceleration, state.velocity), limits);
}

/** An axis whose start could not be a node: it is beyond its limits, bound to be, or has only just left that. */
export class Excess {
  private constructor(
    private readonly route: Route,
    readonly dof: number,
    /** The fastest way to a steady velocity within the limits. */
    readonly change: Trajectory,
    private readonly solver: SectionSolver,
  ) {}

  static of(route: Route, dof: number, solver: SectionSolver): Excess | undefined {
    const limits = route.limits[0][dof];
    const [v, a] = [route.velocity[dof], route.acceleration[dof]];
    if (isWithin(forPassing(limits, v, a), limits)) return undefined;
    const change = solver.changeTo(
      route,
      dof,
      Math.min(limits.vMax, Math.max(limits.vMin, settledVelocity(v, a, limits.jMax))),
    );
    return change && new Excess(route, dof, change, solver);
  }

  /** Whether a motion has the excess at a node, or after it if the section before allows for it. */
  lastsTo(route: Route, node: number): boolean {
    const index = node * route.dofs + this.dof;
    const limits = route.limits[node][this.dof];
    return !isWithin(forPassing(limits, route.velocity[index], route.acceleration[index]), limits);
  }

  /** The limits of the first sections for slowing down as `change` does, but over `factor` times its distance. */
  limitsFor(factor: number): AxisLimits[] {
    const { route, dof, change } = this;
    const widened: AxisLimits[] = [];
    const first = route.limits[0][dof];
    const start = route.position[dof];
    let time = 0;
    for (let section = 0; ; section++) {
      const own = route.limits[section][dof];
      // A section with lower limits than the first, and a given state, are promises that a brake does not excuse.
      const goesOn = section + 1 < route.sections && isWithin(first, route.limits[section + 1][dof]);
      const next = goesOn
        ? change.firstTimeAtPosition(
            0,
            start + (route.position[(section + 1) * route.dofs + dof] - start) / factor,
            time,
          )
        : undefined;
      if (next === undefined) {
        const { velocity, acceleration } = change.at(time);
        return [...widened, forLeaving(own, velocity[0], acceleration[0])];
      }
      widened.push(
        section > 0 && own === route.limits[section - 1][dof]
          ? widened[section - 1]
          : forPassing(own, route.velocity[dof], route.acceleration[dof]),
      );
      time = next;
    }
  }

  /** Whether the eased sections take the axis no further beyond its limits than they must, and not out again. */
  onlyFadesIn(route: Route): boolean {
    const { dof, solver } = this;
    let isBack = false;
    for (let section = 0; section < route.easedSections; section++) {
      if (solver.solve(route, section, route.duration[section]) === Infinity) return false;
      const own = route.limits[section][dof];
      const unavoidable = forLeaving(own, route.velocity[dof], route.acceleration[dof]);
      for (const segment of solver.trajectory.segments(dof)) {
        isBack ||= isWithin(forLeaving(own, segment.velocity, segment.acceleration), own);
        if (!isWithin(around(own, segment), isBack ? own : unavoidable)) return false;
      }
    }
    const index = route.easedSections * route.dofs + dof;
    const last = route.limits[Math.min(route.easedSections, route.sections - 1)][dof];
    return isWithin(
      forLeaving(last, route.velocity[index], route.acceleration[index]),
      isBack ? last : forLeaving(last, route.velocity[dof], route.acceleration[dof]),
    );
  }
}
