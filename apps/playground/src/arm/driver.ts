import type { Trajectory } from '@typev/otg';
import type { PathTrajectory } from '@typev/waypoints';
import type { Bench } from '../bench/bench.js';
import { Playback } from '../bench/playback.js';
import type { Plan } from '../plan.js';
import { gripAt, type Grip } from './errand.js';
import { sameProgress, type Job } from './job.js';
import type { Leg, Start, Steering } from './steering.js';

const NO_WAY = 'No way there keeps the tool above the table. Move the target.';

/** A planned job. */
interface Run {
  job: Job;
  plan: Plan;
}

const isSame = (first: unknown, second: unknown): boolean => JSON.stringify(first) === JSON.stringify(second);

/** What is paused stands still, whatever speed its plan has there. */
function startOf({ state, paused, trajectory }: Playback): Start {
  const [currentPosition, currentVelocity, currentAcceleration] = [
    state.position,
    state.velocity,
    state.acceleration,
  ].map((values) => [...values]);
  const ending = { position: trajectory.at(trajectory.duration).position, seconds: trajectory.duration - state.time };
  return paused ? { currentPosition } : { currentPosition, currentVelocity, currentAcceleration, ending };
}

/** Decides what the bench plays, so that neither the arm nor the cube ever jumps. */
export class Driver {
  grip: Grip = { pad: 0, isHeld: false, closure: 0 };
  private readonly runs = new WeakMap<Trajectory, Run>();
  /** Set while the arm is on its way to a goal: how to play each leg, and what follows the last. */
  private trip?: { steering: Steering; play(leg: Leg): void; arrived?(): void };

  constructor(private readonly bench: Bench) {}

  /** The job that is being played, until its end. */
  get job(): Job | undefined {
    const { playback } = this.bench;
    return playback?.finished === false ? this.runs.get(playback.trajectory)?.job : undefined;
  }

  stop(): void {
    this.trip = undefined;
  }

  /** Leaves whatever the arm does, and shows each leg of its way as the plan. If nothing plays, it is at `rest`. */
  follow(steering: Steering, rest: readonly number[], planOf: (leg: Leg) => Plan): void {
    const play = (leg: Leg): void => {
      this.bench.show(planOf(leg));
      this.bench.play();
    };
    this.trip = { steering, play };
    const { playback } = this.bench;
    this.steer(playback ? startOf(playback) : { currentPosition: rest }, playback?.paused ?? true);
  }

  /**
   * Shows the plan of a job. If the arm is doing that job, it goes on from the same place. Otherwise it first goes to
   * the start, and `outdated` is called if the cube has been taken or put down by then.
   */
  run(job: Job, plan: Plan, toStart: Steering, isAsked: boolean, outdated: () => void): void {
    const { bench } = this;
    const { playback } = bench;
    const isUnderWay = isSame(this.job, job);
    this.runs.set(plan.trajectory, { job, plan });
    this.trip = undefined;
    bench.show(plan);
    if (!playback) return bench.replay(isAsked);
    if (isUnderWay) {
      const [from, to] = [playback.trajectory, plan.trajectory] as PathTrajectory[];
      return bench.seek(sameProgress(from, playback.state.time, to), playback.paused && !isAsked);
    }
    const arrived = (): void => {
      const { pad, isHeld } = this.grip;
      if (job.kind === 'errand' && !isSame(job.cube, { pad, isHeld })) outdated();
      else bench.replay(isAsked);
    };
    this.trip = { steering: toStart, play: ({ trajectory }) => bench.play(new Playback(trajectory)), arrived };
    this.steer(startOf(playback), playback.paused);
  }

  /** To be called with each state that is played. */
  moved(jumped: boolean): void {
    const { playback } = this.bench;
    if (!playback) return;
    const { job, plan } = this.runs.get(playback.trajectory) ?? {};
    this.grip =
      job?.kind === 'errand'
        ? gripAt(playback.state.time, job.cube, plan?.waypointTimes ?? [])
        : { ...this.grip, closure: Number(this.grip.isHeld) };
    // The time slider has taken over.
    if (jumped && job) this.stop();
    const { trip } = this;
    if (!trip || playback.paused) return;
    if (!trip.steering.isOnLastLeg) return this.steer(startOf(playback), playback.finished);
    if (!playback.finished) return;
    this.stop();
    trip.arrived?.();
  }

  /** A motion that goes on will come to a state from which there is a way. */
  private steer(start: Start, isAtRest: boolean): void {
    const leg = this.trip?.steering.next(start);
    if (leg) return this.trip?.play(leg);
    if (!isAtRest && !this.bench.playback?.finished) return;
    this.stop();
    this.bench.fail(NO_WAY);
  }
}
