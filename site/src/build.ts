// `npm run site:build [-- --base /PATH/]`: writes the site to site/dist, and fails if a link in it is broken.
import { parseArgs } from 'node:util';
import { build } from 'vitepress';
import { findBrokenLinks } from './check/broken-links.js';
import { DIST, SITE } from './folders.js';
import { generate } from './generate.js';
import { repositoryAddress } from './repository.js';

const { values } = parseArgs({ options: { base: { type: 'string', default: '/' } } });
const base = `/${values.base}/`.replace(/\/+/g, '/');

await generate();
// The configuration needs it too, and VitePress applies its own option only after reading that.
process.env.TYPEV_SITE_BASE = base;
await build(SITE);

const address = repositoryAddress();
console.log(address ? `It installs from ${address}.` : 'The repository has no public address, so the site writes URL.');
const broken = findBrokenLinks(DIST, base);
console.log(
  broken.length > 0 ? broken.join('\n') : `The site is in site/dist, to be served at ${base}. No link is broken.`,
);
process.exitCode = broken.length > 0 ? 1 : 0;
