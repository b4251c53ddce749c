import { transformOf } from '@typev/arm/core';
import { Generators, type PlannedAction } from '../control/generators.js';
import { Takeover } from '../control/takeover.js';
import type { JointState } from '../control/joint-state.js';
import { multiplyFactors, scaleAction, stopAction } from '../control/actions.js';
import type { CartesianVelocityAction, Factors, JointAction, Step, ToolAction } from '../control/actions.js';
import { refusal } from '../errors.js';
import { checkJointRange } from '../geometry/kinematics.js';
import type { Equipment } from '../geometry/masses.js';
import { ELBOW, type JointLimits, type RobotModel } from '../model.js';
import { invalid } from '../validate.js';
import { CartesianMotion, CartesianVelocityMotion, CartesianWaypointMotion } from './cartesian-motions.js';
import { withAdvice } from './dynamics-advice.js';
import { ImpedanceMotion } from './impedance/impedance-motion.js';
import { JointMotion, JointVelocityMotion, JointWaypointMotion } from './joint-motions.js';
import { LoadedArm } from './loaded-arm.js';
import { HoldMotion, type Motion, type Reaction } from './motion.js';
import { fit, forSpeedChanges, isSlowed, rehearse, thinOut, type Fit, type Prepared } from './rehearsal.js';
import type { Running } from './splicing/running.js';
import { Splicer } from './splicing/splicer.js';
import { fitTool } from './tool-fit.js';
import { TrackingMotion } from './tracking-motion.js';
import { TablePlanner, type WaypointMotion } from './waypoints/table-planner.js';

/** In the loop, a joint may be this much faster than in the rehearsal of a Cartesian motion. */
const GUARD_MARGIN = 1.5;
/** Seconds of a joint velocity or hold that are rehearsed to find out where its reactions might start. */
const REHEARSED_HOLD = 1;
const MAX_STEPS = 1000;

type ToolMotion = CartesianMotion | CartesianVelocityMotion;

/** Where a step came from. */
export interface StepSource {
  motion: Motion;
  /** The reactions that lead to it. */
  fired: Reaction[];
  slowed: boolean;
}

export interface Plan {
  steps: Step[];
  sources: StepSource[];
}

const STOP_FIRST: Prepared = { action: { kind: 'replan' }, slowed: false, states: () => [] };

/** What is wrong with the first speed that is above its limit. */
function tooFast(factors: Factors, speeds: [field: string, speed: number, limit: number][]): string | undefined {
  const [field, speed, limit = 0] = speeds.find(([, own, most]) => own > factors.velocity * most) ?? [];
  return (
    field &&
    `${field} is ${speed}, above the ${(factors.velocity * limit).toPrecision(4)} that limits and dynamics allow`
  );
}

function leastScale(fits: Fit[]): Factors {
  const least = (name: keyof Factors) => Math.min(...fits.map((result) => result.scale[name]));
  return { velocity: least('velocity'), acceleration: least('acceleration'), jerk: least('jerk') };
}

/** Turns a motion and its reactions into steps for the control loop, or refuses it. Runs on the caller's thread. */
export class Planner {
  readonly limits: JointLimits;
  private readonly generators: Generators;
  private readonly takeover: Takeover;
  private readonly arm: LoadedArm;
  private readonly tables: TablePlanner;
  private readonly splicer: Splicer;

  constructor(model: RobotModel) {
    this.generators = new Generators(model);
    this.takeover = new Takeover(model, this.generators.endEffector);
    this.arm = new LoadedArm(this.generators);
    this.tables = new TablePlanner(this.arm, this.takeover);
    this.splicer = new Splicer(this.generators, this.tables);
    this.limits = this.generators.bounds.planning;
  }

  /** @param call stands for the call of `move`, which may have to plan again from rest. */
  plan(root: Motion, factors: Factors, start: JointState, equipment: Equipment, running: Running, call = {}): Plan {
    this.arm.equip(equipment);
    const plan: Plan = { steps: [], sources: [] };
    const add = (motion: Motion, fired: Reaction[], starts: () => JointState[], before?: Motion): number => {
      const own = multiplyFactors(factors, motion.factors);
      const prepared =
        before instanceof ImpedanceMotion
          ? this.prepareAfterImpedance(motion, own, start, call)
          : this.prepare(motion, own, starts, call, before ? undefined : running);
      const step: Step = { action: prepared.action, reactions: [] };
      const index = plan.steps.push(step) - 1;
      if (index === MAX_STEPS) throw invalid('The number of motions in reactions', `less than ${MAX_STEPS}`, index);
      plan.sources.push({ motion, fired, slowed: prepared.slowed });
      let states: JointState[] | undefined;
      for (const reaction of prepared === STOP_FIRST ? [] : motion.reactions) {
        const next = add(reaction.motion, [...fired, reaction], () => (states ??= thinOut(prepared.states())), motion);
        step.reactions.push({ condition: Float64Array.from(reaction.condition.terms), step: next });
      }
      return index;
    };
    add(root, [], () => [start]);
    // The time that the reactions take counts too.
    running.endAttempt();
    return plan;
  }

