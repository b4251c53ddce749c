// Turns the manual, and all that it links to, into pages whose links lead to one another.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { GENERATED, PUBLIC, REPOSITORY } from '../folders.js';
import { repositoryAddress, withAddress } from '../repository.js';
import { filePage, folderPage } from './listings.js';
import { mapLinks, sectionsOf } from './markdown.js';
import { CONTENTS, HOME, isFolder, isImage, resolveLink, routeOf } from './routes.js';

/** A line such as `<!-- section "Figures" of ../README.md -->`, which keeps a fact in one place. */
const INCLUDE = /^<!-- section "(.+)" of (\S+) -->$/gm;
/** On a git host this page can only describe the playground. In the site it opens with links to the demos. */
const PLAYGROUND = 'docs/playground.md';

/** The site's address for a link in `page`. Its target is added to `found`. */
function siteLink(page: string, url: string, found: Set<string>): string {
  if (/^([a-z]+:|#|\/)/.test(url)) return url;
  const [link, anchor] = url.split('#');
  const path = resolveLink(page, link);
  found.add(path);
  return encodeURI(routeOf(path)) + (anchor ? `#${anchor}` : '');
}

function markdownOf(path: string): string {
  if (isFolder(path)) return folderPage(path);
  if (!path.endsWith('.md')) return filePage(path);
  const text = readFileSync(join(REPOSITORY, path), 'utf8');
  return path === PLAYGROUND ? text.replace(/^# .*\n/, '$&\n<DemoCards />\n') : text;
}

function pageOf(path: string, found: Set<string>): string {
  const page = mapLinks(markdownOf(path), (url) => siteLink(path, url, found));
  return page.replace(INCLUDE, (_line, title: string, link: string) => {
    const section = sectionsOf(pageOf(resolveLink(path, link), found)).find((each) => each.title === title);
    if (!section) throw new Error(`${path} includes the section "${title}", which ${link} does not have.`);
    return section.body;
  });
}

/** Writes the pages, and returns the paths of their sources. Throws at a link to a file that does not exist. */
export function writeManual(): string[] {
  const found = new Set([HOME, CONTENTS]);
  const address = repositoryAddress();
  // The loop also visits what is added to the set on the way.
  for (const path of found) {
    if (isImage(path)) {
      cpSync(join(REPOSITORY, path), join(PUBLIC, routeOf(path)));
    } else {
      const file = join(GENERATED, routeOf(path));
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, withAddress(pageOf(path, found), address));
    }
  }
  return [...found];
}
