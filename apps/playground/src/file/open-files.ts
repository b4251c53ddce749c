import { byId, html } from '../dom.js';
import { Background } from '../worker/background.js';

/** A second joint_limits.yaml becomes "joint_limits (2).yaml", so that a message can tell the two apart. */
function withOwnName(file: File, others: readonly File[]): File {
  let { name } = file;
  for (let copy = 2; others.some((other) => other.name === name); copy++)
    name = file.name.replace(/(\.\w+)?$/, ` (${copy})$1`);
  return name === file.name ? file : new File([file], name);
}

/** The files that the user has opened, each listed with its role. Their content decides that, not their name. */
export class OpenFiles {
  /** All of them apply. */
  limits: File[] = [];
  /** Those that were opened last. The first is planned. */
  private motions: File[] = [];
  private unsorted: File[] = [];
  private readonly sorter = new Background();

  constructor(
    private readonly changed: () => void,
    private readonly failed: (message: string) => void,
  ) {}

  /** None while a file is being looked at, since that may hold limits. */
  get motion(): File | undefined {
    return this.unsorted.length > 0 ? undefined : this.motions[0];
  }

  add(files: readonly File[]): void {
    const batch = (this.unsorted = [...this.unsorted, ...files]);
    this.sorter.run(
      { kind: 'sort', files: batch },
      {
        sorted: (areLimits) => batch === this.unsorted && this.take(areLimits),
        fault: ({ message }) => this.failed(message),
      },
    );
    this.changed();
  }

  private take(areLimits: readonly boolean[]): void {
    const motions: File[] = [];
    this.unsorted.forEach((file, at) => {
      const list = areLimits[at] ? this.limits : motions;
      list.push(withOwnName(file, list));
    });
    if (motions.length > 0) this.motions = motions;
    this.unsorted = [];
    this.show();
  }

  private show(): void {
    const button = (text: string, file: File, act: () => void): HTMLElement => {
      const element = html('button', { 'type': 'button', 'aria-label': `${text} ${file.name}` }, text);
      element.addEventListener('click', () => {
        [this.motions, this.limits] = [this.motions, this.limits].map((list) => list.filter((other) => other !== file));
        act();
        this.show();
      });
      return element;
    };
    const item = (file: File, role: string, ...more: HTMLElement[]): HTMLElement =>
      html(
        'li',
        {},
        html('span', {}, `${file.name}: ${role}`),
        ...more,
        button('Remove', file, () => undefined),
      );
    const [planned, ...others] = this.motions;
    byId('open-files').replaceChildren(
      ...(planned ? [item(planned, 'the motion')] : []),
      ...others.map((file) =>
        item(
          file,
          'another motion, not planned',
          button('Plan', file, () => this.motions.unshift(file)),
        ),
      ),
      ...this.limits.map((file) => item(file, 'limits')),
    );
    this.changed();
  }
}
