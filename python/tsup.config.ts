import { readFileSync } from 'node:fs';
import { defineConfig } from 'tsup';
import { keepConstants } from '../tsup.package';

const xmldomLicense = readFileSync('node_modules/@xmldom/xmldom/LICENSE', 'utf8');

// Run from the root. It bundles the sources through the paths of tsconfig.json, so it neither needs nor writes a dist.
export default defineConfig({
  entry: { engine: 'apps/cli/src/serve/engine.ts' },
  outDir: 'python/src/typev',
  outExtension: () => ({ js: '.mjs' }),
  format: 'esm',
  target: 'es2022',
  noExternal: [/./],
  splitting: false,
  removeNodeProtocol: false,
  banner: { js: `/* This file contains @xmldom/xmldom:\n\n${xmldomLicense}*/` },
  plugins: [keepConstants],
});