  /** A root motion has one start, and knows what is `running`. A reaction may start anywhere along the one before. */
  private prepare(
    motion: Motion,
    factors: Factors,
    starts: () => JointState[],
    call: object,
    running?: Running,
  ): Prepared {
    const isRoot = running !== undefined;
    if (motion instanceof ImpedanceMotion) {
      // The robot's own range, so that any measured position is a valid target.
      const action = motion.actionFor(
        this.generators.bounds.model.joints,
        factors,
        isRoot ? starts()[0] : undefined,
        call,
      );
      return isRoot ? { action, slowed: false, states: starts } : STOP_FIRST;
    }
    if (motion instanceof CartesianMotion || motion instanceof CartesianVelocityMotion) {
      const fromRest = isRoot && starts()[0].atRest;
      return this.prepareCartesian(this.cartesianAction(motion, factors, !fromRest), starts(), fromRest);
    }
    if (motion instanceof JointWaypointMotion || motion instanceof CartesianWaypointMotion) {
      this.tables.checkTargets(motion, factors, isRoot);
      return isRoot ? this.prepareWaypoints(motion, factors, starts()[0], running) : STOP_FIRST;
    }
    if (motion instanceof TrackingMotion) {
      const action = motion.actionFor(this.limits, this.generators.endEffector, factors, starts()[0], call);
      return { action, slowed: false, states: starts };
    }
    const action = this.jointAction(motion, factors, isRoot ? starts()[0] : undefined);
    if (action.kind === 'joint') return this.prepareJoint(action, starts());
    const finite = { ...action, hold: Math.min(action.hold, REHEARSED_HOLD) };
    return { action, slowed: false, states: () => starts().flatMap((start) => this.rehearse(finite, start).states) };
  }

  /** The arm may then be anywhere. All but a stop is planned from rest, and checked now in what needs no start. */
  private prepareAfterImpedance(motion: Motion, factors: Factors, start: JointState, call: object): Prepared {
    if (motion instanceof CartesianMotion || motion instanceof CartesianVelocityMotion) {
      const action = this.cartesianAction(motion, factors, true);
      const problem = action.kind === 'cartesianVelocity' && this.twistProblem(action);
      if (problem) throw refusal(problem);
    } else if (motion instanceof JointMotion) {
      this.jointAction(motion, factors, undefined);
    } else {
      this.prepare(motion, factors, () => [start], call);
    }
    const isStop = motion instanceof HoldMotion && motion.duration === 0 && motion.reactions.length === 0;
    return isStop ? { ...STOP_FIRST, action: stopAction(0, motion.factors.acceleration) } : STOP_FIRST;
  }

  private jointAction(
    motion: Motion,
    factors: Factors,
    start: JointState | undefined,
  ): Exclude<PlannedAction, ToolAction> {
    if (motion instanceof HoldMotion) return stopAction(motion.duration, motion.factors.acceleration);
    if (motion instanceof JointVelocityMotion) {
      const problemAt = (own: Factors) =>
        tooFast(
          own,
          motion.velocity.map((v, i) => [`velocity[${i}]`, Math.abs(v), this.limits.maxVelocity[i]]),
        );
      const problem = problemAt(factors);
      if (problem !== undefined) throw refusal(withAdvice(problem, factors, problemAt));
      return { kind: 'jointVelocity', velocity: Float64Array.from(motion.velocity), hold: motion.duration, factors };
    }
    if (!(motion instanceof JointMotion)) throw invalid('motion', 'one of the motions of this package', motion);
    motion.target.forEach((angle, joint) => {
      if (!motion.relative) checkJointRange('target', joint, angle, this.limits);
      else if (start && angle !== 0) checkJointRange('target', joint, start.position[joint] + angle, this.limits);
    });
    return { kind: 'joint', target: Float64Array.from(motion.target), relative: motion.relative, factors };
  }

  /** Slowing cannot undo the torques of a moving start, so they are judged from where a stop would end. */
  private prepareJoint(action: JointAction, starts: JointState[]): Prepared {
    const { generators, arm } = this;
    const fits = starts.map((start) => {
      const { end } = this.stopFrom(start);
      const generate = (scale: Factors) => ({ generator: generators.start(scaleAction(action, scale), end), arm });
      return fit(generate, end, generators.bounds, action.factors, { onlyTorques: true });
    });
    const scale = leastScale(fits);
    const scaled = scaleAction(action, scale);
    const states = () => starts.flatMap((start) => this.rehearse(scaled, start).states);
    return { action: scaled, slowed: isSlowed(scale), states };
  }

