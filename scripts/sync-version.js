// Changesets does not version the root of a workspace. The umbrella takes the version of the command that it ships,
// and so does the Python package.
import { readFileSync, writeFileSync } from 'node:fs';

const read = (url) => JSON.parse(readFileSync(url, 'utf8'));
const root = new URL('../package.json', import.meta.url);
const { version } = read(new URL('../apps/cli/package.json', import.meta.url));
writeFileSync(root, `${JSON.stringify({ ...read(root), version }, null, 2)}\n`);
const python = new URL('../python/src/typev/__init__.py', import.meta.url);
writeFileSync(python, readFileSync(python, 'utf8').replace(/^__version__ = .*/m, `__version__ = "${version}"`));
