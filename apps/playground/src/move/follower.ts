import { OtgError } from '@typev/otg';
import { Playback } from '../bench/playback.js';
import { planProblem, type Solution } from './solve.js';

/** Replans a motion from its present state when its goal moves. */
export class Follower {
  /** How many waypoints were behind it when it last planned. */
  private skipped = 0;

  constructor(
    private course: Solution,
    public playback: Playback,
  ) {}

  /**
   * Goes on through the waypoints ahead, or from the one that has `moved` if that is already behind it. Where that
   * fails it returns the error, and the last good motion goes on, as in a control loop.
   */
  retarget({ problem, names }: Solution, moved: number): OtgError | undefined {
    const { time, position, velocity, acceleration } = this.playback.state;
    const passed = this.course.waypointTimes?.filter((reached) => reached <= time).length ?? 0;
    const next = Math.min(moved, this.skipped + passed);
    const present = { currentPosition: position, currentVelocity: velocity, currentAcceleration: acceleration };
    const ahead = problem.intermediatePositions && { intermediatePositions: problem.intermediatePositions.slice(next) };
    try {
      this.course = planProblem({ ...problem, ...ahead, ...present, minimumDuration: undefined }, names);
      [this.playback, this.skipped] = [new Playback(this.course.trajectory), next];
      return undefined;
    } catch (error) {
      if (error instanceof OtgError) return error;
      throw error;
    }
  }
}
