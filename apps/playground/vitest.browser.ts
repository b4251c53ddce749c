import { defineConfig } from 'vitest/config';
import { sourceAliases } from '../../source-aliases.js';

export default defineConfig({
  resolve: { alias: sourceAliases },
  test: {
    include: ['browser-test/**/*.test.ts'],
    globalSetup: 'browser-test/serve.ts',
    // Drawing in software takes all the cores that there are.
    fileParallelism: false,
    // The files share their browsers.
    isolate: false,
    testTimeout: 120_000,
    expect: { poll: { timeout: 30_000, interval: 20 } },
  },
});
