import { Option, type Command } from 'commander';

/** The flags that fill `GcodeFlags`. */
export function addGcodeFlags(command: Command): Command {
  return command
    .optionsGroup('G-code, in mm and seconds (--columns X,Y,Z names its axes, and --start their first positions):')
    .addOption(
      new Option('--dialect <name>', "default: printer if the file has a printer's words").choices(['cnc', 'printer']),
    )
    .addOption(new Option('--dwell-unit <unit>', 'of G4 P (default: s, or ms for a printer)').choices(['s', 'ms']))
    .option('--block-delete', 'leave out the lines that start with /');
}