  private cartesianAction(motion: ToolMotion, factors: Factors, uncertainStart: boolean): ToolAction {
    const common = { tool: transformOf(motion.tool), factors, jointFactors: factors, speedGuard: 0 };
    if (motion instanceof CartesianMotion) {
      const target = { pose: transformOf(motion.target), elbow: motion.elbow ?? NaN, relative: motion.relative };
      const retryFromRest = uncertainStart && motion.relative === undefined;
      const directionalLimits = motion.directionalLimits && Float64Array.from(motion.directionalLimits);
      return { kind: 'cartesian', ...common, target, retryFromRest, directionalLimits };
    }
    const { twist, elbowVelocity, frame, duration } = motion;
    const velocity = Float64Array.of(...twist, elbowVelocity);
    return { kind: 'cartesianVelocity', ...common, velocity, frame, hold: duration };
  }

  private prepareCartesian(action: ToolAction, starts: JointState[], fromRest: boolean): Prepared {
    const result = this.fitCartesian(action, starts, fromRest);
    if (typeof result !== 'string') return result;
    // Only a twist cannot be slowed to suit its dynamics.
    if (action.kind === 'cartesian') throw refusal(result);
    const problemAt = (factors: Factors) => {
      const other = this.fitCartesian({ ...action, factors }, starts, fromRest);
      return typeof other === 'string' ? other : undefined;
    };
    throw refusal(withAdvice(result, action.factors, problemAt));
  }

  private twistProblem({ velocity, factors }: CartesianVelocityAction): string | undefined {
    const { cartesian } = this.generators.bounds;
    return tooFast(factors, [
      ['the linear speed', Math.hypot(...velocity.subarray(0, 3)), cartesian[0].maxVelocity],
      ['the angular speed', Math.hypot(...velocity.subarray(3, ELBOW)), cartesian[3].maxVelocity],
      ['the elbow speed', Math.abs(velocity[ELBOW]), cartesian[ELBOW].maxVelocity],
    ]);
  }

  /** The motion, or why it is not possible. */
  private fitCartesian(action: ToolAction, starts: JointState[], fromRest: boolean): Prepared | string {
    const problem = action.kind === 'cartesianVelocity' && this.twistProblem(action);
    if (problem) return problem;
    const fitFrom = (start: JointState, origin = start) => fitTool(this.arm, action, start, origin);
    const results = starts.flatMap((start) => {
      const result = this.inFlightOrFromRest(fitFrom, start);
      if (start.atRest || result === 'stop first' || result.problem !== undefined) return result;
      this.takeover.interrupt(start);
      // The loop brakes before a motion that cannot take over at once, so that must fit from rest too.
      return this.takeover.admits(scaleAction(action, result.scale), start)
        ? result
        : [result, fitFrom(this.stopFrom(start).end, start)];
    });
    if (results.includes('stop first')) return STOP_FIRST;
    const fits = (results as Fit[]).filter((result) => result.problem === undefined);
    for (const start of fromRest || fits.length === 0 ? starts : []) {
      const table = action.kind === 'cartesian' && this.tables.line(action, this.stopFrom(start).end, fits[0]);
      if (table) return fromRest ? table : STOP_FIRST;
    }
    if (fits.length === 0) return (results[0] as Fit).problem as string;

    const scale = leastScale(fits);
    const speedGuard = GUARD_MARGIN * Math.max(...fits.map((result) => result.speedShare));
    const states = () => fits.flatMap((result) => result.states);
    const efforts = fits.map(({ effort }) => effort);
    const jointFactors = forSpeedChanges(action.factors, efforts);
    return { action: { ...scaleAction(action, scale), jointFactors, speedGuard }, slowed: isSlowed(scale), states };
  }

  private prepareWaypoints(motion: WaypointMotion, factors: Factors, start: JointState, running: Running): Prepared {
    const atOnce = start.atRest ? undefined : this.tables.fit(motion, factors, start);
    if (typeof atOnce === 'function') return atOnce();
    const { end } = this.stopFrom(start);
    const spliced = !start.atRest && this.splicer.splice(motion, factors, start, end, running);
    if (spliced) return spliced;
    const fromRest = this.tables.fit(motion, factors, end);
    if (typeof fromRest === 'string') throw refusal(fromRest);
    return start.atRest ? fromRest() : STOP_FIRST;
  }

  /** The fit from `start`, unless stopping first is the only way or much the quicker one. */
  private inFlightOrFromRest(fitFrom: (start: JointState) => Fit, start: JointState): Fit | 'stop first' {
    const inFlight = fitFrom(start);
    const feasible = inFlight.problem === undefined;
    if (start.atRest || (feasible && !isSlowed(inFlight.scale))) return inFlight;
    const stop = this.stopFrom(start);
    const fromRest = fitFrom(stop.end);
    if (fromRest.problem !== undefined) return feasible ? inFlight : fromRest;
    return feasible && inFlight.duration < 2 * (stop.duration + fromRest.duration) ? inFlight : 'stop first';
  }

  private stopFrom(start: JointState): { duration: number; end: JointState } {
    if (start.atRest) return { duration: 0, end: start };
    const { duration, states } = this.rehearse(stopAction(), start);
    return { duration, end: states[states.length - 1] };
  }

  private rehearse(action: PlannedAction, start: JointState) {
    return rehearse({ generator: this.generators.start(action, start) }, start, this.generators.bounds);
  }
}
