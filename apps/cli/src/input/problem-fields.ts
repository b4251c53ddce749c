import { LIMIT_FIELDS } from '@typev/otg';
import { NAME_ALIASES } from '../limits/plain.js';
import { keyOf, spellingsOf, type Entry } from './entry.js';

type Reader = (entry: Entry) => unknown;

const number: Reader = (entry) => entry.number();
const numbers: Reader = (entry) => entry.numbers();
const eachAxis =
  (read: Reader): Reader =>
  (entry) =>
    entry.isList ? entry.items().map(read) : read(entry);
const listOf =
  (read: Reader): Reader =>
  (entry) =>
    entry.items().map(read);
const values = eachAxis(number);

/** One of some words, in any letter case, also as Ruckig's enums print it: Synchronization.Phase. */
function choice(words: readonly string[], aliases?: Record<string, string>): Reader {
  const spellings = spellingsOf(words, aliases);
  return (entry) => {
    const word = typeof entry.value === 'string' && spellings.get(keyOf(entry.value.replace(/^\w+(\.|::)(?=\w)/, '')));
    if (!word) throw entry.mustBe(`one of ${words.join(', ')}`);
    return word;
  };
}

function mapping(readers: Record<string, Reader>): Reader {
  const spellings = spellingsOf(Object.keys(readers));
  return (entry) =>
    Object.fromEntries([...entry.fields(spellings)].map(([field, value]) => [field, readers[field](value)]));
}

const boolean: Reader = (entry) => entry.boolean();
const LIMIT_READERS = Object.fromEntries(LIMIT_FIELDS.map((field) => [field, values]));
const limits = mapping(LIMIT_READERS);
const waypoint = mapping({ position: numbers, velocity: values, acceleration: values, stop: boolean, dwell: number });

/** Ruckig's name for a limit that is given for each section. */
export const perSection = (field: string): string => `perSection${field[0].toUpperCase()}${field.slice(1)}`;

const controlInterface = eachAxis(choice(['position', 'velocity']));
const synchronization = eachAxis(choice(['time', 'timeIfNecessary', 'phase', 'none'], { no: 'none' }));

/** How each field of a problem is read. The planner judges the values. */
export const READERS: Record<string, Reader> = {
  currentPosition: numbers,
  currentVelocity: values,
  currentAcceleration: values,
  targetPosition: values,
  targetVelocity: values,
  targetAcceleration: values,
  ...LIMIT_READERS,
  maxDeceleration: values,
  period: values,
  softLimits: boolean,
  softTargetVelocity: boolean,
  enabled: listOf(boolean),
  controlInterface,
  synchronization,
  minimumDuration: number,
  durationDiscretization: choice(['continuous', 'discrete']),
  cycleTime: number,
  intermediatePositions: listOf((entry) => (entry.isMapping ? waypoint(entry) : numbers(entry))),
  sectionMinimumDurations: numbers,
  sectionLimits: listOf((entry) => (entry.value === null ? null : limits(entry))),
  // Ruckig's own forms of controlInterface, synchronization and sectionLimits.
  ...Object.fromEntries(LIMIT_FIELDS.map((field) => [perSection(field), listOf(values)])),
  perDofControlInterface: controlInterface,
  perDofSynchronization: synchronization,
};

/** The limits that a point of a path can give its stretch. */
export const STRETCH_LIMITS = ['maxVelocity', 'minVelocity', 'maxAcceleration', 'minAcceleration', 'maxJerk'] as const;

const pathPoint = mapping({
  position: numbers,
  ...Object.fromEntries(STRETCH_LIMITS.map((field) => [field, values])),
  tolerance: values,
  maxSpeed: number,
  accelerationFactor: number,
  jerkFactor: number,
  timeWeight: number,
  via: numbers,
  center: numbers,
  plane: numbers,
  turns: number,
  exact: boolean,
  stop: boolean,
  dwell: number,
  value: (entry) => entry.value,
});

/** The same for a problem of `planPath`. */
export const PATH_READERS: Record<string, Reader> = {
  points: listOf((entry) => (entry.isMapping ? pathPoint(entry) : { position: numbers(entry) })),
  currentVelocity: values,
  currentAcceleration: values,
  ...LIMIT_READERS,
  maxDeceleration: values,
  period: values,
  minimumDuration: number,
  cycleTime: number,
  tolerance: values,
  toleranceAt: choice(['anywhere', 'corners']),
  maxSpeed: number,
  feedAxes: numbers,
};

/** Fields for the file and the command, not for the planner. */
const FILE_FIELDS = ['version', 'name', 'comment', 'axisNames', 'degreesOfFreedom'];

const FILE_ALIASES = { ...NAME_ALIASES, description: 'comment', dofs: 'degreesOfFreedom' };

export const PATH_SPELLINGS = spellingsOf([...Object.keys(PATH_READERS), ...FILE_FIELDS], FILE_ALIASES);

export const PROBLEM_SPELLINGS = spellingsOf([...Object.keys(READERS), ...FILE_FIELDS], {
  ...FILE_ALIASES,
  deltaTime: 'cycleTime',
  controlCycle: 'cycleTime',
  perSectionMinimumDuration: 'sectionMinimumDurations',
});

/**
 * Whether a field is written as not set, the way Ruckig's optional fields are dumped. A state or a maximum is never
 * among them: a value lost there must not turn into zero, or into no limit.
 */
export function isUnset(field: string, { value }: Entry): boolean {
  const optional = /^(min|maxPosition|perDof|perSection|section|intermediate|name|axisNames)/.test(field);
  return optional && (value === null || (Array.isArray(value) && value.length === 0));
}
