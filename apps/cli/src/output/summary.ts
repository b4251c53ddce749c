import type { LimitField } from '@typev/otg';
import { printable, rounded } from '../errors.js';
import { jobOverview, jobTables } from '../gcode/summary.js';
import type { Result, ToolPath } from '../job.js';
import { brakingOf } from '../limits/bounds.js';
import { boundOf, RATES } from '../limits/limit-set.js';
import { positionList } from '../poses/start.js';
import { axisFacts, type AxisFacts } from './facts.js';
import { seconds } from './seconds.js';

const MOST_WAYPOINT_TIMES = 20;
/** In Nm. Less is rounding, as on a joint that turns no mass. */
const NO_TORQUE = 1e-12;

/** Both ends to the same decimal place, so that rounding noise beside a zero does not show. */
function range(min: number, max: number): string {
  const size = Math.max(Math.abs(min), Math.abs(max));
  const shown = (value: number): number => (Math.abs(value) < size * 1e-9 ? 0 : rounded(value));
  return `${shown(min)} to ${shown(max)}`;
}

function aligned(rows: string[][]): string[] {
  const widths = rows[0].map((_, column) => rows.reduce((most, row) => Math.max(most, row[column].length), 0));
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join('  ')
      .trimEnd(),
  );
}

function remarks(axis: AxisFacts, limiting: boolean): string {
  const blocked = (axis.blockedIntervals ?? []).map(([from, to]) => `blocked from ${seconds(from)} to ${seconds(to)}`);
  const words = [limiting && 'limiting', axis.brakes && 'brakes', axis.reverses && 'reverses', ...blocked];
  return words.filter(Boolean).join(', ');
}

function countAndTimes(times: readonly number[]): string {
  const shown = times.slice(0, MOST_WAYPOINT_TIMES).map(rounded);
  const when = `, at ${shown.join(', ')}${times.length > shown.length ? ', …' : ''} s`;
  return `${times.length}${times.length > 0 ? when : ''}`;
}

function toolTolerance({ tolerance: { translation, rotation }, orientation }: ToolPath): string {
  const angle = `${rotation} rad${orientation === 'axis' ? " for the tool's z axis" : ''}`;
  return `${translation} m, ${orientation === 'free' ? 'with a free orientation' : angle}`;
}

function overview({ name, trajectory, path, problem, toolPath, gcode, rowTimes = [] }: Result): string[][] {
  const rows = name ? [['Name', name]] : [];
  rows.push(['Duration', seconds(trajectory.duration)]);
  if (toolPath) {
    rows.push(
      ['Start', positionList(problem.currentPosition)],
      ['Rows', countAndTimes(rowTimes)],
      ['Tolerance', toolTolerance(toolPath)],
    );
  } else if (path) {
    rows.push(...(gcode ? jobOverview(gcode) : [['Waypoints', countAndTimes(path.waypointTimes)]]));
    const { distance, time } = path.pathDeviation();
    const from = gcode ? `the path, on line ${gcode.lineAt(time)}` : 'the straight lines between them';
    rows.push(['Deviation', `up to ${Number(distance.toPrecision(4))} from ${from}, at ${seconds(time)}`]);
  } else if ([problem.synchronization].flat().includes('phase')) {
    const isJog = [problem.controlInterface].flat().every((control) => control === 'velocity');
    const line = isJog ? 'the velocity keeps to a straight line' : 'on a straight line';
    rows.push(['Phase', trajectory.phaseSynchronized ? line : 'not collinear, so synchronized in time']);
  }
  return rows;
}

/** The file or flag that set a limit. */
function originOf(result: Result, dof: number, field: LimitField | 'maxDeceleration', limit: number): string {
  const { bounds, file, stated } = result;
  const { limits, origins, braking } = bounds[dof];
  if (field === 'maxDeceleration') {
    if (!braking && stated?.maxDeceleration === undefined)
      return originOf(result, dof, limit < 0 ? 'minAcceleration' : 'maxAcceleration', limit);
    const { limit: outer, origin } = braking ?? { limit: brakingOf(limits), origin: origins.maxAcceleration };
    return `${printable((outer === Math.abs(limit) && origin) || file)}, braking`;
  }
  const mirror = field.replace('min', 'max') as LimitField;
  return printable((boundOf(limits, field) === limit && (origins[field] ?? origins[mirror])) || file);
}

