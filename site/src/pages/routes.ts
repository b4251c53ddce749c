// Where a file of the repository appears in the site. A path is relative to the repository, a route to the site.
import { existsSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { REPOSITORY } from '../folders.js';

export const HOME = 'site/home.md';
export const CONTENTS = 'docs/index.md';

const RENAMED: Record<string, string | undefined> = {
  [HOME]: '/index.md',
  [CONTENTS]: '/contents.md',
  'README.md': '/overview.md',
  'CONTRIBUTING.md': '/contributing.md',
};

export const isImage = (path: string): boolean => /\.(svg|png|jpe?g|gif|webp)$/.test(path);
export const isFolder = (path: string): boolean => statSync(join(REPOSITORY, path)).isDirectory();

/** The file or folder that a relative link leads to. As on a git host, a folder with a README shows that. */
export function resolveLink(page: string, link: string): string {
  const path = posix.join(posix.dirname(page), decodeURI(link)).replace(/\/$/, '');
  if (path.startsWith('..') || !existsSync(join(REPOSITORY, path))) {
    throw new Error(`${page} links to ${link}, which is not in the repository.`);
  }
  const readme = posix.join(path, 'README.md');
  return existsSync(join(REPOSITORY, readme)) ? readme : path;
}

export function routeOf(path: string): string {
  if (isImage(path)) return `/${path.replace(/^(docs|site\/public)\//, '')}`;
  if (isFolder(path)) return `/${path}/index.md`;
  if (path.endsWith('.md')) return RENAMED[path] ?? `/${path.replace(/^docs\//, '').replace(/\/README\.md$/, '.md')}`;
  // VitePress takes an address with `.js` or `.csv` in it for a download.
  return `/${path.replaceAll('.', '-')}.md`;
}
