/** What the command says of things that the page lacks or does otherwise, and what the page says in its place. */
const REWORDINGS: [RegExp, string][] = [
  [/--limits or --max-velocity/, 'limits: give them under "Limits"'],
  [/ in --limits/, ' among the open files'],
  [/give (it|them) to --limits/, 'open $1 beside a motion'],
  [
    /a scale applies to --limits, which is missing/,
    'a scale applies to a file of limits or a robot, and none is given',
  ],
  [/, or (give|follow them with) --stream/, ''],
  [/ and the input of --stream/, ''],
  [/raise --dt/, 'choose a longer time between the rows'],
];

/** A message of the command, so that each flag in it has a field. */
export const inPageTerms = (message: string): string =>
  REWORDINGS.reduce((text, [words, own]) => text.replace(words, own), message);
