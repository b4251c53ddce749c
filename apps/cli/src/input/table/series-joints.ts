// Which joints the columns of a numbered series stand for.
import { inputError, listed, type Messages } from '../../errors.js';
import { areSorted, isOfArm, matchJoints, namesOf } from '../../limits/joint-names.js';
import type { MergedLimits } from '../../limits/merged.js';
import { describeMatching, type RobotJoint } from '../../limits/roster.js';
import type { Column } from './layout.js';
import { areOfTwoArms, areOfTwoRobots, flagOf, namesJoints, seriesIn, seriesOf, shuffledSeriesOf } from './numbered.js';

/**
 * The joints of the one series that has a column for each joint of the arm, where names alone do not find them all.
 * `labels` are the names of the columns as they are compared, and empty for those that hold no positions.
 */
export function jointsOfSeries(
  place: string,
  columns: readonly Column[],
  labels: readonly string[],
  { limits, columns: chosen, note, warn }: Messages & { limits: MergedLimits; columns?: string[] },
): Map<Column, RobotJoint> | undefined {
  const arm = limits.joints.filter(isOfArm);
  if (arm.length === 0) return undefined;
  const found = new Set(matchJoints(labels, arm, limits.isPreset).indices);
  if (arm.every((_, at) => found.has(at))) return undefined;
  const [series, rival] = seriesIn(columns.filter((_, at) => labels[at])).filter(
    ({ prefix, members, numbers }) =>
      members.length === arm.length &&
      numbers[0] <= 1 &&
      numbers[arm.length - 1] === numbers[0] + arm.length - 1 &&
      (chosen || namesJoints(prefix)) &&
      !members.some(({ name }) => limits.hasJoint(name)) &&
      !areOfTwoArms(prefix, arm[0].name),
  );
  if (!series) return undefined;
  if (rival) {
    const [one, other] = [series, rival].map(flagOf);
    throw inputError(place, `${one} and ${other} can both be the joints; choose one, as with --columns ${one}`);
  }
  const matching = matchJoints(
    series.numbers.map((_, at) => `q${at}`),
    arm,
  );
  if (matching.indices.includes(-1)) return undefined;
  note(`${place}: ${describeMatching({ by: 'number', ...matching }, namesOf(series.members), namesOf(arm))}`);
  if (areOfTwoRobots(series.prefix, arm[0].name))
    warn(`${place}: ${series.members[0].name} gets the limits of ${arm[0].name}; check that it is the same robot`);
  return new Map(series.members.map((column, at) => [column, arm[matching.indices[at]]]));
}

/**
 * The column of each name of --joints. That is from left to right, unless the columns are numbered in another order.
 * The names may then follow the numbers or the file, and their own numbers or the limits must tell which.
 */
export function inOrderOfJoints(
  place: string,
  columns: Column[],
  names: readonly string[],
  joints: readonly (RobotJoint | undefined)[],
  limits: MergedLimits,
): Column[] {
  const series = shuffledSeriesOf(columns);
  if (!series) return columns;
  const named = names.map((name, at) => ({ name, rank: limits.joints.indexOf(joints[at] as RobotJoint) }));
  const hasOrder = limits.joints.length > 0 && (limits.urdfs.length > 0 || !areSorted(namesOf(limits.joints)));
  const fromBase = seriesOf(named)?.members ?? (hasOrder ? [...named].sort((a, b) => a.rank - b.rank) : []);
  if (named.every((own, at) => own === fromBase[at])) return series.members;
  if (named.every((own, at) => series.members[fromBase.indexOf(own)] === columns[at])) return columns;
  throw inputError(
    place,
    `the columns ${listed(namesOf(columns))} are not in the order of their numbers; if --joints is, ` +
      `add --columns ${flagOf(series)}, and otherwise list them in --columns in the order of --joints`,
  );
}
