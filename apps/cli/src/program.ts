import { Command, InvalidArgumentError, Option } from 'commander';
import { version } from '../../../package.json';
import { addArmFlags, numbersThat } from './arm/flags.js';
import { PRESETS } from './files.js';
import { demoCommand, simulateCommand } from './franka-commands.js';
import { addGcodeFlags } from './gcode/flags.js';
import { cleanName, PLAIN_NUMBER } from './input/entry.js';
import { INPUT_FORMATS } from './input/formats.js';
import { isEncoding } from './input/open-file.js';
import { WRITERS } from './output/formats.js';
import { planCommand, type PlanOptions } from './plan-command.js';
import { addPoseFlags } from './poses/flags.js';
import { serveCommand } from './serve/command.js';

const PLAN_HELP = `
Examples:
  typev plan problem.json
  typev plan problem.yaml --format csv --dt 0.001 --plot motion.svg
  typev plan waypoints.csv --limits joint_limits.yaml --format ros
  typev plan echo.yaml -l robot.urdf -l joint_limits.yaml --max-jerk 50 --tolerance 0.005 -o motion.yaml
  typev plan waypoints.tsv --limits panda --velocity-scale 0.2 -o motion.json
  typev plan path.csv -l robot.urdf --max-jerk 500 --tolerance 0.01 --payload 5 --max-tool-speed 1
  typev plan poses.csv -l robot.urdf --max-jerk 500 --start 0,0.4,1.5,0,1.2,0 --max-tool-speed 0.1
  typev plan job.nc --columns X,Y,Z --max-velocity 83,83,33 --max-acceleration 500 --max-jerk 25000 --plot job.svg
  cat long.nc | typev plan --stream --columns X,Y,Z -l mill.yaml --dt 0.001
  typev plan batch.jsonl -o durations.csv

A problem:
  { "currentPosition": [0, 0], "targetPosition": [1, 2],
    "maxVelocity": 1, "maxAcceleration": 2, "maxJerk": 10 }

Exit codes:
  0  done                                3  bad input
  1  a file cannot be read or written    4  no motion keeps the limits
  2  wrong arguments                     5  some problems of a batch failed`;

function numberThat(holds: (value: number) => boolean, expected: string): (text: string) => number {
  return (text) => {
    if (PLAIN_NUMBER.test(text) && holds(Number(text))) return Number(text);
    throw new InvalidArgumentError(`It must be ${expected}.`);
  };
}

const step = numberThat((value) => value > 0 && value < Infinity, 'a number above 0, such as 0.001');
const factor = numberThat((value) => value > 0 && value <= 1, 'above 0 and at most 1');
const upTo = (most: number) =>
  numberThat((value) => Number.isInteger(value) && value >= 0 && value <= most, `a whole number from 0 to ${most}`);
const port = upTo(65535);

const distances = numbersThat(
  (values) => values.every((value) => value > 0) || values.every((value) => value === 0),
  'a number from 0 up, such as 0.001, or one above 0 for each axis, with commas',
);
const speed = numberThat((value) => value > 0 && value < Infinity, 'a number above 0');
const limit = numberThat(
  (value) => value > 0 && value < Infinity,
  'a number above 0, or one for each axis, with commas',
);

/** A flag that is given twice is merged, as files are. */
function limitList(text: string, earlier?: number[]): number[] {
  const values = text.split(',').map((word) => limit(word.trim()));
  if (!earlier) return values;
  const [short, long] = [earlier, values].sort((a, b) => a.length - b.length);
  if (short.length > 1 && short.length < long.length)
    throw new InvalidArgumentError(`It was given with ${earlier.length} values before.`);
  return long.map((value, at) => Math.min(value, short[at] ?? short[0]));
}

function nameList(text: string, earlier: string[] = []): string[] {
  const names = [...earlier, ...text.split(',').map(cleanName)];
  if (names.every(Boolean) && new Set(names).size === names.length) return names;
  throw new InvalidArgumentError('It must be a list with commas, with no entry empty or repeated.');
}

function encoding(name: string): string {
  if (isEncoding(name)) return name;
  throw new InvalidArgumentError('It must be a known encoding, such as windows-1251, shift_jis or gbk.');
}

