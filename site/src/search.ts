// The order of search results: guides first, then reference, and measurements and methods last.
import type { DefaultTheme } from 'vitepress';

/** What VitePress indexes: the text under one heading. `titles` are the headings above that. */
interface Section {
  id: string;
  title: string;
  titles: string[];
  text: string;
}

/** By the heading of the table of contents that lists the page. */
const GROUP_WEIGHTS: Record<string, number | undefined> = { 'Getting started': 0.8, 'Guides': 1, 'Reference': 0.7 };
/** For all other pages. The API reference alone has most of the headings, and would bury those that explain them. */
const BACKGROUND = 0.25;
/** The top of a page says what the page is for, and leads to the rest. */
const OPENING = 2.5;
const BACKGROUND_HEADING = /^(Method|Measurements|Cost|Speed|How long .*|Overshoot and lag)$/;

export function searchOptions(base: string, sidebar: DefaultTheme.SidebarItem[]): DefaultTheme.LocalSearchOptions {
  function weightOf({ id, title, titles }: Section): number {
    const page = `/${id.slice(base.length).replace(/\.html(#.*)?$/, '.md')}`;
    const group = sidebar.find(({ items }) => items?.some(({ link }) => link === page));
    const weight = GROUP_WEIGHTS[group?.text ?? ''];
    if (!weight || [...titles, title].some((heading) => BACKGROUND_HEADING.test(heading))) return BACKGROUND;
    return titles.length === 0 ? OPENING * weight : weight;
  }

  // The browser gets these functions as text, without what they refer to. So the build stores each weight in the index.
  const options = {
    storeFields: ['title', 'titles', 'weight'],
    extractField: (section: Section, field: string) =>
      (field === 'weight' ? weightOf(section) : section[field as keyof Section]) as string,
  };
  return {
    detailedView: true,
    miniSearch: {
      options,
      searchOptions: { combineWith: 'AND', boostDocument: (_id, _term, stored) => stored?.weight as number },
    },
  };
}
