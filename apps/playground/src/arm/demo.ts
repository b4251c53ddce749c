import { Loads } from '@typev/arm';
import type { Trajectory } from '@typev/otg';
import type { Bench } from '../bench/bench.js';
import type { Playing } from '../bench/playback.js';
import type { Demo } from '../demo.js';
import { byId, set } from '../dom.js';
import { LinkError, LinkReader, writeLink, type LinkRows } from '../link.js';
import type { Plan } from '../plan.js';
import { Driver } from './driver.js';
import { ArmForm, END, TARGET, type Wishes } from './form.js';
import { Garage } from './garage.js';
import { Gauges } from './gauges.js';
import type { Job } from './job.js';
import type { Rig } from './rig.js';
import { armOf, type Place } from './robot.js';
import type { Scene } from './scene.js';
import { jointLimitsOf, loadLimitsOf, type Change, type Settings } from './settings.js';
import { Steering } from './steering.js';

const NO_WEBGL = 'This browser cannot draw in 3D. The sliders below and the plots still work.';
const NO_FILE = 'This link is for a robot from a URDF, which a link cannot hold. The Panda stands in for it.';
const FOLLOWING =
  "A move to the target keeps the joints' limits. Only the jobs also keep those on torque and tool speed.";
const WITHOUT_PAYLOAD: Change = { name: 'payload', before: 0 };
const BUTTONS = { errand: 'pick-and-place', line: 'run-line' } as const;

/** An arm that follows a dragged target, and does jobs under limits on its torques and on the speed of its tool. */
export class ArmDemo implements Demo {
  private readonly garage: Garage = new Garage(
    () => this.bench.page.demo() === this,
    (rig) => this.choose(rig),
  );
  private rig = this.garage.panda;
  private readonly form = new ArmForm(this.rig, (name) => this.edited(name));
  private readonly driver: Driver;
  private scene?: Scene;
  private loading?: Promise<void>;
  private gauges?: Gauges;
  /** The job that a change of the form is tried on. */
  private kind: Job['kind'] = 'errand';
  private change = WITHOUT_PAYLOAD;
  /** The last that the form held without a fault, and the last that gave a motion. */
  private wishes?: Wishes;
  private planned?: { settings: Settings; trajectory: Trajectory };
  private linkFault = '';

  constructor(private readonly bench: Bench) {
    this.driver = new Driver(bench);
    for (const kind of ['errand', 'line'] as const)
      byId(BUTTONS[kind]).addEventListener('click', () => this.run(kind, true));
  }

  read(link: LinkReader): void {
    const [robot, job] = [link.takeOne('robot'), link.takeOne('job')];
    if (robot !== undefined && robot !== 'file') throw new LinkError('robot must be file');
    if (job !== undefined && job !== 'line') throw new LinkError('job must be line');
    const { panda, opened } = this.garage;
    const rig = (robot && opened) || panda;
    this.form.read(link, rig);
    this.linkFault = robot && !opened ? NO_FILE : '';
    // The places and loads of another robot mean nothing for this one.
    if (this.linkFault) this.form.read(new LinkReader(writeLink([])), rig);
    [this.rig, this.kind] = [rig, job || rig !== panda ? 'line' : 'errand'];
  }

  link(): LinkRows {
    const robot: LinkRows = this.rig === this.garage.panda ? [] : [['robot', ['file']]];
    const job: LinkRows = this.kind === 'line' ? [['job', ['line']]] : [];
    return [...robot, ...job, ...this.form.rows()];
  }

  start(): void {
    this.loading ??= this.loadScene();
    this.wishes = this.planned = this.gauges = undefined;
    this.change = WITHOUT_PAYLOAD;
    this.driver.stop();
    this.garage.show(this.rig, this.linkFault);
    byId(BUTTONS.errand).hidden = this.rig !== this.garage.panda;
    byId('gauges').replaceChildren();
    this.scene?.resize();
    this.showState();
    this.run(this.kind, false);
  }

  resize(): void {
    this.scene?.resize();
  }

  draw(_: Playing, jumped: boolean): void {
    this.driver.moved(jumped);
    this.showState();
  }

  /** three.js is larger than all the rest of the page, so it loads only for this demo. */
  private async loadScene(): Promise<void> {
    try {
      const { Scene } = await import('./scene.js');
      this.scene = new Scene(byId('arm-scene'), {
        target: (place) => this.dragged(TARGET, place),
        end: (place) => this.dragged(END, place),
      });
    } catch {
      byId('arm-scene').replaceChildren(NO_WEBGL);
      return;
    }
    this.showState();
  }

