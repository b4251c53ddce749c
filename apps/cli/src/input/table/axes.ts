import { inputError, listed, quote, usageError, type Messages } from '../../errors.js';
import { defaultName, hasPlaceholder, isSteered, matchJoints, namesOf } from '../../limits/joint-names.js';
import type { Axis, MergedLimits } from '../../limits/merged.js';
import type { RobotJoint } from '../../limits/roster.js';
import { keyOf, suggestion } from '../entry.js';
import { isLabel, isPlainlyAxis, roleOf, withoutPositionWord } from './column-roles.js';
import type { Column } from './layout.js';
import { flagOf, shuffledSeriesOf } from './numbered.js';
import { called, pickColumns } from './pick-columns.js';
import { inOrderOfJoints, jointsOfSeries } from './series-joints.js';

export interface AxisOptions extends Messages {
  limits: MergedLimits;
  columns?: string[];
  joints?: string[];
}

/** A column of positions, as an axis of the motion. */
export interface TableAxis extends Axis {
  column: Column;
}

type Pair = Omit<TableAxis, 'rank'>;

/** The joint that each name of --joints stands for, if the limits name any. */
export function namedJoints(names: readonly string[], limits: MergedLimits): (RobotJoint | undefined)[] {
  const { joints } = limits.find('--joints', names);
  const unknown = names.find((_, at) => limits.joints.length > 0 && !limits.joints.includes(joints[at] as RobotJoint));
  if (unknown)
    throw usageError(
      `--joints: ${quote(unknown)} is not a joint that ${limits.origin} lets move; ` +
        `it has ${listed(namesOf(limits.joints))}`,
    );
  return joints;
}

/** Decides which columns are axes, and which joint each of them is. */
class AxisChooser {
  private readonly limits: MergedLimits;
  /** The columns that may be chosen. */
  private readonly pool: readonly Column[];
  /** Whether each of them is known to hold positions. */
  private readonly isCertain: boolean;
  private readonly hasHeader: boolean;
  /** Whether --columns gives them an order. Rising numbers leave that to the file. */
  private readonly isOrdered: boolean;

  /** `place` is the header's. The columns of a ROS message are its joints. */
  constructor(
    private readonly place: string,
    private readonly columns: readonly Column[],
    private readonly isMessage: boolean,
    private readonly options: AxisOptions,
  ) {
    this.limits = options.limits;
    this.pool = options.columns ? pickColumns(columns, options.columns) : columns;
    this.isCertain = isMessage || options.columns !== undefined;
    this.hasHeader = columns.some(({ name }) => name);
    const rises = this.pool.every(({ index }, at) => at === 0 || index > this.pool[at - 1].index);
    this.isOrdered = options.columns?.some((word) => !rises || !/^\d+(-\d+)?$/.test(word)) ?? false;
  }

  choose(): TableAxis[] {
    const { joints, note } = this.options;
    const pairs = joints ? this.asJoints(joints) : (this.byName() ?? this.inOrder());
    const seen = new Set<unknown>();
    for (const { joint, name } of pairs) {
      if (seen.has(joint ?? name))
        throw this.error(`two columns stand for ${joint?.name ?? quote(name)}; choose one with --columns`);
      seen.add(joint ?? name);
    }
    const axes = pairs.map((pair, rank) => ({ ...pair, rank }));

    if (!joints) this.noteUnused(pairs);
    const unfilled = axes.find(({ name }) => hasPlaceholder(name));
    if (unfilled) note(`the name ${unfilled.name} is not filled in; --joints gives the names for the output`);

    if (this.isCertain || joints || this.limits.joints.length === 0) return axes;
    // In the order of the limits, so that the order of the columns does not matter.
    const places = new Map(this.limits.joints.map((joint, at) => [joint, at]));
    const placeOf = ({ joint }: Axis): number => (joint && places.get(joint)) ?? 0;
    return axes.sort((a, b) => placeOf(a) - placeOf(b));
  }

  private error(cause: string): Error {
    return inputError(this.place, cause);
  }

