import { byId, html } from '../dom.js';
import { Background } from '../worker/background.js';
import { copyOf, hasChanged } from './disk.js';

/** A second joint_limits.yaml becomes "joint_limits (2).yaml", so that a message can tell the two apart. */
function ownName(file: File, others: readonly File[]): string {
  let { name } = file;
  for (let copy = 2; others.some((other) => other.name === name); copy++)
    name = file.name.replace(/(\.\w+)?$/, ` (${copy})$1`);
  return name;
}

/** The files that the user has opened, each listed with its role. Their content decides that, not their name. */
export class OpenFiles {
  /** All of them apply. */
  limits: File[] = [];
  /** Those that were opened last. The first is planned. */
  private motions: File[] = [];
  private unsorted: File[] = [];
  /** How many files are being copied. */
  private copying = 0;
  /** By copy: the file on the disk. */
  private readonly sources = new WeakMap<File, File>();
  private readonly sorter = new Background();

  constructor(
    private readonly changed: () => void,
    private readonly failed: (message: string) => void,
  ) {}

  /** None while a file is being looked at, since that may hold limits. */
  get motion(): File | undefined {
    return this.unsorted.length + this.copying > 0 ? undefined : this.motions[0];
  }

  /** Those on the disk that the motion and the limits were copied from. */
  get originals(): File[] {
    return [...this.motions.slice(0, 1), ...this.limits].map((file) => this.sourceOf(file));
  }

  /** A file that has been saved again takes the place of its old copy. */
  async add(files: readonly File[]): Promise<void> {
    this.copying++;
    this.changed();
    try {
      const copies = await Promise.all(files.map(copyOf));
      copies.forEach((copy, at) => this.sources.set(copy, files[at]));
      const namesakes = this.limits.filter((old) => files.some(({ name }) => name === this.sourceOf(old).name));
      for (const old of namesakes) if (await hasChanged(this.sourceOf(old))) this.remove(old);
      this.copying--;
      this.sort(copies);
    } catch (error) {
      this.copying--;
      this.failed((error as Error).message);
    }
  }

  private sourceOf(copy: File): File {
    return this.sources.get(copy) ?? copy;
  }

  private remove(file: File): void {
    [this.motions, this.limits] = [this.motions, this.limits].map((list) => list.filter((other) => other !== file));
  }

  private sort(files: readonly File[]): void {
    const batch = (this.unsorted = [...this.unsorted, ...files]);
    this.sorter.run(
      { kind: 'sort', files: batch },
      {
        sorted: (areLimits) => batch === this.unsorted && this.take(areLimits),
        fault: ({ message }) => this.failed(message),
      },
    );
  }

  private take(areLimits: readonly boolean[]): void {
    const motions: File[] = [];
    this.unsorted.forEach((file, at) => {
      const list = areLimits[at] ? this.limits : motions;
      const named = new File([file], ownName(file, list));
      this.sources.set(named, this.sourceOf(file));
      list.push(named);
    });
    if (motions.length > 0) this.motions = motions;
    this.unsorted = [];
    this.show();
  }

  private show(): void {
    const button = (text: string, file: File, act: () => void): HTMLElement => {
      const element = html('button', { 'type': 'button', 'aria-label': `${text} ${file.name}` }, text);
      element.addEventListener('click', () => {
        this.remove(file);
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
