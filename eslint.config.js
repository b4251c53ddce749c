import tseslint from 'typescript-eslint';
import { borders } from './scripts/lint-rules.js';

/** From the lowest layer up. Each imports only those before it. */
const LAYERS = ['polyroot', 'profiles', 'otg', 'waypoints', 'arm', 'frankx-ts'];
/** These run anywhere, and depend on nothing but each other and the package that is named here. */
const PORTABLE = LAYERS.slice(0, 5);
const OUTSIDE = { arm: '@xmldom/xmldom' };

const NODE_GLOBALS = ['process', 'Buffer', 'global', 'require', 'module', '__dirname', '__filename', 'setImmediate'];

const publicEntriesOnly = [
  {
    regex: '^@typev/(?!(arm/(core|urdf)|cli/files|frankx-ts/(kinematics|simulator))$)[^/]+/',
    message: 'Import a package through its public entry.',
  },
  {
    regex: `^(\\.\\./)+(packages/)?(${LAYERS.join('|')})/(src|dist)(/|$)`,
    message: 'Import another package by its name, @typev/NAME.',
  },
];

/** The folders of waypoints/src: what both planners share, and each one's own. Each imports only those before it. */
const PLANNER_FOLDERS = [
  ['shared', 'waypoints/route', 'waypoints/problem', 'waypoints/optimizer', 'waypoints/search', 'waypoints/motion'],
  [
    'shared',
    'path/problem',
    'path/corridor',
    'path/spline',
    'path/constraints',
    'path/custom',
    'path/draft',
    'path/optimizer',
    'path/motion',
  ],
];

function folderRules(folders) {
  const { files, rules } = layerRules('waypoints', LAYERS.indexOf('waypoints'));
  const [, { patterns }] = rules['no-restricted-imports'];
  const ruleFor = (folder, lower) => {
    const regex = `^(\\.\\./)+(?!\\.|(${lower.map((name) => name.split('/').at(-1)).join('|')})/)[a-z]+/`;
    const message = `${folder} may import only from these folders: ${lower.join(', ') || 'there are none'}.`;
    return {
      files: [files[0].replace('**', folder)],
      rules: { 'no-restricted-imports': ['error', { patterns: [...patterns, { regex, message }] }] },
    };
  };
  const planner = folders[1].split('/')[0];
  return [ruleFor(planner, ['shared']), ...folders.map((folder, index) => ruleFor(folder, folders.slice(0, index)))];
}

/** G-code builds on what the package exports, and nothing else in it builds on G-code. */
function gcodeRules() {
  const { files, rules } = layerRules('waypoints', LAYERS.indexOf('waypoints'));
  const [, { patterns }] = rules['no-restricted-imports'];
  const own = {
    regex: '^\\.\\./(?!(path/(planner|trajectory|problem/(problem|helix|progress))|shared/checks)\\.js$)',
    message: 'gcode may import only planPath, its problem, progress and trajectory, Helix and MAX_WAYPOINTS.',
  };
  return {
    files: [files[0].replace('**', 'gcode')],
    rules: { 'no-restricted-imports': ['error', { patterns: [...patterns, own] }] },
  };
}

function layerRules(layer, index) {
  const lower = LAYERS.slice(0, index);
  const patterns = [
    ...publicEntriesOnly,
    {
      regex: `^(typev($|/)|@typev/(?!(${lower.join('|')})($|/))|(\\.\\./)+apps/)`,
      message: `${layer} may import only lower layers: ${lower.join(', ') || 'there are none'}.`,
    },
  ];
  const rules = { 'no-restricted-imports': ['error', { patterns }] };
  if (PORTABLE.includes(layer)) {
    const outside = OUTSIDE[layer];
    const exception = outside ? ` but ${outside}` : '';
    const message = `${layer} runs anywhere: it uses no Node API and no outside package${exception}.`;
    patterns.push({ regex: `^(?!\\.|@typev/${outside ? `|${outside}$` : ''})`, message });
    rules['no-restricted-globals'] = ['error', ...NODE_GLOBALS.map((name) => ({ name, message }))];
    rules['no-restricted-syntax'] = [
      'error',
      {
        selector: 'ImportExpression, TSImportType',
        message: 'Use a static import, so that the layers can be checked.',
      },
    ];
  }
  return { files: [`packages/${layer}/src/**/*.ts`], rules };
}

/** The command and the playground read and plan files through the entry `files`, which must run in a browser. */
function filesRules() {
  const message = 'Import this from the entry of the readers: files.js, or @typev/cli/files.';
  const behindEntry = {
    regex: '(^|/)(input/(read|source)|limits/read|planning/plan-job|files/[^/]+)\\.js$',
    allowTypeImports: true,
    message,
  };
  const ofNode = { regex: '^(node:|iconv-lite$|commander$)', message: 'The readers also run in a browser.' };
  const importsOf = (...patterns) => ({
    'no-restricted-imports': ['error', { patterns: [...publicEntriesOnly, ...patterns] }],
  });
  return [
    { files: ['apps/cli/src/**/*.ts'], rules: importsOf(behindEntry) },
    { files: ['apps/playground/src/**/*.ts'], rules: importsOf({ regex: '/cli/(src|dist)/', message }) },
    {
      files: ['apps/cli/src/files.ts', 'apps/cli/src/{files,input,limits,planning}/**/*.ts'],
      rules: { ...importsOf(ofNode), 'no-restricted-globals': ['error', ...NODE_GLOBALS] },
    },
    { files: ['apps/cli/src/input/open-file.ts'], rules: { ...importsOf(), 'no-restricted-globals': 'off' } },
  ];
}

export default [
  { ignores: ['**/dist/', '**/coverage/', '**/.turbo/', 'site/generated/', 'site/.vitepress/{cache,.temp}/'] },
  { ignores: ['python/src/typev/engine.mjs', '**/*.bundled_*.mjs', '**/.venv/'] },
  ...tseslint.configs.recommended,
  {
    files: ['**/*.{js,mjs,cjs,ts,mts,cts}'],
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    rules: {
      '@typescript-eslint/no-explicit-any': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      'eqeqeq': ['error', 'always', { null: 'ignore' }],
      // Prettier leaves comments and strings as they are.
      'max-len': ['error', 120],
      'no-constant-binary-expression': 'error',
      'no-debugger': 'error',
      'no-dupe-else-if': 'error',
      'no-dupe-keys': 'error',
      'no-duplicate-case': 'error',
      'no-eval': 'error',
      'no-fallthrough': 'error',
      'no-restricted-imports': ['error', { patterns: publicEntriesOnly }],
      'no-self-assign': 'error',
      'no-unreachable': 'error',
      'no-unsafe-finally': 'error',
      'no-var': 'error',
      'prefer-const': ['error', { destructuring: 'all' }],
      'use-isnan': 'error',
      'valid-typeof': 'error',
    },
  },
  { files: ['**/*.{cjs,cts}'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['src/**/*.ts', '{packages,apps}/*/src/**/*.ts'],
    languageOptions: { parserOptions: { project: './tsconfig.json', tsconfigRootDir: import.meta.dirname } },
    plugins: { borders },
    rules: { 'borders/no-foreign-internals': 'error', 'borders/no-import-cycle': 'error' },
  },
  ...LAYERS.map(layerRules),
  ...PLANNER_FOLDERS.flatMap(folderRules),
  gcodeRules(),
  ...filesRules(),
];
