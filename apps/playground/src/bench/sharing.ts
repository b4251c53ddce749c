import { plotMotion } from '@typev/plot';
import { byId } from '../dom.js';
import { seconds } from '../numbers.js';
import type { Plan } from '../plan.js';
import { Background } from '../worker/background.js';
import { asCode, asJson } from './export.js';
import { shownAxes } from './figures.js';

/** Long enough for any browser to have begun a download. */
const BLOB_LIFE_MS = 60_000;
/** Rows times axes. A table beyond this takes gigabytes, and would end the tab. */
const MOST_SAMPLES = 20_000_000;

const say = (text: string): void => void (byId('shared').textContent = text);

async function copy(what: string, text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    say(`Copied ${what}.`);
  } catch {
    Object.assign(byId<HTMLTextAreaElement>('copy-by-hand'), { value: text, hidden: false }).select();
    say('The browser does not allow this page to copy. Copy the text below.');
  }
}

function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), BLOB_LIFE_MS);
  say(`Saved ${name}.`);
}

/** The buttons that copy a problem and download its motion. */
export class Sharing {
  private plan?: Plan;
  private readonly background = new Background();
  private readonly actions: Record<string, (plan: Plan) => unknown> = {
    'copy-code': (plan) => copy('the code', plan.code ?? asCode(plan)),
    'copy-json': (plan) => copy('the JSON, for typev plan', asJson(plan)),
    'download-csv': (plan) => this.downloadCsv(plan),
    'download-svg': (plan) =>
      download('motion.svg', new Blob([plotMotion(plan, { dofs: shownAxes(plan) })], { type: 'image/svg+xml' })),
  };

  constructor(link: () => string) {
    for (const [id, action] of Object.entries(this.actions))
      byId(id).addEventListener('click', () => this.plan && action(this.plan));
    byId('copy-link').addEventListener('click', () => copy('the link', link()));
  }

  offer(plan?: Plan): void {
    this.plan = plan;
    for (const id of Object.keys(this.actions)) byId<HTMLButtonElement>(id).disabled = !plan;
    // A problem file has no form for a path, and the code of a tool path would need the URDF.
    byId('copy-json').hidden = plan !== undefined && !plan.problem;
    byId('copy-code').hidden = plan !== undefined && !plan.problem && !plan.path && !plan.code;
    byId('copy-by-hand').hidden = true;
    if (plan) this.offerStep(plan.cycleTime);
    say('');
  }

  /** A problem's own cycle time is chosen when it comes, and stays among the choices while it is there. */
  private offerStep(cycleTime?: number): void {
    const own = byId<HTMLOptionElement>('own-step');
    if (own.value === String(cycleTime ?? '')) return;
    own.value = String(cycleTime ?? '');
    own.text = cycleTime ? `a row every cycle, ${Number((1000 * cycleTime).toPrecision(6))} ms` : '';
    own.hidden = own.disabled = !cycleTime;
    byId<HTMLOptionElement>(cycleTime ? 'own-step' : 'usual-step').selected = true;
  }

  private downloadCsv({ trajectory, names }: Plan): void {
    const step = Number(byId<HTMLSelectElement>('csv-step').value);
    if ((trajectory.duration / step) * trajectory.dofs > MOST_SAMPLES)
      return say(`${seconds(trajectory.duration)} in steps of ${seconds(step)} is too long a table for this page.`);
    say('Writing the table…');
    this.background.run(
      { kind: 'csv', trajectory: trajectory.toJSON(), names, step },
      { csv: (table) => download('motion.csv', table), fault: ({ message }) => say(message) },
    );
  }
}
