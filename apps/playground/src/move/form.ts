import { html, set } from '../dom.js';
import type { Fault } from '../plan.js';
import {
  AXIS_FIELD_NAMES,
  AXIS_FIELDS,
  CHOICES,
  isBlank,
  isUnused,
  namesOf,
  WAYPOINT_FIELDS,
  waypointKey,
  type AxisField,
  type Draft,
  type Settings,
} from './draft.js';

interface Row {
  key: string;
  label: string;
  cells: string[];
  placeholder(): string;
}

/** A row or a setting. */
interface Field {
  /** What the headline calls it. */
  name: string;
  controls: (HTMLInputElement | HTMLSelectElement)[];
  values(): string[];
  placeholder?(): string;
}

export interface FormEvents {
  edited(): void;
  removeWaypoint(index: number): void;
}

/** maxVelocity as "max velocity". */
const words = (name: string): string => name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);

function placeholderOf(field: AxisField): string {
  const empty = AXIS_FIELDS[field];
  return empty === undefined ? '' : empty === 'mirror' ? '−max' : empty === 0 ? '0' : 'none';
}

/** The fields of a draft. Typing edits the draft in place. */
export class Form {
  /** Each with the place for its error. */
  private readonly fields = new Map<string, Field & { message: HTMLElement }>();
  private readonly general = html('p', { class: 'error', id: 'error-general' });

  constructor(
    private readonly element: HTMLElement,
    private readonly events: FormEvents,
  ) {}

  /** Builds the fields anew, for a draft of another shape. */
  build(draft: Draft): void {
    this.fields.clear();
    const names = namesOf(draft);
    const rowsWith = (prefix: RegExp): Row[] =>
      AXIS_FIELD_NAMES.filter((key) => prefix.test(key)).map((key) => {
        const label = words(key).replace(/^(current|target) /, '');
        return { key, label, cells: draft.axes[key], placeholder: () => placeholderOf(key) };
      });
    const waypoints = draft.waypoints.map((waypoint, index) => {
      const remove = html('button', { type: 'button' }, `Remove waypoint ${index + 1}`);
      remove.addEventListener('click', () => this.events.removeWaypoint(index));
      const rows = WAYPOINT_FIELDS.map((label) => {
        return {
          key: waypointKey(index, label),
          label,
          cells: waypoint[label],
          placeholder: () => (label === 'position' ? '' : isBlank(waypoint[label]) ? 'free' : '0'),
        };
      });
      return this.group(`Waypoint ${index + 1}`, names, rows, remove);
    });
    const groups = [
      this.group('Start', names, rowsWith(/^current/)),
      ...waypoints,
      this.group('Target', names, rowsWith(/^target/)),
      this.group('Limits', names, rowsWith(/^(min|max)/)),
    ];
    const settings = (Object.keys(draft.settings) as (keyof Settings)[]).flatMap((key) =>
      this.setting(draft.settings, key),
    );
    set(this.element, { 'style': `--axes: ${names.length}`, 'data-axes': names.length });
    this.element.replaceChildren(...groups, ...settings, this.general);
    this.refresh();
  }

  /** Shows values that were changed elsewhere. */
  refresh(): void {
    for (const { controls, values } of this.fields.values()) {
      values().forEach((value, dof) => (controls[dof].value = value));
    }
  }

  /** Shows which rows count, what an empty cell means, and the faults. Returns the first, with the name of its row. */
  showState(draft: Draft, faults: readonly Fault[]): string {
    const text = (some: readonly Fault[]): string => [...new Set(some.map(({ message }) => message))].join(' ');
    for (const [key, { controls, message, placeholder }] of this.fields) {
      const own = faults.filter((fault) => fault.key === key);
      message.textContent = text(own);
      controls.forEach((control, dof) => {
        const invalid = own.some((fault) => controls.length === 1 || (fault.dof ?? dof) === dof);
        set(control, { 'aria-invalid': String(invalid), ...(placeholder && { placeholder: placeholder() }) });
        control.disabled = isUnused(draft, key);
      });
    }
    this.general.textContent = text(faults.filter(({ key = '' }) => !this.fields.has(key)));
    const name = this.fields.get(faults[0]?.key ?? '')?.name;
    return `${name ? `${name}: ` : ''}${text(faults.slice(0, 1))}`;
  }

  focus(key: string, dof = 0): void {
    this.fields.get(key)?.controls[dof].focus();
  }

  private register(key: string, field: Field, store: (text: string, dof: number) => void) {
    const message = html('p', { class: 'error', id: `error-${key}` });
    field.controls.forEach((control, dof) => {
      set(control, { 'aria-describedby': message.id }).addEventListener('input', () => {
        store(control.value, dof);
        this.events.edited();
      });
    });
    this.fields.set(key, { ...field, message });
    return message;
  }

  /** Where the axes fit side by side, their names head the group. Where they wrap, each cell shows its own. */
  private group(title: string, names: readonly string[], rows: Row[], ...actions: HTMLElement[]): HTMLElement {
    const nameOf = (name: string): HTMLElement =>
      html('span', { 'class': 'axis-name', 'aria-hidden': 'true', 'title': name }, name);
    const lines = rows.flatMap(({ key, label, cells, placeholder }) => {
      const inputs = names.map((name) => textInput({ 'aria-label': `${title}: ${label}, ${name}` }));
      const message = this.register(
        key,
        { name: `${title}, ${label}`, controls: inputs, values: () => cells, placeholder },
        (text, dof) => (cells[dof] = text),
      );
      const labelled = inputs.map((input, dof) => html('div', { class: 'cell' }, nameOf(names[dof]), input));
      return [html('div', { class: 'row' }, html('span', { class: 'row-name' }, label), ...labelled), message];
    });
    const heading = html('div', { class: 'row head' }, html('h3', { class: 'row-name' }, title), ...names.map(nameOf));
    return html(
      'div',
      { 'class': 'group', 'role': 'group', 'aria-label': `Fields of ${title}` },
      heading,
      ...lines,
      ...actions,
    );
  }

  private setting(settings: Settings, key: keyof Settings): HTMLElement[] {
    const control =
      key === 'minimumDuration'
        ? textInput({ placeholder: 'none' })
        : html('select', {}, ...CHOICES[key].map((value) => html('option', { value }, words(value))));
    const message = this.register(
      key,
      { name: words(key), controls: [control], values: () => [settings[key]] },
      (text) => (settings[key] = text),
    );
    return [html('label', { class: 'field' }, html('span', {}, words(key)), control), message];
  }
}

/** A text field: a number field would hide what was typed, and a phone's number pad has no minus sign. */
function textInput(attributes: Record<string, string>): HTMLInputElement {
  return html('input', { type: 'text', spellcheck: 'false', autocapitalize: 'off', ...attributes });
}
