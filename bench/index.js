// The benchmark, on the built ES modules. README.md describes the method.
import { spawnSync } from 'node:child_process';
import { availableParallelism, cpus, loadavg } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { runCommand, wholeNumber } from './arguments.js';
import { Peer } from './peer.js';
import { WORKLOADS } from './problems.js';

/** Modules in sections/, which export `run(options)`. */
const MODULES = ['calculate', 'plan', 'cycle', 'batch', 'first-call', 'garbage', 'polyroot', 'totg'];
/** Scripts beside this one, which also run on their own. */
const SCRIPTS = ['waypoints', 'paths', 'arm', 'tracking', 'player'];
/** The modules that can compare with a peer. */
const WITH_PEER = ['calculate', 'cycle'];
const SECTIONS = [...MODULES, ...SCRIPTS];

const USAGE = `Usage: npm run bench -- [section ...] [options]

Sections (default: all): ${SECTIONS.join(', ')}

  --axes LIST       numbers of axes for calculate, plan, cycle and batch (default 1,3,7,70)
  --workloads LIST  for calculate, plan and cycle (default: all): ${Object.keys(WORKLOADS).join(', ')}
  --rounds N        rounds of each measurement (default 5)
  --peer COMMAND    compare the calculate and cycle sections with an outside program; see bench/README.md`;

function runNode(script, args) {
  const path = fileURLToPath(new URL(script, import.meta.url));
  return spawnSync(process.execPath, [...process.execArgv, path, ...args], { stdio: 'inherit' }).status === 0;
}

async function runModule(name, options, peerCommand) {
  const { run } = await import(`./sections/${name}.js`);
  const peer = WITH_PEER.includes(name) && peerCommand !== undefined ? new Peer(peerCommand) : undefined;
  try {
    await run({ ...options, peer });
  } finally {
    peer?.close();
  }
}

await runCommand(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      'axes': { type: 'string', default: '1,3,7,70' },
      'workloads': { type: 'string', default: Object.keys(WORKLOADS).join() },
      'rounds': { type: 'string', default: '5' },
      'peer': { type: 'string' },
      'no-header': { type: 'boolean' },
      'help': { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) {
    console.log(USAGE);
    return 0;
  }
  const unknown = positionals.find((name) => !SECTIONS.includes(name));
  if (unknown !== undefined) throw new Error(`Unknown section "${unknown}". The sections are ${SECTIONS.join(', ')}.`);
  const sections = positionals.length > 0 ? positionals : SECTIONS;
  const axes = values.axes.split(',').map((text) => wholeNumber('axes', text, 1, 10_000));
  const workloads = values.workloads.split(',');
  const strange = workloads.find((name) => !Object.hasOwn(WORKLOADS, name));
  if (strange !== undefined)
    throw new Error(`Unknown workload "${strange}". The workloads are ${Object.keys(WORKLOADS).join(', ')}.`);
  const rounds = wholeNumber('rounds', values.rounds, 1, 200);

  if (!values['no-header']) {
    const machine = `${cpus()[0]?.model ?? process.arch}, ${availableParallelism()} cores`;
    console.log(`Node ${process.version}, ${machine}, load ${loadavg()[0].toFixed(2)}`);
  }
  if (sections.length === 1 && MODULES.includes(sections[0])) {
    await runModule(sections[0], { axes, workloads, rounds }, values.peer);
    return 0;
  }

  // A process for each section, so that what V8 learned in one does not help or harm the next.
  const options = ['axes', 'workloads', 'rounds', 'peer']
    .filter((key) => key in values)
    .map((key) => `--${key}=${values[key]}`);
  const succeeds = (name) =>
    SCRIPTS.includes(name) ? runNode(`${name}.js`, []) : runNode('index.js', [name, '--no-header', ...options]);
  const failed = sections.filter((name) => !succeeds(name));
  if (failed.length > 0) throw new Error(`Failed sections: ${failed.join(', ')}`);
  return 0;
});
