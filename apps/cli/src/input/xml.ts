import { DOMParser, ParseError, type Element } from '@xmldom/xmldom';
import { inputError } from '../errors.js';

const COMMENT = /<!--[^]*?(?:-->|$)/g;
const PREFIX = /[<\s]([a-z_][\w.-]*):[a-z_]/gi;

/**
 * The root element of an XML text. No entity is expanded and nothing is fetched. Like ROS's own parser, it lets pass
 * "--" in a comment, blank lines before the declaration and prefixes that are not declared.
 */
export function parseXml(file: string, given: string): Element {
  const text = given
    .replaceAll('\u00a0', ' ')
    .replace(COMMENT, (comment) => comment.replace(/[^\n]/g, ''))
    .replace(/<\?xml\s[^>\n]*>/, '');
  const xmlns = Object.fromEntries(Array.from(text.matchAll(PREFIX), ([, prefix]) => [prefix, `urn:${prefix}`]));
  let fault = '';
  const parser = new DOMParser({
    xmlns,
    onError(level, message) {
      if (level === 'warning' && text.includes('\ufffd') && /replacement character/.test(message)) return;
      // The parser would guess its way past all but the fatal ones.
      fault ||= message;
      throw new Error(message);
    },
  });
  try {
    return parser.parseFromString(text, 'text/xml').documentElement as Element;
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    throw inputError(`${file}:${error.locator?.lineNumber || 1}`, `not valid XML: ${fault || error.message}`);
  }
}
