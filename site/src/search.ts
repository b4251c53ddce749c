// The order of search results: guides first, then reference, and measurements and methods last.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { DefaultTheme } from 'vitepress';
import { GENERATED } from './folders.js';
import { sectionsOf } from './pages/markdown.js';
import { CONTENTS, routeOf } from './pages/routes.js';

/** What VitePress indexes: the text under one heading. `titles` are the headings above that. */
interface Passage {
  id: string;
  title: string;
  titles: string[];
  text: string;
}

/** By the heading of the table of contents that lists the page. */
const GROUP_WEIGHTS: Record<string, number | undefined> = { 'Getting started': 0.8, 'Guides': 1, 'Reference': 0.7 };
/** For all other pages. The API reference alone has most of the headings, and would bury those that explain them. */
const BACKGROUND = 0.25;
const BACKGROUND_HEADING = /^(Method|Measurements|Cost|Speed|Overshoot and lag|How long .*|Changes since .*)$/;
/** The top of a page says what the page is for, and leads to the rest. */
const OPENING = 3;
/** The top of a function's or a class's page, so that a search for its name still shows it. */
const EXPORT = 0.7;

export function searchOptions(base: string): DefaultTheme.LocalSearchOptions {
  const groups = sectionsOf(readFileSync(join(GENERATED, routeOf(CONTENTS)), 'utf8'));
  const rows = groups.flatMap(({ title, body }) => body.split('\n').map((text) => ({ group: title, text })));

  /** The top of a page is also found by the words of its row in the table of contents. */
  function indexed(passage: Passage): Passage & { weight: number } {
    const { id, title, titles, text } = passage;
    const link = `](/${id.slice(base.length).replace(/\.html(#.*)?$/, '.md')})`;
    const row = rows.find((each) => each.text.includes(link));
    if (titles.length === 0 && /\/api\/.*\/(functions|classes)\//.test(id)) return { ...passage, weight: EXPORT };
    const weight = GROUP_WEIGHTS[row?.group ?? ''];
    const isBackground = [...titles, title].some((heading) => BACKGROUND_HEADING.test(heading));
    if (!row || !weight || isBackground) return { ...passage, weight: BACKGROUND };
    if (titles.length > 0) return { ...passage, weight };
    return { ...passage, text: `${row.text} ${text}`, weight: OPENING * weight };
  }

  // The browser gets these functions as text, without what they refer to. So the build stores each weight in the index.
  const options = {
    storeFields: ['title', 'titles', 'weight'],
    extractField: (passage: Passage, field: string) => indexed(passage)[field as keyof Passage] as string,
  };
  return {
    detailedView: true,
    miniSearch: {
      options,
      searchOptions: {
        combineWith: 'AND',
        // The first letter of G-code or S-curve is a word of its own, and would match every word that begins with it.
        prefix: (term) => term.length > 1,
        boostDocument: (_id, _term, stored) => stored?.weight as number,
      },
    },
  };
}