interface Peak {
  size: number;
  nearest?: { share: number; limit: number };
}

function peakRow(quantity: string, name: string, { size, nearest }: Peak, origin = ''): string[] {
  const reached = [quantity, name, size === Infinity ? 'unbounded' : String(rounded(size))];
  if (!nearest) return [...reached, 'none', '', ''];
  const percent = nearest.share === Infinity ? 'beyond' : `${Math.round(100 * nearest.share)}%`;
  return [...reached, String(rounded(nearest.limit)), percent, origin];
}

function loadRows({ arm, report, axisNames, units, file }: Result): string[][] {
  if (!arm || !report) return [];
  const torques = (report.torquePeaks?.() ?? []).map(({ size, nearest }, dof) => {
    const { limit, origin } = arm.torqueLimits[dof];
    const peak = { size: size < NO_TORQUE ? 0 : size, nearest: nearest && { ...nearest, limit } };
    const from = printable(origin) + (arm.keepsTorques ? '' : ', not applied');
    return peakRow(units[dof] === 'm' ? 'force' : 'torque', axisNames[dof], peak, from);
  });
  const speed = report.toolSpeedPeak?.();
  const origin = speed?.nearest?.limit === arm.maxToolSpeed ? '--max-tool-speed' : printable(file);
  return speed ? [...torques, peakRow('tool speed', printable(arm.arm.tip), speed, origin)] : torques;
}

/** A row for each limit of each axis. None starts with the axis, so a search for its line above finds only that. */
function limitRows(result: Result, facts: readonly AxisFacts[]): string[][] {
  const peaks = facts.map((_, dof) => result.trajectory.peaks(dof));
  const rates = RATES.flatMap(({ quantity: rate }) =>
    facts.map(({ name }, dof) => {
      const { size, nearest } = peaks[dof][rate];
      // A limit on braking has no direction.
      const shown = nearest?.field === 'maxDeceleration' ? { ...nearest, limit: Math.abs(nearest.limit) } : nearest;
      return peakRow(
        rate,
        name,
        { size, nearest: shown },
        nearest && originOf(result, dof, nearest.field, nearest.limit),
      );
    }),
  );
  const ranges = facts.flatMap(({ name, minPosition, maxPosition }, dof) => {
    const fields = ['minPosition', 'maxPosition'] as const;
    const ends = fields.map((field) => boundOf(result.problem, field, dof));
    const origins = ends.flatMap((end, side) => (Number.isFinite(end) ? originOf(result, dof, fields[side], end) : []));
    const [allowed, from] = [ends.map(rounded).join(' to '), [...new Set(origins)].join(', ')];
    return from ? [['position', name, range(minPosition, maxPosition), allowed, '', from]] : [];
  });
  return [['Quantity', 'Axis', 'Peak', 'Limit', 'Share', 'From'], ...rates, ...loadRows(result), ...ranges];
}

export function* summary(result: Result): Iterable<string> {
  const { path, trajectory, gcode } = result;
  const header = ['Axis', 'Position range', ...(path ? [] : ['Alone', 'Profile', ''])];
  const facts = axisFacts(result);
  const rows = facts.map((axis, dof) => {
    const common = [axis.name, range(axis.minPosition, axis.maxPosition)];
    if (axis.minimumDuration === undefined) return common;
    return [
      ...common,
      seconds(axis.minimumDuration),
      axis.profile ?? '',
      remarks(axis, dof === trajectory.limitingAxis),
    ];
  });
  const tables = [overview(result), ...(gcode ? jobTables(gcode) : []), [header, ...rows], limitRows(result, facts)];
  for (const line of tables.flatMap((table) => ['', ...aligned(table)]).slice(1)) yield `${line}\n`;
}
