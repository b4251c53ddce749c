import { packageBuild } from '../../tsup.package';

export default {
  ...packageBuild,
  entry: ['src/index.ts', 'src/core.ts', 'src/urdf.ts'],
  // Shared chunks give a class one identity, and put the XML parser where a bundler can leave it out.
  splitting: true,
};