  private choose(rig: Rig): void {
    this.form.use(rig);
    [this.rig, this.kind, this.linkFault] = [rig, rig === this.garage.panda ? 'errand' : 'line', ''];
    this.bench.clear();
    this.start();
  }

  private dragged(names: readonly string[], place: Place): void {
    this.form.setPlace(names, place);
    this.edited(names[0]);
  }

  private edited(name: string): void {
    if (TARGET.includes(name)) return this.follow();
    const setting = name as keyof Settings;
    const before = this.planned?.settings[setting];
    if (setting === 'payload') this.change = WITHOUT_PAYLOAD;
    else if (before !== undefined && setting !== this.change.name) this.change = { name: setting, before };
    this.run(this.kind, false);
  }

  private showState(): void {
    const { rig, wishes, planned, kind } = this;
    const state = this.bench.playback?.state;
    const { target, end, settings } = wishes ?? { target: rig.home };
    const joints = state?.position ?? target.joints;
    this.gauges?.show(joints, state?.velocity, state?.acceleration);
    const { grip } = this.driver;
    const cube = grip.isHeld ? 'is in the hand' : `lies on pad ${grip.pad + 1}`;
    set(byId('arm-scene'), { 'aria-label': rig.robot.file ?? `A Franka Panda. The cube ${cube}` });
    this.scene?.show({
      rig,
      joints,
      target: target.place,
      end: kind === 'line' ? end : undefined,
      payload: (planned?.settings ?? settings)?.payload ?? 0,
      grip,
      trajectory: planned?.trajectory,
    });
  }

  /** Reads the form, and shows its places or what is wrong. */
  private readForm(): Wishes | undefined {
    this.bench.page.edited();
    const wishes = this.form.wishes(this.kind);
    if (typeof wishes === 'string') {
      this.bench.fail(wishes);
      return undefined;
    }
    this.wishes = wishes;
    if (!this.planned) this.gauges = new Gauges(this.rig, wishes.settings);
    this.showState();
    return wishes;
  }

  /** Adds the torques and the tool's speed to a plan that is about to be shown, and sets the gauges for it. */
  private withLoads(plan: Plan, settings: Settings): Plan {
    const { robot, units } = this.rig;
    const arm = armOf(robot, settings.payload);
    const loads = new Loads(arm, plan.trajectory, loadLimitsOf(arm, settings));
    this.gauges = new Gauges(this.rig, settings);
    this.planned = { settings, trajectory: plan.trajectory };
    return {
      ...plan,
      units,
      torques: { at: (time) => loads.torquesAt(time), limits: (dof) => loads.torqueLimits(dof) },
      toolSpeed: { at: (time) => loads.toolSpeedAt(time), limits: loads.toolSpeedLimits() },
    };
  }

  private steeringTo({ target, settings }: Wishes): Steering {
    return new Steering(this.rig, target, jointLimitsOf(this.rig.arm, settings));
  }

  /** Replans from whatever state the joints are in to the target. */
  private follow(): void {
    this.bench.cancel();
    const rest = (this.wishes?.target ?? this.rig.home).joints;
    const wishes = this.readForm();
    if (!wishes) return;
    const facts = { names: this.rig.arm.joints, notes: [FOLLOWING] };
    this.driver.follow(this.steeringTo(wishes), rest, (leg) => this.withLoads({ ...leg, ...facts }, wishes.settings));
  }

  private jobOf(kind: Job['kind'], { target: { joints: start }, end }: Wishes, isAsked: boolean): Job {
    if (kind === 'line') return { start, kind, end };
    const { job, grip } = this.driver;
    const isUnderWay = job?.kind === kind && String(job.start) === String(start);
    // Once the cube is put down, the button asks for the next errand.
    return isUnderWay && !(isAsked && grip.pad !== job.cube.pad)
      ? job
      : { start, kind, cube: { pad: grip.pad, isHeld: grip.isHeld } };
  }

  private run(kind: Job['kind'], isAsked: boolean): void {
    if (kind !== this.kind) this.change = WITHOUT_PAYLOAD;
    const { bench, rig, change } = this;
    this.kind = kind;
    for (const [own, id] of Object.entries(BUTTONS)) set(byId(id), { 'aria-pressed': String(own === kind) });
    const wishes = this.readForm();
    if (!wishes) return;
    const [job, { settings }] = [this.jobOf(kind, wishes, isAsked), wishes];
    const planned = (plan: Plan): void =>
      this.driver.run(job, this.withLoads(plan, settings), this.steeringTo(wishes), isAsked, () =>
        this.run(kind, true),
      );
    bench.compute({ kind: 'arm', robot: rig.robot, job, settings, change }, planned, ({ message }) =>
      bench.fail(message),
    );
  }
}
