import { OtgError } from '@typev/otg';
import { DOMParser, ParseError, type Element } from '@xmldom/xmldom';
import { placeOf, UrdfElement } from './element.js';

const COMMENT = /<!--[^]*?(?:-->|$)/g;
const PREFIX = /[<\s]([a-z_][\w.-]*):[a-z_]/gi;

/** Like ROS's own parser, this lets pass "--" in a comment and blank lines before the declaration. Lines stay. */
const tidy = (text: string): string =>
  text
    .replace(/^\ufeff/, '')
    .replace(/\r\n?/g, '\n')
    .replaceAll('\u00a0', ' ')
    .replace(COMMENT, (comment) => comment.replace(/[^\n]/g, ''))
    .replace(/<\?xml\s[^>\n]*>/, '');

/** No entity is expanded and nothing is fetched. Prefixes need not be declared. */
function parse(text: string, onError: (level: string, message: string) => void): Element {
  const xmlns = Object.fromEntries(Array.from(text.matchAll(PREFIX), ([, prefix]) => [prefix, `urn:${prefix}`]));
  return new DOMParser({ xmlns, onError }).parseFromString(text, 'text/xml').documentElement as Element;
}

/** The root element of an XML text. */
export function parseXml(text: string, file?: string): UrdfElement {
  let fault = '';
  try {
    const root = parse(tidy(text), (level, message) => {
      if (level === 'warning' && text.includes('\ufffd') && /replacement character/.test(message)) return;
      // The parser would guess its way past all but the fatal ones.
      fault ||= message;
      throw new Error(message);
    });
    return new UrdfElement(root, file);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const place = placeOf(file, error.locator?.lineNumber || 1);
    throw new OtgError('invalid-input', `${place}: not valid XML: ${fault || error.message}`, { field: 'text' });
  }
}

/**
 * Every `<joint>` element that can be made out in a text, also those of transmissions. Each is parsed alone, and its
 * lines count from its start, so the rest need not be a URDF or even XML. This is for a description that a device
 * sends, which its user cannot mend.
 */
export function salvageJoints(text: string): UrdfElement[] {
  const pieces = tidy(text).split(/(?=<joint\s)|<\/joint\s*>/);
  return pieces.flatMap((piece) => {
    if (!/^<joint\s/.test(piece)) return [];
    const element = /^<joint\s[^<>]*\/>/.exec(piece)?.[0] ?? `${piece}</joint>`;
    try {
      return new UrdfElement(parse(element, () => {}));
    } catch (error) {
      if (error instanceof ParseError) return [];
      throw error;
    }
  });
}
