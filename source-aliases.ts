import { fileURLToPath } from 'node:url';

const packages = fileURLToPath(new URL('packages', import.meta.url));

/** Points Vite at the packages' sources, so that the tests and the playground need no build. */
export const sourceAliases = [
  { find: '@typev/cli/files', replacement: fileURLToPath(new URL('apps/cli/src/files.ts', import.meta.url)) },
  { find: /^@typev\/arm\/(core|urdf)$/, replacement: `${packages}/arm/src/$1.ts` },
  { find: /^@typev\/frankx-ts\/(kinematics|simulator)$/, replacement: `${packages}/frankx-ts/src/$1.ts` },
  { find: /^@typev\/(polyroot|profiles|otg|waypoints|arm|frankx-ts)$/, replacement: `${packages}/$1/src/index.ts` },
];
