// Checks the links of Markdown as a git host follows them.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';

const withoutBlocks = (markdown: string): string => markdown.replace(/^ *```[^]*?^ *```/gm, '');

/** The addresses of the links and images that name no host. */
export function relativeLinks(markdown: string): string[] {
  const prose = withoutBlocks(markdown).replace(/`.*?`/g, '');
  return [...prose.matchAll(/\]\(([^)\s]+)[^)]*\)|^\[[^\]]+\]: +(\S+)/gm)]
    .map((match) => match[1] ?? match[2])
    .filter((link) => !/^[a-z]+:/.test(link));
}

/** GitHub's anchors: lower case, without punctuation, and numbered where a heading repeats. */
function anchorsOf(markdown: string): string[] {
  const slugs = [...withoutBlocks(markdown).matchAll(/^#+ (.+)/gm)].map(({ 1: heading }) =>
    heading
      .replace(/\]\(.*?\)/g, '')
      .toLowerCase()
      .replace(/[^\p{L}\p{Nd}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, index) => {
    const repeats = slugs.slice(0, index).filter((earlier) => earlier === slug).length;
    return repeats > 0 ? `${slug}-${repeats}` : slug;
  });
}

function isBroken(page: string, link: string): boolean {
  const [path, anchor] = decodeURI(link).split('#');
  const target = path ? join(dirname(page), path) : page;
  if (!existsSync(target)) return true;
  if (!anchor) return false;
  const shown = statSync(target).isDirectory() ? join(target, 'README.md') : target;
  return !existsSync(shown) || !anchorsOf(readFileSync(shown, 'utf8')).includes(anchor);
}

/** The links in the file `page` that lead to no file, or to no heading in it. */
export function brokenLinks(page: string): string[] {
  return relativeLinks(readFileSync(page, 'utf8')).filter((link) => isBroken(page, link));
}
