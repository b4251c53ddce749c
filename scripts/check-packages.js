// Checks what users install, in projects outside the checkout: each packed package with only its own dependencies,
// the umbrella from the repository's git URL with each version of npm, and a clone (so both of the last commit). Each
// is installed as its README says, and must run that README's samples. Run it as `npm run check:packages`.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { copyFile, mkdir, mkdtemp, readdir, readFile, realpath, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { samplesOf } from '../test/samples.js';

const PACKAGES = ['polyroot', 'profiles', 'otg', 'waypoints', 'arm', 'frankx-ts'];
/** The most bytes that a typical import may add to a bundle for the browser, minified and gzipped. */
const BUDGETS = {
  polyroot: { realRoots: 5_000 },
  profiles: { fastestProfile: 25_000 },
  otg: {
    'OtgError': 1_000,
    'plan': 46_000,
    'Otg, Input, Output': 51_000,
    'Tracker': 41_000,
    'plan, Player, Output': 54_000,
  },
  waypoints: { planWaypoints: 74_000, planPath: 78_000, PathStream: 90_000, readGcode: 11_000, planGcode: 89_000 },
  arm: { 'Pose': 2_500, 'Arm': 12_000, 'readUrdf': 47_000, 'readUrdf, planJointPath, planToolPath': 133_000 },
};
/** The part of frankx-ts that runs in a browser. */
const KINEMATICS_BUDGET = { 'Kinematics, Pose, robotModel': 14_500 };
const FILES_BUDGET = { 'readLimits, readMotion, toJointTrajectory': 155_000 };
/** The pages that someone reads first after an install from the git URL. */
const FIRST_PAGES = ['README.md', 'docs/install.md', 'docs/tutorial.md'];
const NEWEST_NPM = 12;
const NPM_VERSIONS = [11, NEWEST_NPM];
const STEP_TIMEOUT_MS = 600_000;

const root = fileURLToPath(new URL('..', import.meta.url));
const XML_PARSER = join(root, 'packages/arm/node_modules/@xmldom/xmldom');
const scratch = await mkdtemp(join(tmpdir(), 'typev-check-'));
const tool = (name) => join(root, 'node_modules/.bin', name);
const readJson = async (...path) => JSON.parse(await readFile(join(...path), 'utf8'));

/** Without what `npm run` adds to the environment, so that nothing of the checkout helps an install along. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([key]) => !/^npm_|^NODE_PATH$|^INIT_CWD$/.test(key)),
);
env.PATH = env.PATH.split(':')
  .filter((folder) => !folder.startsWith(join(root, 'node_modules')))
  .join(':');

// The checkout has just built these very sources, so its clones need not do that again.
env.TURBO_CACHE_DIR = join(root, '.turbo/cache');

async function run(cwd, command, ...args) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env, timeout: STEP_TIMEOUT_MS })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

/** A function that runs a line of shell, with that major version of npm and npx. */
async function shellWithNpm(version) {
  const folder = await newProject(`npm-${version}`);
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', `npm@${version}`);
  const shell = (cwd, line) => run(cwd, 'bash', '-ec', `PATH="$0:$PATH"\n${line}`, join(folder, 'node_modules/.bin'));
  assert.match(await shell(folder, 'npm --version'), new RegExp(`^${version}\\.`));
  return shell;
}

