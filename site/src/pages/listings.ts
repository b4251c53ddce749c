// Pages for what the manual links to and is not Markdown: a source file, a data file or a folder.
import { readdirSync, readFileSync } from 'node:fs';
import { extname, join, posix } from 'node:path';
import { REPOSITORY } from '../folders.js';
import { isFolder, isImage } from './routes.js';

/** A listing has no headings to outline, and no place in the order of the manual. */
const FRONT_MATTER = '---\naside: false\nprev: false\nnext: false\n---';
const UNLISTED = /^(\..*|node_modules|dist|test|package\.json)$/;
const LANGUAGES: Record<string, string | undefined> = {
  '.csv': 'csv',
  '.js': 'js',
  '.json': 'json',
  '.jsonl': 'jsonl',
  '.ts': 'ts',
  '.urdf': 'xml',
  '.yaml': 'yaml',
};

const read = (path: string): string => readFileSync(join(REPOSITORY, path), 'utf8');
const isExample = (path: string): boolean => /^examples\/[^/]+\.js$/.test(path);

/** The comment that an example opens with. */
function summaryOf(path: string): string {
  const comment = /^(\/\/.*\n)+/.exec(read(path))?.[0] ?? '';
  return comment
    .replace(/^\/\/ ?/gm, '')
    .replaceAll('\n', ' ')
    .replace(/[|<*_]/g, '\\$&')
    .trim();
}

function usageOf(path: string): string {
  return `In a [clone](../docs/install.md#from-a-clone), run it with \`npm run build && node ${path}\`. In a project
that installed TypeV from its git URL, import from \`typev/NAME\` where it says \`@typev/NAME\`.`;
}

export function filePage(path: string): string {
  const text = read(path).trimEnd();
  const fence = '`'.repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  const code = `${fence}${LANGUAGES[extname(path)] ?? 'text'}\n${text}\n${fence}`;
  const parts = isExample(path)
    ? [usageOf(path), code, '[All examples](./)']
    : [`\`${path}\` in the repository:`, code];
  return [FRONT_MATTER, `# ${posix.basename(path)}`, ...parts].join('\n\n');
}

/** Its links are relative to the folder's parent, as those of a file are. */
export function folderPage(path: string): string {
  const folder = posix.basename(path);
  const entries = readdirSync(join(REPOSITORY, path)).filter((name) => !UNLISTED.test(name) && !isImage(name));
  const items = entries.sort().map((name) => {
    const entry = `${path}/${name}`;
    const link = `[${name}${isFolder(entry) ? '/' : ''}](${folder}/${encodeURI(name)})`;
    return isExample(entry) ? `- ${link}: ${summaryOf(entry)}` : `- ${link}`;
  });
  return [FRONT_MATTER, `# ${path === 'examples' ? 'Examples' : `${path}/`}`, items.join('\n')].join('\n\n');
}
