import { OtgError, type State } from '@typev/otg';
import type { SectionLimits } from '@typev/waypoints';
import type { Bench } from '../bench/bench.js';
import type { Playback } from '../bench/playback.js';
import type { Demo } from '../demo.js';
import { byId } from '../dom.js';
import { DISTANCE, Fields, FINITE, type Rule } from '../fields.js';
import type { LinkReader, LinkRows } from '../link.js';
import { faultOf, planProblem } from '../move/solve.js';
import type { Plan } from '../plan.js';
import { Errand, type Grip } from './errand.js';
import type { Scene } from './scene.js';
import { JOINT_NAMES, jointsAt, limitsOf, PADS, pickAndPlace, reachable, type Place } from './tasks.js';

const COORDINATES = ['x', 'y', 'z'];
const SHARES = ['velocity', 'acceleration', 'jerk'];
const SETTINGS = [...COORDINATES, ...SHARES, 'tolerance'];
const PERCENT: Rule = { holds: (value) => value > 0 && value <= 100, expected: 'above 0 and at most 100' };
/** Beyond this the hand could cut a corner into the table. */
const TOLERANCE: Rule = { holds: (value) => DISTANCE.holds(value) && value <= 0.15, expected: 'from 0 to 0.15' };
const NO_WEBGL = 'This browser cannot draw in 3D. The sliders below and the plots still work.';

interface Settings {
  target: Place;
  limits: SectionLimits;
  tolerance: number;
}

/** A Panda that follows a dragged target, and carries a cube from pad to pad. */
export class ArmDemo implements Demo {
  private scene?: Scene;
  private loading?: Promise<void>;
  private plan?: Plan;
  private target?: Place;
  private joints?: ArrayLike<number>;
  /** Set while the plan is a pick and place. */
  private errand?: Errand;
  /** Whether a pick and place is to start once the arm has arrived at its target. */
  private errandWaits = false;
  private grip: Grip = { pad: 0, closure: 0 };
  private readonly fields = new Fields('arm', (name) =>
    COORDINATES.includes(name) || !this.errand ? this.follow() : this.startErrand(),
  );

  constructor(private readonly bench: Bench) {
    byId('pick-and-place').addEventListener('click', () => this.startErrand());
  }

  read(link: LinkReader): void {
    this.fields.read(SETTINGS, link);
  }

  link(): LinkRows {
    return this.fields.rows(SETTINGS);
  }

  start(): void {
    this.loading ??= this.loadScene();
    this.scene?.resize();
    this.errandWaits = false;
    this.planErrand(false);
  }

  resize(): void {
    this.scene?.resize();
  }

  draw({ state, finished }: Playback): void {
    if (this.errand) this.grip = this.errand.at(state.time);
    this.joints = state.position;
    this.showScene();
    if (!this.errandWaits || !finished) return;
    this.errandWaits = false;
    this.planErrand(true);
  }

  /** three.js is larger than all the rest of the page, so it loads only for this demo. */
  private async loadScene(): Promise<void> {
    try {
      const { Scene } = await import('./scene.js');
      this.scene = new Scene(byId('arm-scene'), (place) => this.moveTarget(place));
    } catch {
      byId('arm-scene').append(NO_WEBGL);
      return;
    }
    this.showScene();
  }

  private showScene(): void {
    const { target, joints, grip, plan } = this;
    if (target) this.scene?.show({ target, joints: joints ?? jointsAt(target), grip, trajectory: plan?.trajectory });
  }

  /** Reads the form, and shows the target or what is wrong. */
  private settings(): Settings | undefined {
    const { fields } = this;
    const [x, y, z] = COORDINATES.map((name) => fields.number(name, FINITE));
    const limits = limitsOf(SHARES.map((name) => fields.number(name, PERCENT) / 100));
    const tolerance = fields.number('tolerance', TOLERANCE);
    const fault = fields.showFaults();
    if (fault) return void this.bench.fail(fault);
    const target = (this.target = reachable([x, y, z]));
    this.showScene();
    return { target, limits, tolerance };
  }

  private moveTarget(place: Place): void {
    reachable(place).forEach((value, axis) => this.fields.set(COORDINATES[axis], value.toFixed(3)));
    this.follow();
  }

  private show(plan: Plan, errand?: Errand): void {
    [this.plan, this.errand] = [plan, errand];
    this.bench.show(plan);
  }

  /** Plans from whatever state the joints are in to the target. Returns whether that worked. */
  private follow(): boolean {
    this.bench.page.edited();
    this.bench.cancel();
    this.errandWaits = false;
    const settings = this.settings();
    if (!settings) return false;
    const targetPosition = jointsAt(settings.target);
    const state: Partial<State> = this.bench.playback?.state ?? {};
    const [currentPosition = targetPosition, currentVelocity, currentAcceleration] = [
      state.position,
      state.velocity,
      state.acceleration,
    ].map((values) => values && [...values]);
    try {
      const problem = { currentPosition, currentVelocity, currentAcceleration, targetPosition, ...settings.limits };
      this.show({ ...planProblem(problem, JOINT_NAMES), units: JOINT_NAMES.map(() => 'rad') });
    } catch (error) {
      if (!(error instanceof OtgError)) throw error;
      this.bench.fail(faultOf(error, JOINT_NAMES).message);
      return false;
    }
    // A cube that is let go in mid-air is back on the first pad.
    this.grip = { pad: this.grip.pad ?? 0, closure: 0 };
    this.bench.play();
    return true;
  }

  /** A path starts at rest, so the arm first goes to its target. */
  private startErrand(): void {
    this.errandWaits = this.follow();
  }

  private planErrand(asked: boolean): void {
    const settings = this.settings();
    if (!settings) return;
    const from = this.grip.pad ?? 0;
    const path = pickAndPlace(settings.target, [PADS[from], PADS[1 - from]], settings.tolerance, settings.limits);
    const planned = (plan: Plan): void => {
      const errand = new Errand(plan, from);
      this.show(errand.plan, errand);
      this.bench.replay(asked);
    };
    this.bench.compute({ kind: 'path', path, names: JOINT_NAMES, unit: 'rad' }, planned, ({ message }) =>
      this.bench.fail(message),
    );
  }
}
