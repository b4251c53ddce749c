import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { brokenLinks } from './markdown-links.js';

test('a missing page, image or heading is reported, and nothing else', () => {
  const folder = mkdtempSync(join(tmpdir(), 'typev-links-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, 'guides'));
  writeFileSync(join(folder, 'README.md'), '# The `typev` command\n## Cost\n## Cost\n```sh\n# comment\n```\n');
  const good = ['../README.md', '../README.md#the-typev-command', '..#cost-1', '#own', 'https://example.org/#any'];
  const bad = ['README.md', '../README.md#cost-2', '../README.md#comment', '#cost'];
  const links = [...good, ...bad].map((link) => `[text](${link})`).join('\n');
  const page = join(folder, 'guides/page.md');
  writeFileSync(page, `# Own\n${links}\n![plot](gone.svg) \`[code](skipped.md)\`\n\n[named]: lost.md\n`);

  expect(brokenLinks(page)).toEqual([...bad, 'gone.svg', 'lost.md']);
});
