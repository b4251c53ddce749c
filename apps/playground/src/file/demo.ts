import type { Bench } from '../bench/bench.js';
import type { Playback } from '../bench/playback.js';
import type { Demo } from '../demo.js';
import { byId } from '../dom.js';
import { DISTANCE, Fields, FINITE, POSITIVE, type Rule } from '../fields.js';
import { writeLink, type LinkReader, type LinkRows } from '../link.js';
import type { Draft } from '../move/draft.js';
import { linkOfDraft } from '../move/link.js';
import type { Plan } from '../plan.js';
import { Plane, pointOf } from '../plane/plane.js';
import type { Flags } from '../worker/messages.js';
import { OpenFiles } from './open-files.js';
import { draftOf } from './to-draft.js';

const FACTOR: Rule = { holds: (value) => value > 0 && value <= 1, expected: 'above 0 and at most 1' };
const COUNT: Rule = { holds: (value) => Number.isInteger(value) && value > 0, expected: 'a whole number from 1' };
const PROMPT = 'Open a table of points, a problem file or G-code. It is planned in this page, and sent nowhere.';

function flagsOf(fields: Fields): Flags {
  const given = <T>(name: string, read: (text: string) => T): T | undefined =>
    fields.text(name) ? read(fields.text(name)) : undefined;
  const number = (name: string, rule: Rule): number | undefined => given(name, () => fields.number(name, rule));
  const words = (name: string): string[] | undefined =>
    given(name, (text) => text.split(',').map((word) => word.trim()));
  const numbers = (name: string, rule: Rule): number[] | undefined =>
    words(name)?.map((word) => fields.number(name, rule, word));
  const choice = <Name extends keyof Flags>(name: Name): Flags[Name] | undefined =>
    given(name, (text) => text as Flags[Name]);
  return {
    maxVelocity: numbers('maxVelocity', POSITIVE),
    maxAcceleration: numbers('maxAcceleration', POSITIVE),
    maxJerk: numbers('maxJerk', POSITIVE),
    velocityScale: number('velocityScale', FACTOR),
    accelerationScale: number('accelerationScale', FACTOR),
    tolerance: numbers('tolerance', DISTANCE),
    toleranceAt: choice('toleranceAt'),
    feedAxes: words('feedAxes'),
    maxSpeed: number('maxSpeed', POSITIVE),
    columns: words('columns'),
    joints: words('joints'),
    degrees: given('degrees', () => true),
    decimal: choice('decimal'),
    start: numbers('start', FINITE),
    dialect: choice('dialect'),
    dwellUnit: choice('dwellUnit'),
    blockDelete: given('blockDelete', () => true),
  };
}

/** The user's own files, planned as `typev plan` does it. */
export class FileDemo implements Demo {
  private readonly files = new OpenFiles(
    () => this.bench.page.demo() === this && this.start(),
    (message) => this.bench.fail(message),
  );
  private draft?: Draft;
  private readonly fields = new Fields('file', () => this.update());
  private readonly plane = new Plane(byId('file-plane'));

  constructor(private readonly bench: Bench) {
    for (const input of ['motion-file', 'limit-files'].map((id) => byId<HTMLInputElement>(id))) {
      input.addEventListener('change', () => {
        this.files.add([...(input.files ?? [])]);
        // So that the same file can be chosen again after an edit.
        input.value = '';
      });
    }
    byId('edit-in-form').addEventListener(
      'click',
      () => this.draft && bench.page.visit(writeLink(linkOfDraft(this.draft))),
    );

    addEventListener('dragover', (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
    addEventListener('drop', (event) => {
      const files = [...(event.dataTransfer?.files ?? [])];
      if (files.length === 0) return;
      event.preventDefault();
      this.files.add(files);
      bench.page.visit(writeLink([['demo', ['file']]]));
    });
  }

  /** A link cannot hold a file. */
  read(link: LinkReader): void {
    link.finish();
  }

  link(): LinkRows {
    return [];
  }

  start(): void {
    byId('limit-file-names').textContent = this.files.limits.map(({ name }) => name).join(', ');
    this.plane.element.hidden = true;
    this.bench.clear(this.files.motion ? '' : PROMPT);
    this.update();
  }

  resize(): void {
    this.plane.fit();
  }

  draw({ state, finished }: Playback, jumped: boolean): void {
    this.plane.showPoint(pointOf(state.position), jumped || finished);
  }

  private update(): void {
    const { fields, bench } = this;
    const { motion: file, limits: limitFiles } = this.files;
    byId('edit-in-form').hidden = true;
    const [flags, number, robot] = [flagsOf(fields), fields.number('number', COUNT), fields.text('robot')];
    const fault = fields.showFaults();
    if (!file) return;
    if (fault) return bench.fail(fault);
    const limits = robot ? [robot, ...limitFiles] : limitFiles;
    bench.compute(
      { kind: 'file', file, limits, flags, number },
      (plan) => this.show(plan),
      ({ message }) => bench.fail(message.replace('--limits or --max-velocity', 'limits: give them under "Limits"')),
    );
  }

  private show(plan: Plan): void {
    this.draft = draftOf(plan);
    byId('edit-in-form').hidden = !this.draft;
    this.plane.element.hidden = false;
    this.plane.clear();
    // The bench may change the width of the stage, so it goes first.
    this.bench.show(plan);
    this.plane.showFitted(plan);
    this.bench.replay();
  }
}
