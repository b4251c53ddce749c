// Judges a stream by its positions alone: the limits by their differences, and the path by a walk along it that never
// goes back. It shares no code with the library.
import { LIMIT_TOLERANCE } from '../stream-judge.js';

const NAMES = ['maxVelocity', 'maxAcceleration', 'maxJerk'];
/** How far a position may be off, as a share of the largest so far. */
const ROUNDING = 1e-13;
/** How far the lines that trace an arc may be from it, as a share of the tolerance. */
const TRACED = 0.03;

/**
 * The shares of the way from one place to another that are within a radius of a third, as `low` and `high`; and
 * that of the nearest place, as `foot`.
 */
function within(from, to, place, radius, out) {
  let [squared, along, apart] = [0, 0, 0];
  for (let dof = 0; dof < from.length; dof++) {
    squared += (to[dof] - from[dof]) ** 2;
    along += (place[dof] - from[dof]) * (to[dof] - from[dof]);
  }
  const foot = along / squared || 0;
  for (let dof = 0; dof < from.length; dof++) apart += (from[dof] + foot * (to[dof] - from[dof]) - place[dof]) ** 2;
  const leeway = Math.sqrt((radius * radius - apart) / squared);
  out.foot = Math.max(0, Math.min(1, foot));
  out.low = Math.max(0, foot - leeway);
  out.high = Math.min(1, foot + leeway);
  return out.low <= out.high;
}

export class PathJudge {
  /** The lines of the path that may still be walked. Each has its end `to`, a `tolerance`, a `feed` and a `point`. */
  lines = [];
  span = { foot: 0, low: 0, high: 0 };

  /** Places are divided by `scales`, which makes the tolerance a ball. */
  constructor(settings, scales, cycleTime) {
    Object.assign(this, { settings, scales, cycleTime });
    const { start, maxAcceleration } = settings;
    this.position = Float64Array.from(start);
    [this.before, this.now] = [0, 1].map(() => this.scaled(start));
    this.differences = NAMES.map(() => new Float64Array(start.length));
    this.peak = Math.max(...start.map(Math.abs));
    // How far a motion can be from the line between two of its samples.
    this.sag = (Math.hypot(...this.scaled(maxAcceleration)) * cycleTime ** 2) / 8;
    this.restart(0);
  }

  get slack() {
    return this.sag + (100 * ROUNDING * this.peak) / Math.min(...this.scales);
  }

  scaled(place) {
    return Float64Array.from(place, (value, dof) => value / this.scales[dof]);
  }

  /** `least` is how far a walk along it has come at least, and undefined if none can be on it. */
  add(place, tolerance, feed, point) {
    this.peak = Math.max(this.peak, ...place.map(Math.abs));
    this.lines.push({ from: this.lines.at(-1).to, to: this.scaled(place), tolerance, feed, point, least: undefined });
  }

  /**
   * Drops the path after a point, but for the way to a place on it. False if that is not on it. Where the path comes by
   * the place more than once, each is an exit to what is added next.
   */
  cut(point, place) {
    const { span, slack } = this;
    const at = this.scaled(place);
    const lines = this.lines.filter((line) => line.point <= point + 1);
    const tolerance = Math.max(...lines.map((line) => line.tolerance));
    // The planner traces an arc by lines of its own, and so the place may be a little off it.
    const isExit = (line) => line.point >= point && within(line.from, line.to, at, TRACED * tolerance + slack, span);
    const end = lines.findLastIndex(isExit) + 1;
    if (end === 0) return false;
    const exit = { from: at, to: at, tolerance, feed: 0, point: point + 0.5, least: undefined };
    this.lines = lines.slice(0, end).flatMap((line, k) => {
      const own = Object.assign(line, { point: Math.min(line.point, point + 0.5) });
      if (!isExit(line)) return own;
      const least = line.least && 0;
      const foot = line.from.map((value, dof) => value + span.foot * (line.to[dof] - value));
      const after = { ...own, from: foot, least };
      return [Object.assign(own, { to: foot, least, exit }), ...(k + 1 < end ? [after] : [exit])];
    });
    return true;
  }

  /** Drops all of the path, for one that goes on from where the motion is. */
  restart(point) {
    const at = this.now.slice();
    this.lines = [{ from: at, to: at, tolerance: 0, feed: 0, point, least: 0 }];
  }

  /** Whether the last cycle came within a distance of a place. */
  cameNear(place, distance) {
    return within(this.before, this.now, this.scaled(place), distance + this.slack, this.span);
  }

  /** Returns what is wrong with the next position, if anything. */
  judge(position) {
    [this.before, this.now] = [this.now, this.before];
    for (let dof = 0; dof < position.length; dof++) this.now[dof] = position[dof] / this.scales[dof];
    return this.limitFault(position) ?? this.pathFault();
  }

  limitFault(position) {
    const { settings, differences, cycleTime } = this;
    const rounding = ROUNDING * this.peak;
    for (let dof = 0; dof < position.length; dof++) {
      let difference = position[dof] - this.position[dof];
      this.position[dof] = position[dof];
      if (!(position[dof] >= (settings.minPosition?.[dof] ?? -Infinity) - rounding)) return `minPosition of ${dof}`;
      for (let order = 0, step = cycleTime; order < NAMES.length; order++, step *= cycleTime) {
        const most = (settings[NAMES[order]]?.[dof] ?? Infinity) * step * (1 + LIMIT_TOLERANCE) + 2 ** order * rounding;
        if (!(Math.abs(difference) <= most)) return `${NAMES[order]} of axis ${dof}: ${difference / most} times`;
        const before = differences[order][dof];
        differences[order][dof] = difference;
        difference -= before;
      }
    }
    return undefined;
  }

  pathFault() {
    const { lines, before, now, span, slack, settings } = this;
    const last = lines.findLastIndex(({ least }) => least !== undefined);
    let [feed, isEntered, first, exit] = [0, false, -1, undefined];
    for (let k = 0; k < lines.length && (k <= last || isEntered || exit); k++) {
      const line = lines[k];
      const least = isEntered || line === exit ? 0 : line.least;
      if (line === exit) exit = undefined;
      const radius = line.tolerance + slack;
      if (least !== undefined) feed = Math.max(feed, line.feed);
      const isOn = least !== undefined && within(line.from, line.to, now, radius, span) && span.high >= least;
      line.least = isOn ? Math.max(least, span.low) : undefined;
      if (isOn && first < 0) first = k;
      isEntered = least !== undefined && within(before, now, line.to, radius, span);
      if (isEntered) exit = line.exit ?? exit;
    }
    if (first < 0) return 'leaves the path, or skips a part of it';
    if (first > 0) lines.splice(0, first);
    let squared = 0;
    for (const dof of settings.feedAxes) squared += this.differences[0][dof] ** 2;
    const most = feed * this.cycleTime * (1 + LIMIT_TOLERANCE) + ROUNDING * this.peak;
    return Math.sqrt(squared) > most ? `the feed rate: ${Math.sqrt(squared) / most} times` : undefined;
  }
}