  private noteUnused(pairs: readonly Pair[]): void {
    const { note } = this.options;
    const used = new Set(pairs.flatMap(({ column, joint }) => [column, joint]));
    const absent = listed(namesOf(this.limits.joints.filter((joint) => !used.has(joint))));
    const ignored = this.pool.filter((column) => !used.has(column) && !isLabel(column)).map(called);
    const source = this.isMessage ? 'position' : 'column';
    if (absent) note(`${this.place}: there is no ${source} for ${absent}, which the motion leaves out`);
    const columns = `column${ignored.length > 1 ? 's' : ''} ${listed(ignored)}`;
    if (ignored.length > 0) note(`${this.place}: ignoring the ${columns}; --columns chooses others`);
  }

  private holdsPositions(column: Column): boolean {
    return this.isCertain || !this.hasHeader || !roleOf(column);
  }

  /** What each column is called when it is compared with joints. A joint's own name holds whatever it sounds like. */
  private labels(joints: readonly string[]): string[] {
    const [known, taken] = [joints, namesOf(this.pool)].map((names) => new Set(names.map(keyOf)));
    return this.pool.map((column) => {
      if (known.has(keyOf(column.name)) && (column.role !== 'time' || this.isCertain)) return column.name;
      const bare = withoutPositionWord(column.name);
      return !this.holdsPositions(column) ? '' : taken.has(keyOf(bare)) ? column.name : bare;
    });
  }

  /** The columns that are named after joints, if there are any. */
  private byName(): Pair[] | undefined {
    const { limits, pool } = this;
    const own = this.labels(namesOf(limits.allJoints));
    const series = this.isMessage ? undefined : jointsOfSeries(this.place, pool, own, this.options);
    const labels = own.map(
      (label, at) => series?.get(pool[at])?.name ?? (series && !limits.hasJoint(label) ? '' : label),
    );
    const { joints, by } = limits.find(this.place, labels, namesOf(pool), this.options.note);
    if (!joints.some(Boolean)) return undefined;

    const used = new Set(joints);
    const absent = namesOf(limits.joints.filter((joint) => !used.has(joint)));
    const pattern = (name: string): string => keyOf(name).replace(/\d+/g, '#');
    const patterns = new Set(pool.filter((_, at) => joints[at]).map(({ name }) => pattern(name)));
    const pairs = pool.flatMap((column, at): Pair[] => {
      const joint = joints[at];
      if (joint && !isSteered(joint)) return this.leaveOut(joint, used);
      if (joint) {
        // A name with the robot's prefix is the one that its controller knows.
        const isFuller = by === 'suffix' && (hasPlaceholder(joint.name) || labels[at].length > joint.name.length);
        return [
          { column, joint, name: this.isMessage ? column.name : joint.isStem && isFuller ? labels[at] : joint.name },
        ];
      }
      // It may be a misspelt joint, or one too many, as joint8 beside joint1 to joint7.
      const mayBeJoint = this.isCertain || absent.length > 0 || patterns.has(pattern(column.name));
      if (!this.holdsPositions(column) || !mayBeJoint) return [];
      const hint = absent.length > 0 ? suggestion(column.name, absent) : '';
      const known = hint || `, which has ${listed(namesOf(limits.joints))}.`;
      const subject = this.isMessage ? called(column) : `the column ${called(column)}`;
      throw this.error(
        `${subject} is not a joint of ${limits.origin}${known} Choose with --columns, and name with --joints`,
      );
    });
    if (pairs.length === 0) throw this.error('there is no joint in it that can be planned');
    return pairs;
  }

  private leaveOut({ name, mimic }: RobotJoint, used: ReadonlySet<RobotJoint | undefined>): [] {
    if (mimic && ![...used].some((joint) => joint?.name === mimic.leader))
      throw this.error(
        `${name} mimics ${mimic.leader}, which is missing; give its positions, or leave ${name} out with --columns`,
      );
    this.options.note(
      `${this.place}: ${name} is left out, since it ${mimic ? `mimics ${mimic.leader}` : 'neither turns nor slides'}`,
    );
    return [];
  }

