// A function that takes a problem or options says little by its signature. So its page also lists their fields.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { mapLinks, sectionsOf } from './markdown.js';

/** A row of a table of parameters whose type is an interface: the name, and the link to the type. */
const PARAMETER = /^\| `(\w+)\??` \| \[`\w+`\]\((\S*interfaces\/\w+\.md)\)/gm;

function fieldsOf(page: string, name: string, link: string): string {
  const type = readFileSync(join(dirname(page), link), 'utf8');
  const table = sectionsOf(type).find(({ title }) => title === 'Properties')?.body;
  if (!table) return '';
  const moved = mapLinks(table, (url) =>
    posix.join(posix.dirname(link), url.replace(/^#/, `${posix.basename(link)}#`)),
  );
  const summary = /^# .*\n\n([^#][^]*?)\n\n/m.exec(type)?.[1] ?? '';
  // The anchors stay with the interface. Two parameters may have a field of one name.
  return `## Fields of \`${name}\`\n\n${summary}\n\n${moved.replace(/<a id="[^"]*"><\/a> /g, '')}`;
}

/** Appends the fields to the page of each function that TypeDoc has written to `folder`. */
export function addFields(folder: string): void {
  for (const file of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    if (!/functions[\\/]\w+\.md$/.test(file)) continue;
    const page = join(folder, file);
    const text = readFileSync(page, 'utf8');
    const fields = [...text.matchAll(PARAMETER)].map(([, name, link]) => fieldsOf(page, name, link));
    writeFileSync(page, [text, ...new Set(fields)].join('\n\n'));
  }
}
