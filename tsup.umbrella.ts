import { rmSync } from 'node:fs';
import { defineConfig, type Options } from 'tsup';
import { esmOnly, keepConstants } from './tsup.package';

// The umbrella bundles the sources through the paths of tsconfig.json, so npm can build it without the workspace.
const libraries = {
  'index': 'src/index.ts',
  'polyroot': 'packages/polyroot/src/index.ts',
  'profiles': 'packages/profiles/src/index.ts',
  'otg': 'packages/otg/src/index.ts',
  'waypoints': 'packages/waypoints/src/index.ts',
  'arm': 'packages/arm/src/index.ts',
  'core': 'packages/arm/src/core.ts',
  'urdf': 'packages/arm/src/urdf.ts',
  'frankx-ts': 'packages/frankx-ts/src/index.ts',
  'kinematics': 'packages/frankx-ts/src/kinematics.ts',
  'simulator': 'packages/frankx-ts/src/simulator.ts',
  'files': 'apps/cli/src/files.ts',
};
const code = { ...libraries, 'control-worker': 'packages/frankx-ts/src/control-worker.ts' };

/** Splitting gives a class one identity across subpaths; the shims let CJS find the worker. */
const common: Options = {
  target: 'es2022',
  splitting: true,
  shims: true,
  removeNodeProtocol: false,
  plugins: [keepConstants],
};

export default defineConfig(({ dts }) => {
  // The builds below run side by side, so none of them may clean up after the others.
  rmSync('dist', { recursive: true, force: true });
  const builds: Options[] = [
    { ...common, format: 'esm', entry: { ...code, cli: 'apps/cli/src/main.ts' } },
    { ...common, format: 'cjs', entry: code, noExternal: esmOnly },
  ];
  // Checking the types again would double the time of every install from the git URL.
  const types = { only: true, compilerOptions: { noCheck: true } };
  return dts === false ? builds : [...builds, { format: ['esm', 'cjs'], entry: libraries, dts: types }];
});
