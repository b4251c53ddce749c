// Builds the page once, serves it, and starts the browsers, for all the tests.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, preview } from 'vite';
import { launchBrowsers } from './browsers.js';

export default async function serve(project) {
  const outDir = mkdtempSync(join(tmpdir(), 'typev-playground-'));
  const config = { root: fileURLToPath(new URL('..', import.meta.url)), logLevel: 'error', build: { outDir } } as const;
  const [browsers] = await Promise.all([launchBrowsers(outDir), build(config)]);
  project.provide('endpoints', browsers.endpoints);
  project.provide('downloads', outDir);
  const server = await preview({ ...config, preview: { port: 0 } });
  project.provide('address', server.resolvedUrls!.local[0]);
  return async () => {
    await Promise.all([server.close(), browsers.close()]);
    rmSync(outDir, { recursive: true });
  };
}
