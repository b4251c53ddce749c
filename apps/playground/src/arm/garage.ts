import { byId, html } from '../dom.js';
import { Background } from '../worker/background.js';
import { PANDA } from './panda.js';
import { Rig } from './rig.js';

const URDF_NAME = /\.(urdf|xacro|xml)$/i;

/** The Panda and the URDF that was opened last, with the controls that choose between them. */
export class Garage {
  readonly panda = new Rig(PANDA);
  opened?: Rig;
  private text = '';
  private readonly reader = new Background();
  private readonly robots = byId<HTMLSelectElement>('robot');
  private readonly tips = byId<HTMLSelectElement>('tip');

  constructor(
    private readonly isInView: () => boolean,
    private readonly chosen: (rig: Rig) => void,
  ) {
    const input = byId<HTMLInputElement>('urdf-file');
    input.addEventListener('change', () => {
      for (const file of input.files ?? []) this.open(file);
      // So that the same file can be chosen again after an edit.
      input.value = '';
    });
    this.robots.addEventListener('change', () => chosen((this.robots.selectedIndex && this.opened) || this.panda));
    this.tips.addEventListener('change', () =>
      this.open(new File([this.text], this.opened?.robot.file ?? ''), this.tips.value),
    );
    // Before the demo of files hears it. That takes a URDF which comes with others as their limits.
    addEventListener('drop', (event) => this.dropped(event), { capture: true });
  }

  /** Shows which robot is in use, and perhaps what went wrong with another. */
  show({ robot: { file, tips, tip } }: Rig, fault = ''): void {
    const options = (names: readonly string[]): HTMLElement[] => names.map((value) => html('option', { value }, value));
    byId('robot-choice').hidden = !this.opened;
    this.robots.replaceChildren(...options(['Franka Panda', this.opened?.robot.file ?? '']));
    this.robots.selectedIndex = file === undefined ? 0 : 1;
    this.tips.replaceChildren(...options(tips));
    this.tips.value = tip;
    (this.tips.parentElement as HTMLElement).hidden = file === undefined;
    byId('robot-error').textContent = fault;
  }

  private dropped(event: DragEvent): void {
    const [file, another] = event.dataTransfer?.files ?? [];
    if (!file || another || !URDF_NAME.test(file.name) || !this.isInView()) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    this.open(file);
  }

  private open(file: File, tip?: string): void {
    this.reader.run(
      { kind: 'robot', file, tip },
      {
        robot: (robot, text) => {
          [this.opened, this.text] = [new Rig(robot), text];
          if (this.isInView()) this.chosen(this.opened);
        },
        fault: ({ message }) => {
          this.tips.value = this.opened?.robot.tip ?? '';
          const cause = message.includes(file.name) ? message : `${file.name}: ${message}`;
          byId('robot-error').textContent = `${cause}. The robot below stays as it was.`;
        },
      },
    );
  }
}
