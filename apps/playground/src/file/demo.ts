import type { Bench } from '../bench/bench.js';
import type { Playback } from '../bench/playback.js';
import type { Demo } from '../demo.js';
import { byId } from '../dom.js';
import { Fields, type Rule } from '../fields.js';
import { writeLink, type LinkReader, type LinkRows } from '../link.js';
import type { Draft } from '../move/draft.js';
import { linkOfDraft } from '../move/link.js';
import type { Plan } from '../plan.js';
import { flagsOf } from './flags.js';
import { OpenFiles } from './open-files.js';
import { Stage } from './stage.js';
import { draftOf } from './to-draft.js';

const COUNT: Rule = { holds: (value) => Number.isInteger(value) && value > 0, expected: 'a whole number from 1' };
const PROMPT = 'Open a table of points, a problem file or G-code. It is planned in this page, and sent nowhere.';

/** The user's own files, planned as `typev plan` does it. */
export class FileDemo implements Demo {
  private readonly files = new OpenFiles(
    () => this.bench.page.demo() === this && this.start(),
    (message) => this.bench.fail(message),
  );
  private draft?: Draft;
  private readonly fields = new Fields('file', () => this.update());
  private readonly stage = new Stage();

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
    this.stage.clear();
    this.bench.clear(this.files.motion ? '' : PROMPT);
    this.update();
  }

  resize(): void {
    this.stage.resize();
  }

  draw({ state, finished }: Playback, jumped: boolean): void {
    this.stage.showState(state, jumped || finished);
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
      { kind: 'file', file, limits, flags, number, originals: this.files.originals },
      (plan) => this.show(plan),
      ({ message }) => this.fail(message),
    );
  }

  /** Unfolds the fields that the message names. */
  private fail(message: string): void {
    const flags: string[] = message.match(/--[a-z-]+/g) ?? [];
    for (const label of document.querySelectorAll('[data-demo="file"] details code'))
      if (flags.includes(label.textContent ?? '')) label.closest('details')?.setAttribute('open', '');
    this.bench.fail(message);
  }

  private show(plan: Plan): void {
    this.draft = draftOf(plan);
    byId('edit-in-form').hidden = !this.draft;
    // The bench may change the width of the stage, so it goes first.
    this.bench.show(plan);
    this.stage.show(plan);
    this.bench.replay();
  }
}
