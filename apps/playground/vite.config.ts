import { readFileSync } from 'node:fs';
import { defineConfig, type Plugin } from 'vite';
import { sourceAliases } from '../../source-aliases.js';

const read = (path: string): string => readFileSync(new URL(path, import.meta.url), 'utf8');

/** Each demo keeps its markup beside its code. */
const includeMarkup: Plugin = {
  name: 'include-markup',
  transformIndexHtml: {
    order: 'pre',
    handler: (html) => html.replace(/<!-- include (\S+) -->/g, (_, path) => read(path)),
  },
};

export default defineConfig({
  plugins: [includeMarkup],
  // Relative addresses let the built page be served from any folder.
  base: './',
  resolve: { alias: sourceAliases },
  // The worker loads the readers of files on demand, which needs a module.
  worker: { format: 'es' },
  // Dependencies that are found late make the development server reload the page, which loses an opened file.
  optimizeDeps: { entries: ['index.html', 'src/worker/worker.ts'] },
  // three.js is one chunk of nearly 600 kB, which only the arm loads.
  build: { chunkSizeWarningLimit: 700 },
  server: { host: '127.0.0.1' },
  preview: { host: '127.0.0.1' },
});
