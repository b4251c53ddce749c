import { execFile } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { GENERATED, PUBLIC, REPOSITORY, SITE } from './folders.js';
import { writeApi } from './pages/api.js';
import { writeManual } from './pages/manual.js';

/** The playground is built with the repository's Vite, which is newer than that of VitePress. */
async function buildPlayground(): Promise<void> {
  const vite = join(REPOSITORY, 'node_modules/vite/bin/vite.js');
  const args = [vite, 'build', 'apps/playground', '--outDir', join(PUBLIC, 'play'), '--emptyOutDir'];
  await promisify(execFile)(process.execPath, args, { cwd: REPOSITORY });
}

/** Writes all that VitePress reads, and returns the paths of the manual's sources. */
export async function generate(): Promise<string[]> {
  rmSync(GENERATED, { recursive: true, force: true });
  cpSync(join(SITE, 'public'), PUBLIC, { recursive: true });
  const sources = writeManual();
  await Promise.all([buildPlayground(), writeApi()]);
  return sources;
}
