import { GcodeError } from './error.js';

/** Stands where a comment was. It separates words as a space does, but no number goes on across it. */
const GAP = '\n';

/** The checksum of a printer's protocol: the exclusive or of the bytes before the star. */
export function verifyChecksum(before: string, stated: string, line: number): void {
  // The bytes of other characters depend on an encoding, which the text no longer has.
  if (/\P{ASCII}/u.test(before)) return;
  let sum = 0;
  for (let at = 0; at < before.length; at++) sum ^= before.charCodeAt(at);
  if (sum !== Number(stated))
    throw new GcodeError(line, `the checksum is ${Number(stated)}, but the line gives ${sum}; it is damaged or edited`);
}

/** A line without its comments and its checksum, which must be right. */
export function withoutComments(text: string, line: number): string {
  if (!/[(;*]/.test(text)) return text;
  let [code, from, depth] = ['', 0, 0];
  let end = 0;
  for (; end < text.length; end++) {
    const character = text[end];
    if (character === '(' && depth++ === 0) code += text.slice(from, end) + GAP;
    else if (character === ')' && depth > 0 && --depth === 0) from = end + 1;
    else if (depth === 0 && (character === ';' || character === '*')) break;
  }
  if (depth > 0) throw new GcodeError(line, 'a comment is not closed; it needs a ")" for each "(" on the same line');
  if (text[end] === '*') {
    const stated = /^\*\s*(\d+)\s*(;|$|\([^()]*\)$)/.exec(text.slice(end))?.[1];
    // Any other star is left for the reader of words to refuse.
    if (stated === undefined || /[#[]/.test(code + text.slice(from, end))) end = text.length;
    else verifyChecksum(text.slice(0, end), stated, line);
  }
  return (code + text.slice(from, end)).trim();
}
