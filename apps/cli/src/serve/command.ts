import { answerLine, MAX_LINE_BYTES } from './answer.js';
import { readLines, writeLine } from './lines.js';
import { endWithParent } from './parent.js';

const [STDIN, STDOUT] = [0, 1];

/** `typev serve`: answers each line of standard input with one on standard output. */
export function serveCommand({ parent }: { parent?: number }): void {
  if (parent !== undefined) endWithParent(parent);
  for (const line of readLines(STDIN, MAX_LINE_BYTES)) {
    const reply = answerLine(line);
    if (reply !== undefined && !writeLine(STDOUT, reply)) return;
  }
}
