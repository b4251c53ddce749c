import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { findBrokenLinks } from '../src/check/broken-links.js';

/** The faults of a small site at /base/ whose home page is `html`. */
function faultsOf(html: string): string[] {
  const folder = mkdtempSync(join(tmpdir(), 'typev-site-'));
  const files = { 'index.html': html, 'guide/index.html': '<h2 id="größe">', 'play/index.html': '', 'plot.svg': '' };
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), text);
  }
  try {
    return findBrokenLinks(folder, '/base/');
  } finally {
    rmSync(folder, { recursive: true });
  }
}

test('good links pass', () => {
  const links = ['guide/', '/base/guide/#größe', '#top', 'play/#v=1&demo=arm', 'https://example.org/paper'];
  assert.deepEqual(
    faultsOf(`<img id="top" src="plot.svg">${links.map((link) => `<a href="${link}"></a>`).join('')}`),
    [],
  );
});

const BROKEN: [html: string, fault: string][] = [
  ['<a href="gone.html">', 'gone.html leads to no file'],
  ['<img src="/base/gone.svg">', '/base/gone.svg leads to no file'],
  ['<a href="guide/#gone">', 'guide/#gone leads to no anchor'],
  ['<a href="#gone">', '#gone leads to no anchor'],
  ['<a href="/guide/">', '/guide/ is outside /base/'],
  ['<script src="//example.org/a.js"></script>', '//example.org/a.js is loaded from another host'],
];

for (const [html, fault] of BROKEN) {
  test(fault, () => assert.deepEqual(faultsOf(html), [`index.html: ${fault}`]));
}
