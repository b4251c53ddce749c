import { packageBuild } from '../../tsup.package';

export default {
  ...packageBuild,
  entry: ['src/index.ts', 'src/kinematics.ts', 'src/simulator.ts', 'src/control-worker.ts'],
  dts: { entry: ['src/index.ts', 'src/kinematics.ts', 'src/simulator.ts'] },
  // Shared chunks give the entries one identity per class, also in CJS.
  splitting: true,
  // The client finds its worker through import.meta.url.
  shims: true,
};