async function newProject(name) {
  const folder = join(scratch, name);
  await mkdir(folder);
  await writeFile(join(folder, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  await copyFile(join(root, 'scripts/smoke.js'), join(folder, 'smoke.js'));
  return folder;
}

async function smoke(project, prefix, names) {
  for (const mode of ['import', 'require']) await run(project, process.execPath, 'smoke.js', mode, prefix, ...names);
}

/** The groups of `pattern` in a page, which must have it: the page and this check cannot drift apart. */
async function instruction(page, pattern) {
  const match = pattern.exec(await readFile(join(root, page), 'utf8'));
  assert.ok(match, `${page} no longer has the command ${pattern}`);
  return match.slice(1);
}

/** Saves each sample of a page as it stands, and runs it with Node. */
async function runSamples(project, page) {
  const samples = samplesOf(await readFile(page, 'utf8'));
  assert.ok(samples.length > 0, `${page} has no sample`);
  for (const { line, code, output } of samples) {
    const file = `sample-at-line-${line}.mjs`;
    await writeFile(join(project, file), code);
    const printed = await run(project, process.execPath, file);
    if (output !== undefined) assert.equal(printed, output, `${page}:${line} prints\n${printed}`);
  }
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

/** Packs and installs what the package's README says, and returns the package's own tarball. */
async function installTarballs(project, name) {
  const commands =
    /^npx pnpm --filter "(\S+)" pack --pack-destination \S+\/vendor\n.* npm install \.\/vendor\/typev-\*\.tgz$/m;
  const [filter] = await instruction(`packages/${name}/README.md`, commands);
  const vendor = join(project, 'vendor');
  await run(root, tool('pnpm'), '--filter', filter, 'pack', '--pack-destination', vendor);
  const tarballs = (await readdir(vendor)).map((file) => `./vendor/${file}`);
  // Offline, so that nothing but the tarballs, and the checkout's copy of the XML parser, can supply a dependency.
  const parser = tarballs.some((file) => file.includes('typev-arm-')) ? [await realpath(XML_PARSER)] : [];
  await run(
    project,
    'npm',
    'install',
    '--offline',
    '--install-links',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
    ...tarballs,
    ...parser,
  );
  return join(
    project,
    tarballs.find((file) => file.startsWith(`./vendor/typev-${name}-`)),
  );
}

async function checkPackage(name) {
  const project = await newProject(name);
  const tarball = await installTarballs(project, name);
  await runSamples(project, join(project, 'node_modules/@typev', name, 'README.md'));
  await smoke(project, '@typev/', [name]);
  if (name === 'frankx-ts') await run(project, join(project, 'node_modules/.bin/frankx-ts-demo'));
  await readFile(join(project, 'node_modules/@typev', name, 'LICENSE'));
  await run(project, tool('publint'), 'run', '--strict', tarball);
  await run(project, tool('attw'), '--no-definitely-typed', tarball);
  return checkSize(project, name);
}

async function checkClone(shell, version) {
  const clone = join(scratch, `clone-${version}`);
  await run(root, 'git', 'clone', '--quiet', root, clone);
  const [plan, test] = await instruction(
    'README.md',
    /^(npx .* install && node .*?) +#.*\n(npx .* install && npm test) /m,
  );
  assert.match(await shell(clone, plan), /Duration +\d/);
  // The whole suite has run in the checkout. This file needs the build, and so shows that the command works.
  assert.match(await shell(clone, `${test} -- apps/cli/test/guide.test.ts`), /passed/);
  return "the README's two commands work";
}

async function checkUmbrella(shell, version) {
  const project = await newProject(`umbrella-${version}`);
  const [install] = await instruction('README.md', /^(npm install .*git\+URL\n[^`]*)```/m);
  await shell(project, install.replace('URL', pathToFileURL(root).href));
  // As on a colleague's machine, where no flag allows git. Only the newest npm needs that permission.
  if (version === NEWEST_NPM) await shell(project, 'npm ci');
  await smoke(project, 'typev/', ['index', ...PACKAGES, 'files']);
  if (version !== NEWEST_NPM) return 'the library works from the git URL';
  for (const page of FIRST_PAGES) await runSamples(project, join(root, page));

  const typed =
    "import { Input, plan } from 'typev';\nimport type { Trajectory } from 'typev/otg';\n" +
    'export const trajectory: Trajectory = plan({ currentPosition: [0], targetPosition: 1, maxVelocity: 1 });\n' +
    'new Input(1).targetPosition = [2];\n' +
    "import { toJointTrajectory } from 'typev/files';\n" +
    "export const seconds: number = toJointTrajectory(trajectory, ['x'], { ros: 1 }).header.stamp.secs;\n";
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
  await checkBudgets(project, 'typev/files', FILES_BUDGET);
  await checkBudgets(project, 'typev/arm', BUDGETS.arm);
  await checkBudgets(project, 'typev/frankx-ts/kinematics', KINEMATICS_BUDGET);
  return 'library, types, samples and command work from the git URL';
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

async function checkWithNpm(version) {
  const shell = shellWithNpm(version);
  await report(`typev, npm ${version}`, async () => checkUmbrella(await shell, version));
  // Each install builds the umbrella anew, and in a clone npm only starts pnpm. The checkout shows an older one.
  if (version === NEWEST_NPM) await report(`a clone, npm ${version}`, async () => checkClone(await shell, version));
}

const fromGit = Promise.all(NPM_VERSIONS.map(checkWithNpm));
try {
  for (const name of PACKAGES) await report(`@typev/${name}`, () => checkPackage(name));
} finally {
  await fromGit;
  await rm(scratch, { recursive: true, force: true });
}
console.log(`${tally.passed} passed, ${tally.failed} failed`);
process.exitCode = tally.failed > 0 ? 1 : 0;
