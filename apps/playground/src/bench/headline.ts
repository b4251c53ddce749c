import { byId, html } from '../dom.js';
import { percent, seconds } from '../numbers.js';
import type { Plan } from '../plan.js';
import { details, explain } from './explain.js';
import { shownAxes } from './figures.js';

function showHeadline(figures: (Node | string)[], text: string, notes: readonly string[] = []): void {
  byId('figures').replaceChildren(...figures);
  byId('reason').textContent = text;
  byId('notes').replaceChildren(...notes.map((note) => html('li', {}, note)));
  byId('job').replaceChildren();
  showWarning('');
}

/** What has gone wrong with the motion that is played, though the plan is good. */
export function showWarning(text: string): void {
  byId('warning').textContent = text;
}

/** Where the time of G-code goes. Its events and slow lines are folded away, to leave room for the plots. */
function showJob({ overview, tables }: NonNullable<Plan['job']>): void {
  const row = (cells: readonly string[], heads: number): HTMLElement =>
    html('tr', {}, ...cells.map((cell, column) => html(column < heads ? 'th' : 'td', {}, cell)));
  const lists = tables.map(([header, ...rows]) =>
    html('table', {}, row(header, Infinity), ...rows.map((cells) => row(cells, 0))),
  );
  byId('job').replaceChildren(
    html('table', {}, ...overview.map((cells) => row(cells, 1))),
    lists.length > 0 ? html('details', {}, html('summary', {}, 'Events and slow lines'), ...lists) : '',
  );
}

/** The duration, and what limits it. */
export function showPlan(plan: Plan): void {
  const { trajectory, stoppingDuration, names, notes = [] } = plan;
  const figures: Node[] = [html('strong', { id: 'duration' }, seconds(trajectory.duration))];
  if (stoppingDuration) {
    const saved = percent(1 - trajectory.duration / stoppingDuration);
    const stopping = html('b', { id: 'stopping-duration' }, seconds(stoppingDuration));
    figures.push(html('span', {}, 'Stopping at every corner takes ', stopping, `. The tolerance saves ${saved}.`));
  }
  if (plan.cost) figures.push(html('span', { id: 'cost' }, plan.cost));
  const { length } = shownAxes(plan);
  const hidden = length < names.length ? [`The figures show the first ${length} of ${names.length} axes.`] : [];
  showHeadline(figures, explain(plan), [...notes, ...hidden]);
  if (plan.job) showJob(plan.job);
  byId('details').replaceChildren(...details(plan, shownAxes(plan)).map((line) => html('li', {}, line)));
}

/** Why there is no plan to show. */
export function showReason(title: string, text: string): void {
  showHeadline([html('strong', {}, title)], text);
}

export function showPrompt(text: string): void {
  showHeadline([], text);
}

/** `share` is unknown for a search through waypoints. */
export function showProgress(share?: number): void {
  const bar = html('progress', { 'aria-label': 'Planning', ...(share !== undefined && { value: share }) });
  showHeadline(
    [html('strong', {}, 'Planning…'), bar],
    'The page stays free to use. Any change starts the planning anew.',
  );
}
