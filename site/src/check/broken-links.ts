// VitePress checks only that Markdown links lead to pages. This checks what a visitor gets, without any network.
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { readHtml, type HtmlPage, type Reference } from './html.js';

/** Stands for the site's own host while addresses are resolved. It is never contacted. */
const ORIGIN = 'https://site.invalid';
/** What follows `#` in its address is the playground's state, not an anchor. */
const PLAYGROUND = 'play/index.html';

interface BuiltSite {
  base: string;
  files: Set<string>;
  pages: Map<string, HtmlPage>;
}

function readSite(folder: string, base: string): BuiltSite {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll(sep, '/'));
  const pages = files
    .filter((file) => file.endsWith('.html'))
    .map((file): [string, HtmlPage] => [file, readHtml(readFileSync(join(folder, file), 'utf8'))]);
  return { base, files: new Set(files), pages: new Map(pages) };
}

function faultOf({ base, files, pages }: BuiltSite, page: string, { url, isLoaded }: Reference): string | undefined {
  const target = new URL(url, ORIGIN + base + page);
  if (target.protocol === 'data:') return undefined;
  if (target.origin !== ORIGIN) return isLoaded ? 'is loaded from another host' : undefined;
  const path = decodeURIComponent(target.pathname).replace(/\/$/, '/index.html');
  if (!path.startsWith(base)) return `is outside ${base}`;
  const file = path.slice(base.length);
  if (!files.has(file)) return 'leads to no file';
  const anchor = decodeURIComponent(target.hash.slice(1));
  if (anchor === '' || file === PLAYGROUND || pages.get(file)?.anchors.has(anchor)) return undefined;
  return 'leads to no anchor';
}

/** One line for each broken link, image or anchor of the site in `folder`, when it is served at `base`. */
export function findBrokenLinks(folder: string, base: string): string[] {
  const site = readSite(folder, base);
  const lines = [...site.pages].flatMap(([page, { references }]) =>
    references.flatMap((reference) => {
      const fault = faultOf(site, page, reference);
      return fault ? [`${page}: ${reference.url} ${fault}`] : [];
    }),
  );
  return [...new Set(lines)];
}
