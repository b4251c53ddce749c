import { esmOnly, packageBuild } from '../../tsup.package';

export default { ...packageBuild, entry: ['src/files.ts'], noExternal: esmOnly };
