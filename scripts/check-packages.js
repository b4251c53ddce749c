// Checks what users install, in projects outside the checkout: each packed package with only its own dependencies,
// and the umbrella from the repository's git URL (so of the last commit). Run it as `npm run check:packages`.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { copyFile, mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

const PACKAGES = ['polyroot', 'profiles', 'otg', 'waypoints', 'frankx-ts'];
/** The most bytes that a typical import may add to a bundle for the browser, minified and gzipped. */
const BUDGETS = {
  polyroot: { realRoots: 5_000 },
  profiles: { fastestProfile: 20_000 },
  otg: { 'OtgError': 1_000, 'plan': 34_000, 'Otg, Input, Output': 38_000, 'Tracker': 29_000, 'plan, Player, Output': 39_000 },
  waypoints: { planWaypoints: 60_000, planPath: 44_000 },
};
/** The part of frankx-ts that runs in a browser. */
const KINEMATICS_BUDGET = { 'Kinematics, Pose, robotModel': 7_000 };
const STEP_TIMEOUT_MS = 600_000;

const root = fileURLToPath(new URL('..', import.meta.url));
const scratch = await mkdtemp(join(tmpdir(), 'typev-check-'));
const tool = (name) => join(root, 'node_modules/.bin', name);
const tarball = (name) => join(scratch, `${name}.tgz`);
const readJson = async (...path) => JSON.parse(await readFile(join(...path), 'utf8'));

/** Without what `npm run` adds to the environment, so that nothing of the checkout helps an install along. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([key]) => !/^npm_|^NODE_PATH$|^INIT_CWD$/.test(key)),
);
env.PATH = env.PATH.split(':')
  .filter((folder) => !folder.startsWith(join(root, 'node_modules')))
  .join(':');

async function run(cwd, command, ...args) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env, timeout: STEP_TIMEOUT_MS })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

async function newProject(name, manifest) {
  const folder = join(scratch, name);
  await mkdir(folder);
  await writeFile(join(folder, 'package.json'), JSON.stringify({ private: true, type: 'module', ...manifest }));
  await copyFile(join(root, 'scripts/smoke.js'), join(folder, 'smoke.js'));
  return folder;
}

async function smoke(project, prefix, names) {
  for (const mode of ['import', 'require']) await run(project, process.execPath, 'smoke.js', mode, prefix, ...names);
}

const kilobytes = (bytes) => `${(bytes / 1000).toFixed(1)} kB`;

/** Bytes of some modules with all that they import, minified and gzipped. */
async function bundledSize(project, entryPoints, platform) {
  const { outputFiles } = await build({
    entryPoints,
    platform,
    format: 'esm',
    bundle: true,
    splitting: true,
    minify: true,
    write: false,
    outdir: project,
  });
  return gzipSync(outputFiles.map((file) => file.text).join(''), { level: 9 }).length;
}

async function checkBudgets(project, from, budgets = {}) {
  const entry = join(project, 'typical-import.js');
  let sizes = '';
  for (const [names, budget] of Object.entries(budgets)) {
    await writeFile(entry, `export { ${names} } from '${from}';`);
    const bytes = await bundledSize(project, [entry], 'browser');
    assert.ok(bytes <= budget, `{ ${names} } from '${from}' takes ${bytes} bytes, but its budget is ${budget}`);
    sizes += `; { ${names} } ${kilobytes(bytes)}`;
  }
  return sizes;
}

async function checkSize(project, name) {
  const runsInNode = name === 'frankx-ts';
  const files = ['index.js', ...(runsInNode ? ['control-worker.js'] : [])];
  const entries = files.map((file) => join(project, 'node_modules/@typev', name, 'dist', file));
  // For a browser, an import of one of Node's modules is an error.
  const bytes = await bundledSize(project, entries, runsInNode ? 'node' : 'browser');
  const [from, budgets] = runsInNode ? [`${name}/kinematics`, KINEMATICS_BUDGET] : [name, BUDGETS[name]];
  const parts = await checkBudgets(project, `@typev/${from}`, budgets);
  return `${kilobytes(bytes)} minified and gzipped, with its dependencies${parts}`;
}

async function checkPackage(name) {
  // The overrides say only where a dependency is found; npm installs those that the package declares.
  const others = PACKAGES.filter((other) => other !== name);
  const project = await newProject(name, {
    dependencies: { [`@typev/${name}`]: `file:${tarball(name)}` },
    overrides: Object.fromEntries(others.map((other) => [`@typev/${other}`, `file:${tarball(other)}`])),
  });
  await run(project, 'npm', 'install', '--offline', '--no-audit', '--no-fund');
  await smoke(project, '@typev/', [name]);
  if (name === 'frankx-ts') await run(project, join(project, 'node_modules/.bin/frankx-ts-demo'));
  for (const file of ['README.md', 'LICENSE']) await readFile(join(project, 'node_modules/@typev', name, file));
  await run(project, tool('publint'), 'run', '--strict', tarball(name));
  await run(project, tool('attw'), '--no-definitely-typed', tarball(name));
  return checkSize(project, name);
}

async function checkUmbrella() {
  const project = await newProject('umbrella');
  await run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', `git+${pathToFileURL(root)}`);
  await smoke(project, 'typev/', ['index', ...PACKAGES]);

  const typed =
    "import { Input, plan } from 'typev';\nimport type { Trajectory } from 'typev/otg';\n" +
    'export const trajectory: Trajectory = plan({ currentPosition: [0], targetPosition: 1, maxVelocity: 1 });\n' +
    'new Input(1).targetPosition = [2];\n';
  for (const file of ['typed.mts', 'typed.cts']) await writeFile(join(project, file), typed);
  await run(project, tool('tsc'), '--strict', '--noEmit', '--module', 'node16', 'typed.mts', 'typed.cts');

  const typev = (...args) => run(project, join(project, 'node_modules/.bin/typev'), ...args);
  const data = (file) => join(root, 'examples/data', file);
  assert.equal((await typev('--version')).trim(), (await readJson(project, 'node_modules/typev/package.json')).version);
  assert.match(await typev('plan', data('seven-axes.json')), /Duration +\d/);
  const table = [data('waypoints.csv'), '--limits', data('joint_limits.yaml')];
  assert.ok(JSON.parse(await typev('plan', ...table, '--format', 'json', '--plot', 'motion.svg')).duration > 0);
  assert.match(await readFile(join(project, 'motion.svg'), 'utf8'), /^<svg/);
  assert.match(await typev('plan', data('ros/planned.yaml'), '--limits', data('ros/arm.urdf')), /arm\.urdf/);
  await typev('demo');
  await checkBudgets(project, 'typev', { ...BUDGETS.otg, ...BUDGETS.waypoints });
  await checkBudgets(project, 'typev/frankx-ts/kinematics', KINEMATICS_BUDGET);
  return 'library, types and command work from the git URL';
}

const tally = { passed: 0, failed: 0 };

async function report(name, check) {
  try {
    console.log(`ok      ${name.padEnd(18)}${await check()}`);
    tally.passed++;
  } catch (error) {
    console.log(`FAILED  ${name}\n${error.message}`);
    tally.failed++;
  }
}

const umbrella = report('typev', checkUmbrella);
try {
  for (const name of PACKAGES) await run(join(root, 'packages', name), tool('pnpm'), 'pack', '--out', tarball(name));
  for (const name of PACKAGES) await report(`@typev/${name}`, () => checkPackage(name));
} finally {
  await umbrella;
  await rm(scratch, { recursive: true, force: true });
}
console.log(`${tally.passed} passed, ${tally.failed} failed`);
process.exitCode = tally.failed > 0 ? 1 : 0;