function delimiter(text: string): string {
  const character = ({ 'tab': '\t', '\\t': '\t', 'space': ' ' } as Record<string, string>)[text] ?? text;
  if (/^[^\w"\n.+-]$/.test(character)) return character;
  throw new InvalidArgumentError('It must be "tab", "space" or one character that numbers do not need.');
}

function addPlan(program: Command): void {
  const command = program
    .command('plan')
    .description('plan a motion, or a batch of them')
    .argument(
      '[file]',
      'a problem, a list of points or ROS messages (JSON, YAML), a batch (JSON Lines), a table of joints or poses ' +
        '(CSV, TSV) or G-code; - or none: standard input',
    )
    .optionsGroup('Limits:')
    .option(
      '-l, --limits <file|preset>',
      `a URDF, a joint_limits.yaml, a file of limits, ${PRESETS.join(' or ')}; of several, the stricter value holds`,
      (file: string, earlier: string[] = []) => [...earlier, file],
    )
    .option('--max-velocity <list>', 'one number, or one for each axis, with commas', limitList)
    .option('--max-acceleration <list>', 'the same for the acceleration', limitList)
    .option(
      '--max-deceleration <list>',
      'the same for braking; on waypoints and paths the lower of the two holds',
      limitList,
    )
    .option('--max-jerk <list>', 'the same for the jerk', limitList)
    .option('--velocity-scale <factor>', "scale the velocity limits (default: the files' factor, or 1)", factor)
    .option('--acceleration-scale <factor>', 'the same for the acceleration limits', factor)
    .option('--no-wrap', 'do not send continuous joints the shorter way')
    .optionsGroup('Points:')
    .option(
      '--tolerance <list>',
      'follow the lines between the points, and stay this close to them: one number, or one for each axis',
      distances,
    )
    .addOption(
      new Option(
        '--tolerance-at <where>',
        'corners keeps lines straight and arcs round (default: anywhere; for G-code, corners)',
      ).choices(['anywhere', 'corners']),
    )
    .option('--max-speed <speed>', 'a feed rate: a limit on the speed along those lines (for joints: rad/s)', speed)
    .option('--feed-axes <list>', 'the axes that a feed rate counts: names, or indices from 0', nameList)
    .option(
      '--columns <list>',
      'the columns of positions: names, the prefix of numbered ones, numbers from 1, or ranges such as 2-7',
      nameList,
    )
    .option('--joints <list>', 'the joints to plan: by name, or else the columns from left to right', nameList)
    .option('--degrees', 'the positions are degrees; limits, tolerance and output are radians')
    .option(
      '--effort <0-100>',
      '0 stops at each waypoint, 1 (the default) optimises, more searches longer (a path: up to 4)',
      upTo(100),
    );
  addGcodeFlags(addPoseFlags(addArmFlags(command)))
    .optionsGroup('Output:')
    .addOption(
      new Option('-f, --format <format>', "default: by --output's extension, or summary").choices(Object.keys(WRITERS)),
    )
    .option(
      '--dt <seconds>',
      "time between samples (default: the problem's cycleTime, or 0.01; ROS: at most that)",
      step,
    )
    .option('--min-dt <seconds>', 'the least time between the points of a ROS message (default: 0.0001)', step)
    .option('--stream', 'for G-code or a path of any length: write CSV samples while the input is still being read')
    .option('-o, --output <file>', 'write to a file, which is replaced only when the new one is whole')
    .option('--plot <file.svg>', 'also draw the motion')
    .option('--plot-axes <list>', 'draw only these axes: names, or indices from 0, with commas')
    .option('-q, --quiet', 'no notes and no progress, only warnings and errors')
    .optionsGroup('Input, where it is not detected:')
    .addOption(new Option('--input-format <format>').choices(INPUT_FORMATS))
    .option('--encoding <name>', 'of files without a byte-order mark', encoding)
    .option('--delimiter <character>', 'between the cells of a table', delimiter)
    .addOption(new Option('--decimal <mark>', 'of the numbers in a table').choices(['point', 'comma']))
    .addHelpText('after', PLAN_HELP)
    .action((file: string | undefined, options: PlanOptions) => {
      if (file === undefined && process.stdin.isTTY) command.help({ error: true });
      return planCommand(file ?? '-', options);
    });
}

function addServe(program: Command): void {
  program
    .command('serve')
    .description('plan for a program in any language: lines of JSON on standard input and output')
    .option('--parent <pid>', 'end when the parent, which has this process id, ends', upTo(2 ** 31 - 1))
    .action(serveCommand);
}

function addFranka(program: Command): void {
  program
    .command('simulate')
    .description('serve a simulated Franka arm and gripper')
    .addOption(new Option('--model <model>').choices(PRESETS).default('panda'))
    .option('--protocol-version <number>', '5 for panda; 6 to 10 for fr3 (default: the newest)', upTo(65535))
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--port <number>', "the arm's port; 0 picks a free one", port, 1337)
    .option('--gripper-port <number>', "default: one above the arm's, or a free one", port)
    .addOption(
      new Option('--clock <clock>', 'lockstep waits for each command')
        .choices(['realtime', 'lockstep'])
        .default('realtime'),
    )
    .action(simulateCommand);
  program.command('demo').description("run the paper's human-robot retreat on a simulated arm").action(demoCommand);
}

export function createProgram(): Command {
  const program = new Command('typev')
    .description('Jerk-limited, time-optimal motion for many axes')
    .version(version, '-v, --version')
    .showHelpAfterError('(add --help for usage)')
    .exitOverride();
  addPlan(program);
  addServe(program);
  addFranka(program);
  return program;
}
