// The entry of the file that the Python package carries: `typev serve --parent PID` without the other commands.
import { parseArgs } from 'node:util';
import { serveCommand } from './command.js';

const { parent } = parseArgs({ options: { parent: { type: 'string' } } }).values;
serveCommand({ parent: parent === undefined ? undefined : Number(parent) });
