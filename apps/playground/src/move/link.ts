import { LinkError, type LinkReader, type LinkRows } from '../link.js';
import {
  CHOICES,
  DEFAULT_SETTINGS,
  emptyDraft,
  MAX_AXES,
  MAX_WAYPOINTS,
  rowsOf,
  waypointAt,
  waypointKey,
  type Draft,
  type Settings,
} from './draft.js';

/** Empty rows are left out. */
export function linkOfDraft(draft: Draft): LinkRows {
  const rows = rowsOf(draft).filter(([key, cells]) => /^currentPosition$|\.position$/.test(key) || cells.some(Boolean));
  const settings = Object.entries(draft.settings).filter(
    ([key, value]) => value !== DEFAULT_SETTINGS[key as keyof Settings],
  );
  return [...rows, ...settings.map(([key, value]): [string, string[]] => [key, [value]])];
}

export function draftOfLink(link: LinkReader): Draft {
  const dofs = link.count('currentPosition');
  if (!dofs || dofs > MAX_AXES) throw new LinkError(`currentPosition must have 1 to ${MAX_AXES} values`);

  const draft = emptyDraft(dofs);
  while (link.count(waypointKey(draft.waypoints.length, 'position')) > 0) {
    if (draft.waypoints.push(waypointAt(Array(dofs).fill(''))) > MAX_WAYPOINTS) {
      throw new LinkError(`it has more than ${MAX_WAYPOINTS} waypoints`);
    }
  }
  for (const [key, cells] of rowsOf(draft)) Object.assign(cells, link.take(key, dofs));
  for (const key of Object.keys(draft.settings) as (keyof Settings)[]) {
    const value = (draft.settings[key] = link.takeOne(key) ?? draft.settings[key]);
    const choices: readonly string[] | undefined = key === 'minimumDuration' ? undefined : CHOICES[key];
    if (choices && !choices.includes(value)) throw new LinkError(`${key} must be one of ${choices.join(', ')}`);
  }
  link.finish();
  return draft;
}
