const SIGNS = [
  // M words of Marlin. With P or Q, one from 100 to 199 may be a user's own in LinuxCNC.
  /M ?(?:8[234]|10[4679]|117|140|190|400)(?![\d.]| *[PQ])|M ?280(?!\d)/,
  // An E word on a move, unless it is an exponent, or the output of M67.
  /G ?0?(?:[0-3]|92)(?![\d.])(?![^;(\r\n]*M)[^;(\r\n]*?(?:[ \t]E ?[-+.\d]|E-?\d*\.)/,
  // A laser's inline mode.
  /M ?0?[345] *I(?! *[-+.\d])/,
  // A dwell in seconds.
  /G ?0?4 *S(?![^;(\r\n]*P)/,
];

let sign: RegExp | undefined;

/** Where the first line starts that only a printer's firmware would read. -1 if there is none. */
export function findPrinterSign(text: string): number {
  sign ??= new RegExp(`^\\ufeff?[ \\t]*(?:N\\d+[ \\t]*)?(?:${SIGNS.map(({ source }) => source).join('|')})`, 'im');
  return text.search(sign);
}
