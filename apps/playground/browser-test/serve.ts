// Builds the page once, and serves it to all the tests.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, preview } from 'vite';

export default async function serve(project) {
  const outDir = mkdtempSync(join(tmpdir(), 'typev-playground-'));
  const config = { root: fileURLToPath(new URL('..', import.meta.url)), logLevel: 'error', build: { outDir } } as const;
  await build(config);
  const server = await preview({ ...config, preview: { port: 0 } });
  project.provide('address', server.resolvedUrls!.local[0]);
  return async () => {
    await server.close();
    rmSync(outDir, { recursive: true });
  };
}
