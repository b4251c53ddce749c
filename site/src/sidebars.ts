import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { NavigationItem } from 'typedoc-plugin-markdown';
import type { DefaultTheme } from 'vitepress';
import { API_NAVIGATION, GENERATED } from './folders.js';
import { linksOf, sectionsOf } from './pages/markdown.js';
import { CONTENTS, routeOf } from './pages/routes.js';

type Item = DefaultTheme.SidebarItem;

const API_ITEM: Item = { text: 'API reference', link: '/api/' };

/** The table of contents is the sidebar: a group for each heading, and an item for each link under it. */
export function manualSidebar(): Item[] {
  const contents = readFileSync(join(GENERATED, routeOf(CONTENTS)), 'utf8');
  return sectionsOf(contents).map(({ title, body }) => {
    const items = linksOf(body).map(({ label, url }): Item => ({ text: label, link: url.replace(/index\.md$/, '') }));
    return { text: title, collapsed: false, items: title === 'Reference' ? [API_ITEM, ...items] : items };
  });
}

function apiItem({ title, path, children }: NavigationItem): Item {
  const link = path ? `/api/${path.replace(/index\.md$/, '')}` : undefined;
  // Only a module has both a page and children.
  return { text: title, link, items: children?.map(apiItem), collapsed: link && children ? true : undefined };
}

export function apiSidebar(): Item[] {
  const modules = JSON.parse(readFileSync(API_NAVIGATION, 'utf8')) as NavigationItem[];
  return [{ ...API_ITEM, items: modules.map(apiItem) }];
}
