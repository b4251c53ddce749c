import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const SITE: string = fileURLToPath(new URL('..', import.meta.url));
export const REPOSITORY: string = join(SITE, '..');
/** What VitePress reads. All of it is generated. */
export const GENERATED: string = join(SITE, 'generated');
/** Files that are served as they are. */
export const PUBLIC: string = join(GENERATED, 'public');
/** The tree of the API reference's pages, as TypeDoc writes it. */
export const API_NAVIGATION: string = join(GENERATED, 'api-navigation.json');
export const DIST: string = join(SITE, 'dist');
