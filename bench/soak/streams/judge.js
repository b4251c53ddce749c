// Judges a stream by its positions alone: the limits by their differences, and the path by a walk along it that never
// goes back. It shares no code with the library.
import { LIMIT_TOLERANCE } from '../stream-judge.js';

const NAMES = ['maxVelocity', 'maxAcceleration', 'maxJerk'];
/** How far a position may be off, as a share of the largest so far. */
const ROUNDING = 1e-13;

/** The shares of the way from one place to another that are within a radius of a third, as `low` and `high`. */
function within(from, to, place, radius, out) {
  let [squared, along, apart] = [0, 0, 0];
  for (let dof = 0; dof < from.length; dof++) {
    squared += (to[dof] - from[dof]) ** 2;
    along += (place[dof] - from[dof]) * (to[dof] - from[dof]);
  }
  const foot = along / squared || 0;
  for (let dof = 0; dof < from.length; dof++) apart += (from[dof] + foot * (to[dof] - from[dof]) - place[dof]) ** 2;
  const leeway = Math.sqrt((radius * radius - apart) / squared);
  out.low = Math.max(0, foot - leeway);
  out.high = Math.min(1, foot + leeway);
  return out.low <= out.high;
}

export class PathJudge {
  /** The lines of the path that may still be walked. Each has its end `to`, a `tolerance`, a `feed` and a `point`. */
  lines = [];
  span = { low: 0, high: 0 };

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
    this.lines.push({ from: this.scaled(start), to: this.scaled(start), tolerance: 0, feed: 0, point: 0, least: 0 });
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

  /** Drops the path after a point, but for the way to a place on the next stretch. False if that is not on it. */
  cut(point, place) {
    const { lines, span, slack } = this;
    const at = this.scaled(place);
    let last = lines.findLastIndex((line) => line.point <= point);
    const isOn = ({ from, to, tolerance }) => within(from, to, at, tolerance + slack, span);
    if (!(last >= 0 && within(lines[last].to, lines[last].to, at, slack, span))) {
      const distance = ({ from, to }) => {
        within(from, to, at, Infinity, span);
        const way = to.map((value, dof) => value - from[dof]);
        const along = way.reduce((sum, own, dof) => sum + own * (at[dof] - from[dof]), 0) / Math.hypot(...way) ** 2;
        return Math.hypot(...at.map((own, dof) => own - from[dof] - Math.max(0, Math.min(1, along || 0)) * way[dof]));
      };
      const near = lines.filter((line) => line.point <= point + 1 && isOn(line));
      if (near.length === 0) return false;
      const line = near.reduce((best, own) => (distance(own) <= distance(best) + 1e-9 * slack ? own : best));
      last = lines.indexOf(line);
      lines[last] = { ...line, to: at, tolerance: line.tolerance + distance(line), least: line.least && 0 };
    }
    lines.length = last + 1;
    for (const line of lines) line.point = Math.min(line.point, point + 0.5);
    return true;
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
    let [feed, isEntered, first] = [0, false, -1];
    for (let k = 0; k < lines.length && (k <= last || isEntered); k++) {
      const line = lines[k];
      const least = isEntered ? 0 : line.least;
      const radius = line.tolerance + slack;
      if (least !== undefined) feed = Math.max(feed, line.feed);
      const isOn = least !== undefined && within(line.from, line.to, now, radius, span) && span.high >= least;
      line.least = isOn ? Math.max(least, span.low) : undefined;
      if (isOn && first < 0) first = k;
      isEntered = least !== undefined && within(before, now, line.to, radius, span);
    }
    if (first < 0) return 'leaves the path, or skips a part of it';
    if (first > 0) lines.splice(0, first);
    let squared = 0;
    for (const dof of settings.feedAxes) squared += this.differences[0][dof] ** 2;
    const most = feed * this.cycleTime * (1 + LIMIT_TOLERANCE) + ROUNDING * this.peak;
    return Math.sqrt(squared) > most ? `the feed rate: ${Math.sqrt(squared) / most} times` : undefined;
  }
}
