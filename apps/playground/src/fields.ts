import { html, set } from './dom.js';
import type { LinkReader, LinkRows } from './link.js';
import { notANumber, numberOf } from './numbers.js';
import type { Fault } from './plan.js';

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

interface Field {
  control: Control;
  message: HTMLElement;
  slider?: HTMLInputElement;
}

/** What a number must be. */
export interface Rule {
  holds(value: number): boolean;
  expected: string;
}

export const FINITE: Rule = { holds: Number.isFinite, expected: 'finite' };
export const POSITIVE: Rule = { holds: (value) => value > 0 && value < Infinity, expected: 'above 0' };
export const PERCENT: Rule = { holds: (value) => value > 0 && value <= 100, expected: 'above 0 and at most 100' };
export const DISTANCE: Rule = { holds: (value) => value >= 0 && value < Infinity, expected: '0 or more' };

/**
 * The named controls in a part of index.html. They hold text, so that a mistake stays where it was made. A slider with
 * `data-for` writes into the control of that name.
 */
export class Fields {
  /** What was wrong with the values that were read since the last `showFaults`. */
  readonly faults: Fault[] = [];
  private readonly controls = new Map<string, Field>();

  constructor(demo: string, edited: (name: string) => void) {
    const within = `[data-demo="${demo}"]`;
    for (const control of document.querySelectorAll<Control>(`${within} [name]`)) {
      const { name } = control;
      const message = html('p', { class: 'error', id: `error-${demo}-${name}` });
      control.closest('label')?.after(message);
      const slider = document.querySelector<HTMLInputElement>(`${within} [data-for="${name}"]`) ?? undefined;
      this.controls.set(name, { control, message, slider });
      set(control, { 'aria-describedby': message.id, 'spellcheck': 'false', 'autocapitalize': 'off' });
      for (const source of slider ? [control, slider] : [control]) {
        source.addEventListener('input', () => {
          if (slider) this.set(name, source.value);
          edited(name);
        });
      }
      if (slider) this.set(name, control.value);
    }
  }

  text(name: string): string {
    return this.field(name).control.value.trim();
  }

  set(name: string, text: string): void {
    const { control, slider } = this.field(name);
    // Setting the value that it has would move the caret of someone who is typing.
    if (control.value !== text) control.value = text;
    if (slider && Number.isFinite(numberOf(text))) slider.value = String(numberOf(text));
  }

  /** The number in a control, or in `text`, which is a part of it. */
  number(name: string, { holds, expected }: Rule, text = this.text(name)): number {
    const value = numberOf(text);
    if (Number.isNaN(value)) this.faults.push({ key: name, message: text ? notANumber(text) : 'A number is needed.' });
    else if (!holds(value)) this.faults.push({ key: name, message: `It must be ${expected}, but is ${text}.` });
    return value;
  }

  /** Shows the faults of reading, and `others`, at their controls. Returns the first, with the name of its control. */
  showFaults(...others: Fault[]): string | undefined {
    const faults = [...this.faults.splice(0), ...others];
    for (const [name, { control, message }] of this.controls) {
      message.textContent = faults.find(({ key }) => key === name)?.message ?? '';
      set(control, { 'aria-invalid': String(message.textContent !== '') });
    }
    if (faults.length === 0) return undefined;
    const label = this.controls
      .get(faults[0].key ?? '')
      ?.control.closest('label')
      ?.firstChild?.textContent?.trim();
    return label ? `${label}: ${faults[0].message}` : faults[0].message;
  }

  rows(names: readonly string[]): LinkRows {
    return names.map((name) => [name, [this.text(name)]]);
  }

  /** Takes the rest of a link. A value that it leaves out is as index.html has it. */
  read(names: readonly string[], link: LinkReader): void {
    const texts = names.map((name) => link.takeOne(name) ?? this.field(name).control.getAttribute('value') ?? '');
    link.finish();
    names.forEach((name, index) => this.set(name, texts[index]));
  }

  private field(name: string): Field {
    const found = this.controls.get(name);
    if (!found) throw new Error(`The page has no field ${name}`);
    return found;
  }
}
