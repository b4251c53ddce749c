// One stream of the soak, and a caller who pushes, starves, replaces and turns the knob at random.
import { Output } from '@typev/otg';
import { Random } from '../../random.js';
import { Job } from './job.js';
import { PathJudge } from './judge.js';

export class StreamEpisode {
  constructor({ PathStream }, seed, index) {
    const job = (this.job = new Job(new Random(seed, index)));
    const { pick, time, cycleTime } = job;
    this.stream = new PathStream(job.settings, cycleTime, job.options);
    this.output = new Output(this.stream.dofs);
    this.judge = new PathJudge(job.settings, job.scales, cycleTime);
    /** By number. */
    this.points = [{ point: { position: job.settings.start }, tolerance: 0 }];
    this.end = job.settings.start;
    this.passed = 0;
    this.batch = job.isCurve ? pick(5, 20, 60) : pick(1, 1, 3);
    /** Points come when less than this is buffered, but only after a gap. */
    this.ahead = time * pick(0, 0.1, 0.5, 2);
    this.longestGap = (time * pick(0, 0.1, 1)) / cycleTime;
    this.gap = 0;
    this.replacing = (cycleTime / time) * pick(0, 0.1, 0.5);
    this.turning = (cycleTime / time) * pick(0, 0.5, 3);
  }

  describe() {
    const { settings, options, cycleTime } = this.job;
    return { settings, options, cycleTime };
  }

  /** Runs one cycle and adds it to `totals`. Returns what is wrong with it, if anything. */
  cycle(totals) {
    const { stream, output, judge } = this;
    totals.cycles++;
    let result;
    try {
      const fault = this.call(totals);
      if (fault) return fault;
      result = stream.update(output);
    } catch (error) {
      return `threw ${error}`;
    }
    if (result === 'working') totals.movingCycles++;
    else if (result !== 'paused' && result !== 'waiting') return `returned ${result}`;
    return judge.judge(output.position) ?? this.progressFault(result);
  }

  call(totals) {
    const { job, stream } = this;
    if (job.chance(this.turning)) stream.speed = job.pick(1, 1, 1, 0, job.random.unit());
    if (job.chance(this.replacing)) return this.replace(totals);
    if (stream.buffered > this.ahead || this.gap-- > 0) return undefined;
    this.gap = this.longestGap * job.random.unit();
    const batch = this.draw(this.end, Math.ceil(2 * this.batch * job.random.unit()));
    const points = batch.map(({ point }) => point);
    totals.pushes++;
    if (job.chance(0.03)) return this.refuses(() => stream.push([...points, { position: this.end, maxSpeed: -1 }]));
    stream.push(points);
    return this.add(batch);
  }

  replace(totals) {
    const { job, stream, points } = this;
    const keep = job.chance(0.5) ? undefined : Math.floor(job.random.between(stream.passed, points.length));
    const batch = this.draw(
      points[keep ?? stream.passed].point.position,
      job.pick(0, 1, this.batch),
      keep === undefined,
    );
    let departure;
    try {
      departure = stream.replace(
        batch.map(({ point }) => point),
        keep,
      );
    } catch (error) {
      if (error.field !== 'keep' || error.code !== 'no-solution') throw error;
      totals.refusals++;
      return undefined;
    }
    totals.replacements++;
    const { point, position } = departure;
    if (keep === undefined ? point < this.passed : point !== keep) return `kept point ${point}`;
    points.length = point + 1;
    this.end = Array.from(position);
    return this.judge.cut(point, this.end) ? this.add(batch) : 'leaves the path at a place that is not on it';
  }

  refuses(call) {
    const { buffered } = this.stream;
    try {
      call();
    } catch (error) {
      if (error.code === 'invalid-input' && this.stream.buffered === buffered) return undefined;
    }
    return 'a bad point was not refused cleanly';
  }

  /** @param isLoose whether the first stretch may begin elsewhere, and so cannot be an arc. */
  draw(from, count, isLoose = false) {
    const batch = [];
    while (batch.length < count) {
      const next = this.job.next(batch.at(-1)?.point.position ?? from);
      if (!(isLoose && batch.length === 0 && next.point.center)) batch.push(next);
    }
    for (const { point } of batch) point.value = point;
    return batch;
  }

  add(batch) {
    for (const entry of batch) {
      for (const place of entry.places) this.judge.add(place, entry.tolerance, entry.feed, this.points.length);
      this.points.push(entry);
      this.end = entry.point.position;
    }
    return this.stream.count === this.points.length - 1 ? undefined : 'miscounts its points';
  }

  progressFault(result) {
    const { stream, points, judge } = this;
    if (stream.passed < this.passed) return 'counts its points backward';
    while (this.passed < stream.passed) {
      const { point } = points[++this.passed];
      if (!judge.cameNear(point.position, point.exact || point.stop ? 0 : this.job.tolerance))
        return `passes point ${this.passed} elsewhere`;
    }
    if (this.passed > 0 && stream.value !== points[this.passed].point) return 'has the value of another point';
    if (result === 'waiting' && !(this.passed === points.length - 1 && judge.cameNear(this.end, -judge.sag)))
      return 'waits elsewhere than on the last point';
    return undefined;
  }
}
