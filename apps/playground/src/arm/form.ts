import { byId, set } from '../dom.js';
import { DISTANCE, Fields, FINITE, PERCENT, POSITIVE, type Rule } from '../fields.js';
import type { LinkReader, LinkRows } from '../link.js';
import type { Job } from './job.js';
import type { Rig, Stance } from './rig.js';
import { placeOf, type Place } from './robot.js';
import type { Settings } from './settings.js';

export const TARGET = ['x', 'y', 'z'];
export const END = ['endX', 'endY', 'endZ'];
/** A link that has only these is from before the demo knew of loads. */
const FIRST_KEYS = [...TARGET, 'velocity', 'acceleration', 'jerk', 'tolerance'];
const NO_LOADS = { payload: '0', torque: '', toolSpeed: '' };
const KEYS = [...FIRST_KEYS, ...Object.keys(NO_LOADS), ...END];

/** Beyond this the hand could cut a corner into the table. */
const TOLERANCE: Rule = { holds: (value) => DISTANCE.holds(value) && value <= 0.15, expected: 'from 0 to 0.15' };

/** What the form asks for. */
export interface Wishes {
  target: Stance;
  end: Place;
  settings: Settings;
}

const sliderOf = (name: string): Element => document.querySelector(`[data-demo="arm"] [data-for="${name}"]`) as Element;

/** A power of ten that divides a length into some hundred steps. */
const stepFor = (length: number): number => 10 ** Math.round(Math.log10(length) - 2.2);
const inSteps = (value: number, step: number): string =>
  String(Number((Math.trunc(value / step) * step).toPrecision(9)));

/** The fields of the arm demo, with the ranges and first values that suit its robot. */
export class ArmForm {
  private readonly fields: Fields;
  private readonly pandaRanges = ['payload', 'toolSpeed', ...TARGET, ...END].map((name) => {
    const slider = sliderOf(name);
    const range = ['min', 'max', 'step'].map((key) => [key, slider.getAttribute(key) ?? '']);
    return () => set(slider, Object.fromEntries(range));
  });
  /** What the fields held for each robot that is not in use. */
  private readonly kept = new WeakMap<Rig, LinkRows>();

  constructor(
    private rig: Rig,
    edited: (name: string) => void,
  ) {
    this.fields = new Fields('arm', edited);
  }

  /** Takes the rest of a link, for a robot. */
  read(link: LinkReader, rig: Rig): void {
    const hasLoads = KEYS.some((key) => !FIRST_KEYS.includes(key) && link.count(key));
    const isOld = !hasLoads && FIRST_KEYS.some((key) => link.count(key));
    const before = this.rows();
    this.fields.read(KEYS, link);
    if (isOld) for (const [name, text] of Object.entries(NO_LOADS)) this.fields.set(name, text);
    this.kept.set(this.rig, before).set(rig, this.rows());
    this.show(rig);
  }

  rows(): LinkRows {
    return this.fields.rows(KEYS);
  }

  use(rig: Rig): void {
    this.kept.set(this.rig, this.rows());
    this.show(rig);
  }

  /** Writes the nearest place that the tool can take into three of the fields. */
  setPlace(names: readonly string[], wanted: Place): void {
    this.writePlace(names, this.rig.stanceAt(wanted).place);
  }

  /** Shows and reads the fields that a kind of job has. Or else it gives the first of the faults that it shows. */
  wishes(kind: Job['kind']): Wishes | string {
    const { fields, rig } = this;
    const isLine = (byId('errand-tolerance').hidden = kind === 'line');
    byId('line-end').hidden = !isLine;
    const place = (names: readonly string[]): Place => placeOf(names.map((name) => fields.number(name, FINITE)));
    const [target, end] = [place(TARGET), isLine ? place(END) : rig.robot.end];
    const limit = (name: string, rule: Rule): number => (fields.text(name) ? fields.number(name, rule) : Infinity);
    const settings = {
      payload: fields.number('payload', DISTANCE),
      torque: limit('torque', PERCENT),
      velocity: fields.number('velocity', PERCENT),
      acceleration: fields.number('acceleration', PERCENT),
      jerk: fields.number('jerk', PERCENT),
      toolSpeed: limit('toolSpeed', POSITIVE),
      tolerance: isLine ? 0 : fields.number('tolerance', TOLERANCE),
    };
    return fields.showFaults() ?? { target: rig.stanceAt(target), end: rig.stanceAt(end).place, settings };
  }

  private writePlace(names: readonly string[], place: Place): void {
    const decimals = Math.max(0, 1 - Math.log10(stepFor(this.rig.robot.size)));
    place.forEach((value, axis) => this.fields.set(names[axis], String(Number(value.toFixed(decimals)))));
  }

  private show(rig: Rig): void {
    this.rig = rig;
    if (rig.robot.file === undefined) for (const restore of this.pandaRanges) restore();
    else this.suit(rig);
    for (const [name, [text]] of this.kept.get(rig) ?? []) this.fields.set(name, text);
  }

  private suit({ robot: { size, floor, end, mostPayload }, home }: Rig): void {
    const range = (name: string, min: number, max: number, step: number): void =>
      void set(sliderOf(name), { min: inSteps(min, step), max: inSteps(max, step), step });
    const [step, massStep] = [size, mostPayload].map(stepFor);
    home.place.forEach((middle, axis) => {
      const least = Math.max(middle - size, axis === 2 ? floor : -Infinity);
      for (const names of [TARGET, END]) range(names[axis], least, middle + size, step);
    });
    range('payload', 0, mostPayload, massStep);
    range('toolSpeed', 5 * step, 2 * size, step);
    this.writePlace(TARGET, home.place);
    this.writePlace(END, end);
    this.fields.set('payload', inSteps(mostPayload / 2, massStep));
    this.fields.set('toolSpeed', String(Number(size.toPrecision(1))));
    this.fields.set('torque', '100');
  }
}
