// The API reference: TypeDoc reads the doc comments, and writes a Markdown page for each export.
import { join } from 'node:path';
import {
  Application,
  ReflectionKind,
  TSConfigReader,
  type DeclarationReflection,
  type ProjectReflection,
  type TypeDocOptions,
} from 'typedoc';
import type { PluginOptions } from 'typedoc-plugin-markdown';
import { API_NAVIGATION, GENERATED, REPOSITORY, SITE } from '../folders.js';
import { addFields } from './api-fields.js';

/** What most users need comes first. Each is named by the `@module` tag of its file. */
const ENTRIES = [
  'otg/src/index.ts',
  'waypoints/src/index.ts',
  'arm/src/index.ts',
  'arm/src/core.ts',
  'arm/src/urdf.ts',
  '../apps/cli/src/files.ts',
  'frankx-ts/src/index.ts',
  'frankx-ts/src/kinematics.ts',
  'frankx-ts/src/simulator.ts',
  'profiles/src/index.ts',
  'polyroot/src/index.ts',
];

/** TypeDoc takes globs, in which a backslash is no separator. */
const glob = (...parts: string[]): string => join(...parts).replaceAll('\\', '/');

const OPTIONS: TypeDocOptions & PluginOptions = {
  name: 'API reference',
  plugin: ['typedoc-plugin-markdown'],
  entryPoints: ENTRIES.map((entry) => glob(REPOSITORY, 'packages', entry)),
  sortEntryPoints: false,
  // Its paths lead to the sources, so that a type links to its page in another package, and no build is needed.
  tsconfig: join(SITE, 'tsconfig.api.json'),
  // `npm run typecheck` checks the types.
  skipErrorChecking: true,
  excludeInternal: true,
  excludePrivate: true,
  excludeProtected: true,
  excludeExternals: true,
  // Not every build has a repository to link to.
  disableSources: true,
  readme: 'none',
  // Some types in signatures are deliberately not exported.
  validation: { notExported: false, invalidLink: true },
  logLevel: 'Warn',
  groupOrder: ['Functions', 'Classes', 'Interfaces', 'Type Aliases', 'Variables', 'Constructors', 'Properties', '*'],
  sort: ['source-order'],

  out: join(GENERATED, 'api'),
  navigationJson: API_NAVIGATION,
  entryFileName: 'index',
  hidePageHeader: true,
  useCodeBlocks: true,
  sanitizeComments: true,
  indexFormat: 'table',
  parametersFormat: 'table',
  interfacePropertiesFormat: 'table',
  classPropertiesFormat: 'table',
  typeAliasPropertiesFormat: 'table',
  typeDeclarationFormat: 'table',
  tableColumnSettings: { hideInherited: true, hideOverrides: true, hideModifiers: true },
};

/** What most problems have, in the order in which it is usually written. */
const USUAL_FIELDS = ['targetPosition', 'maxVelocity', 'maxSpeed', 'maxAcceleration', 'maxJerk'];

/** Required fields come first, and then the usual ones, wherever they are inherited from. */
function rankOf({ name, flags }: DeclarationReflection): number {
  if (!flags.isOptional) return -1;
  return USUAL_FIELDS.includes(name) ? USUAL_FIELDS.indexOf(name) : USUAL_FIELDS.length;
}

function tidy(project: ProjectReflection): void {
  // An export is looked up by its name. Members keep the order of the source, which puts related ones together.
  for (const group of project.children?.flatMap((module) => module.groups ?? []) ?? []) {
    group.children.sort((a, b) => a.name.localeCompare(b.name, 'en'));
  }
  for (const type of project.getReflectionsByKind(ReflectionKind.Interface)) {
    if (!type.isDeclaration()) continue;
    for (const { children } of type.groups ?? [])
      (children as DeclarationReflection[]).sort((a, b) => rankOf(a) - rankOf(b));
  }
  // A field's initial value is mostly a placeholder, such as NaN, and would be shown as its default.
  for (const property of project.getReflectionsByKind(ReflectionKind.Property)) {
    if (property.isDeclaration()) delete property.defaultValue;
  }
}

export async function writeApi(): Promise<void> {
  const typedoc = await Application.bootstrapWithPlugins(OPTIONS, [new TSConfigReader()]);
  const project = await typedoc.convert();
  if (project) {
    tidy(project);
    typedoc.validate(project);
    await typedoc.generateOutputs(project);
    addFields(join(GENERATED, 'api'));
  }
  if (!project || typedoc.logger.hasErrors() || typedoc.logger.hasWarnings()) {
    throw new Error('TypeDoc found faults in the doc comments. They are listed above.');
  }
}
