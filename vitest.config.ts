import { defineConfig } from 'vitest/config';
import { sourceAliases } from './source-aliases.js';

const ALL = ['{packages,apps}/*/test/**/*.test.ts', '{examples,bench}/test/**/*.test.ts', 'test/**/*.test.ts'];
/** Those that start many processes, or run for many cycles. `npm test` leaves them to `npm run test:long`. */
const LONG = [
  '{examples,bench}/test/**/*.test.ts',
  'test/{borders,docs,umbrella}.test.ts',
  'apps/cli/test/{command,large-documents,limits,paths,ros-message,stated-limits,stream}.test.ts',
  'packages/arm/test/planning/{joint-path,moving-start,tool-path}.test.ts',
  'packages/frankx-ts/test/{faults,following,hard-spots,impedance,loads,missed-cycles,package,porting,robot}.test.ts',
  'packages/frankx-ts/test/{speed,splicing,stops,takeover,tracking,waypoint-velocities,waypoints}.test.ts',
  'packages/otg/test/{closed-forms,position-limits-properties}.test.ts',
  'packages/waypoints/test/{known-paths,lowered-limits,properties,replanning}.test.ts',
  'packages/waypoints/test/path/{constraints,hard-paths,properties}.test.ts',
];

export default defineConfig({
  resolve: { alias: sourceAliases },
  test: {
    projects: [
      { extends: true, test: { name: 'quick', include: ALL, exclude: LONG, pool: 'threads' } },
      { extends: true, test: { name: 'long', include: LONG } },
    ],
    testTimeout: 120_000,
    maxWorkers: '100%',
  },
});
