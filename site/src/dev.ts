// `npm run site [-- --port N]`: serves the site to this machine only, and follows edits of the manual.
import { unwatchFile, watchFile } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { createServer } from 'vitepress';
import { REPOSITORY, SITE } from './folders.js';
import { generate } from './generate.js';
import { writeManual } from './pages/manual.js';

/** Polling also survives editors that save by replacing the file. */
const POLL_MS = 500;

function watch(sources: string[]): void {
  for (const file of sources.map((path) => join(REPOSITORY, path))) {
    unwatchFile(file);
    watchFile(file, { interval: POLL_MS }, rewrite);
  }
}

function rewrite(): void {
  try {
    watch(writeManual());
  } catch (error) {
    // A half-typed link should not end the server.
    console.error(String(error));
  }
}

const { values } = parseArgs({ options: { port: { type: 'string', default: '5174' } } });
watch(await generate());
const server = await createServer(SITE, { host: '127.0.0.1', port: Number(values.port) });
await server.listen();
server.printUrls();
