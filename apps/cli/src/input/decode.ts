import { inputError, type Note } from '../errors.js';
import { refuseBag } from './ros-echo.js';

export interface Decoder {
  write(bytes: Uint8Array): string;
  end(): string | undefined;
}

const UTF8_MARK = 'efbbbf';
/** Zip and OLE containers. */
const SPREADSHEET_MARKS = ['504b0304', 'd0cf11e0'];

export function joined(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const bytes = new Uint8Array(first.length + second.length);
  bytes.set(first);
  bytes.set(second, first.length);
  return bytes;
}

/** A character for each byte. */
const latin1 = (bytes: Uint8Array): string => new TextDecoder('utf-16le').decode(new Uint16Array(bytes));

function standard(encoding: string): Decoder {
  const decoder = new TextDecoder(encoding);
  return { write: (bytes) => decoder.decode(bytes, { stream: true }), end: () => decoder.decode() };
}

/** The one kind of Unicode that `TextDecoder` lacks. */
function utf32(isLittleEndian: boolean): Decoder {
  let rest: Uint8Array = new Uint8Array();
  return {
    write(chunk) {
      const bytes = joined(rest, chunk);
      const [view, length] = [new DataView(bytes.buffer, bytes.byteOffset), bytes.length >> 2];
      rest = bytes.subarray(4 * length);
      const codes = Array.from({ length }, (_, at) => view.getUint32(4 * at, isLittleEndian));
      return codes.map((code) => String.fromCodePoint(code > 0x10ffff ? 0xfffd : code)).join('');
    },
    end: () => '',
  };
}

/** UTF-16 without a mark: the upper half of every ASCII character is zero. */
function unmarkedUtf16(head: Uint8Array): string | undefined {
  const zeros = [0, 0];
  const sample = head.subarray(0, 512);
  sample.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  if (zeros[1] > sample.length / 4) return 'utf-16le';
  return zeros[0] > sample.length / 4 ? 'utf-16be' : undefined;
}

const LONG_RUN = 1024;

/** In Shift JIS and GBK the second byte of a character may be a backslash, which must not start an escape. */
const NON_ASCII_RUN = /(?:[\x80-\xff](?:\\(?!["\\/bfnrtu]))?)+/g;

/**
 * UTF-8, except for bytes that are not: those are read as Windows-1252. Numbers and syntax are ASCII in every
 * legacy code page, so a wrong guess can garble a name but not a motion.
 */
function utf8OrLegacy(onLegacy: () => void): Decoder {
  let rest: Uint8Array = new Uint8Array();
  const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });
  /** Bytes that are not UTF-8 are decoded as U+FFFD, and so do not come back. */
  const asUtf8 = (bytes: Uint8Array): string | undefined => {
    const text = utf8.decode(bytes);
    return !text.includes('\ufffd') || latin1(new TextEncoder().encode(text)) === latin1(bytes) ? text : undefined;
  };
  let legacy: Decoder | undefined;
  const decodeRun = (run: string): string => {
    const bytes = Uint8Array.from(run, (character) => character.charCodeAt(0));
    const text = asUtf8(bytes);
    if (text !== undefined) return text;
    if (!legacy) onLegacy();
    return (legacy ??= standard('windows-1252')).write(bytes).replaceAll('\\', '\ufffd');
  };
  const decode = (bytes: Uint8Array): string => asUtf8(bytes) ?? latin1(bytes).replace(NON_ASCII_RUN, decodeRun);
  return {
    write(chunk) {
      const bytes = joined(rest, chunk);
      // No character is cut in two after an ASCII byte. Where there is none for long, the text is taken for UTF-8.
      let end = bytes.length;
      while (end > 0 && bytes[end - 1] >= 0x80 && !(bytes.length - end > LONG_RUN && bytes[end] >= 0xc0)) end--;
      rest = bytes.subarray(end);
      return decode(bytes.subarray(0, end));
    },
    end: () => decode(rest),
  };
}

/** Picks the decoder for a file that starts with `head`. A byte-order mark counts for more than what is `given`. */
export function decoderFor(name: string, head: Uint8Array, given: string | Decoder | undefined, note: Note): Decoder {
  refuseBag(name, String.fromCharCode(...head.subarray(0, 16)));
  const start = Array.from(head.subarray(0, 4), (byte) => byte.toString(16).padStart(2, '0')).join('');
  if (SPREADSHEET_MARKS.includes(start)) {
    throw inputError(name, 'this is a spreadsheet or an archive, not text; save the sheet as CSV');
  }
  if (start === 'fffe0000' || start === '0000feff') return utf32(start === 'fffe0000');
  if (/^(fffe|feff)/.test(start)) return standard(start.startsWith('fffe') ? 'utf-16le' : 'utf-16be');
  const known = start.startsWith(UTF8_MARK) ? undefined : (unmarkedUtf16(head) ?? given);
  if (known) return typeof known === 'string' ? standard(known) : known;
  return utf8OrLegacy(() =>
    note(`${name} is not UTF-8 and was read as Windows-1252; if names look wrong, pass --encoding`),
  );
}