  /** The columns of positions, from left to right. */
  private inOrder(): Pair[] {
    const { limits, hasHeader, place } = this;
    const known = listed(namesOf(limits.joints));
    const positions = this.pool.filter((column) => this.holdsPositions(column));
    const rates = this.pool.filter((column) => !this.holdsPositions(column) && roleOf(column) === 'rate');
    // Where there is nothing else, dx and dy are more likely axes than velocities.
    const chosen = positions.length > 0 || known ? positions : rates;
    const given = listed(namesOf(chosen));
    const shuffled = shuffledSeriesOf(chosen);
    if (chosen.length === 0) throw this.error('there is no column of positions; choose some with --columns');
    if (hasHeader && known && !limits.isPreset) {
      const fix = shuffled ? `--columns ${flagOf(shuffled)} and --joints, in the order of their numbers` : '--joints';
      throw this.error(
        `no column (${given}) is named after a joint of ${limits.origin} (${known}); say which they are with ${fix}`,
      );
    }
    if (chosen.length !== (limits.count ?? chosen.length)) {
      const found =
        `${chosen.length} column${chosen.length > 1 ? 's' : ''} ` + `of positions${hasHeader ? ` (${given})` : ''}`;
      const fix = known ? ` (${known}); name their joints with --joints, or` : ';';
      throw this.error(
        `${found}, but ${limits.origin} has limits for ${limits.count} axes${fix} choose columns with --columns`,
      );
    }
    const isDoubtful = hasHeader && !this.isCertain && chosen.length > 1 && !namesOf(chosen).every(isPlainlyAxis);
    if (shuffled && limits.count !== undefined && !this.isOrdered)
      this.options.warn(
        `${place}: the limits of ${limits.origin} go to ${given} from left to right; ` +
          `for the order of their numbers, give --columns ${flagOf(shuffled)}`,
      );
    else if (known) this.options.note(`${place}: the columns are taken from left to right as ${known}`);
    else if (chosen === rates)
      this.options.warn(`${place}: ${given} do not look like positions; if they are, confirm it with --columns`);
    else if (isDoubtful)
      this.options.note(`${place}: the columns ${given} are planned as axes; --columns chooses others`);

    // Beside x_velocity, the axis of x_position is x.
    const hasRates = !this.isMessage && this.columns.some((column) => roleOf(column) === 'rate');
    return chosen.map((column, at) => {
      const joint = limits.joints.at(at);
      const own = (hasRates ? withoutPositionWord(column.name) : column.name) || defaultName(at);
      return { column, joint, name: joint && !this.isMessage ? joint.name : own };
    });
  }

  /** The joints of --joints: the columns of those names, or else the columns of positions from left to right. */
  private asJoints(names: readonly string[]): Pair[] {
    const { limits, pool } = this;
    const joints = namedJoints(names, limits);

    const { indices, by } = matchJoints(
      this.labels(names),
      names.map((name) => ({ name })),
    );
    const isNamed =
      !this.options.columns && by !== 'number' && by !== 'order' && names.every((_, at) => indices.includes(at));
    const given = isNamed
      ? names.flatMap((_, at) => pool.filter((_, column) => indices[column] === at))
      : pool.filter((column) => this.holdsPositions(column));
    if (given.length !== names.length) {
      const found =
        `there are ${given.length} columns of positions` + (this.hasHeader ? ` (${listed(namesOf(given))})` : '');
      throw this.error(`--joints names ${names.length}, but ${found}; choose them with --columns`);
    }
    const chosen = isNamed || this.isOrdered ? given : inOrderOfJoints(this.place, given, names, joints, limits);
    if (!isNamed && (!this.options.columns || chosen !== given)) this.checkRenaming(chosen, names, joints);
    return chosen.map((column, at) => ({ column, joint: joints[at], name: names[at] }));
  }

  /** Only --columns can give a column that is named after one joint to another. */
  private checkRenaming(
    chosen: readonly Column[],
    names: readonly string[],
    joints: readonly (RobotJoint | undefined)[],
  ): void {
    const known = new Set([...names, ...namesOf(this.limits.joints)].map(keyOf));
    chosen.forEach((column, at) => {
      const key = keyOf(withoutPositionWord(column.name));
      if (known.has(key) && key !== keyOf(names[at]) && key !== keyOf(joints[at]?.name ?? ''))
        throw this.error(
          `--joints would take the column ${called(column)} as ${names[at]}; if that is meant, give --columns too`,
        );
    });
    if (this.hasHeader)
      this.options.note(`${this.place}: the columns ${listed(namesOf(chosen))} are taken as ${listed(names)}`);
  }
}

export function chooseAxes(
  place: string,
  columns: readonly Column[],
  isMessage: boolean,
  options: AxisOptions,
): TableAxis[] {
  return new AxisChooser(place, columns, isMessage, options).choose();
}
