import iconv from 'iconv-lite';
import { inputError, type Note } from '../errors.js';
import { refuseBag } from './ros-echo.js';

export interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

/** The first bytes that name an encoding. The decoders find the byte order and drop the mark. */
const BYTE_ORDER_MARKS = [
  ['fffe0000', 'utf-32'],
  ['0000feff', 'utf-32'],
  ['fffe', 'utf-16'],
  ['feff', 'utf-16'],
];
const UTF8_MARK = 'efbbbf';
/** Zip and OLE containers. */
const SPREADSHEET_MARKS = ['504b0304', 'd0cf11e0'];

/** UTF-16 without a mark: the upper half of every ASCII character is zero. */
function unmarkedUtf16(head: Buffer): string | undefined {
  const zeros = [0, 0];
  const sample = head.subarray(0, 512);
  sample.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  if (zeros[1] > sample.length / 4) return 'utf-16le';
  return zeros[0] > sample.length / 4 ? 'utf-16be' : undefined;
}

/** The text, if the bytes are UTF-8. Others are decoded as U+FFFD, and so do not come back. */
function asUtf8(bytes: Buffer): string | undefined {
  const text = bytes.toString();
  return Buffer.from(text).equals(bytes) ? text : undefined;
}

const LONG_RUN = 1024;

/** In Shift JIS and GBK the second byte of a character may be a backslash, which must not start an escape. */
const NON_ASCII_RUN = /(?:[\x80-\xff](?:\\(?!["\\/bfnrtu]))?)+/g;

/**
 * UTF-8, except for bytes that are not: those are read as Windows-1252. Numbers and syntax are ASCII in every
 * legacy code page, so a wrong guess can garble a name but not a motion.
 */
function utf8OrLegacy(onLegacy: () => void): Decoder {
  let rest = Buffer.alloc(0);
  const decodeRun = (run: string): string => {
    const bytes = Buffer.from(run, 'latin1');
    const text = asUtf8(bytes);
    if (text !== undefined) return text;
    onLegacy();
    return iconv.decode(bytes, 'windows-1252').replaceAll('\\', '\ufffd');
  };
  const decode = (bytes: Buffer): string => asUtf8(bytes) ?? bytes.toString('latin1').replace(NON_ASCII_RUN, decodeRun);
  return {
    write(chunk) {
      const bytes = Buffer.concat([rest, chunk]);
      // No character is cut in two after an ASCII byte. Where there is none for long, the text is taken for UTF-8.
      let end = bytes.length;
      while (end > 0 && bytes[end - 1] >= 0x80 && !(bytes.length - end > LONG_RUN && bytes[end] >= 0xc0)) end--;
      rest = bytes.subarray(end);
      return decode(bytes.subarray(0, end));
    },
    end: () => decode(rest),
  };
}

/** Picks the decoder for a file that starts with `head`. A byte-order mark counts for more than `encoding`. */
export function decoderFor(name: string, head: Buffer, encoding: string | undefined, note: Note): Decoder {
  refuseBag(name, head);
  const start = head.toString('hex', 0, 4);
  if (SPREADSHEET_MARKS.includes(start)) {
    throw inputError(name, 'this is a spreadsheet or an archive, not text; save the sheet as CSV');
  }
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1];
  const known = marked ?? (start.startsWith(UTF8_MARK) ? undefined : unmarkedUtf16(head));
  if (known) return iconv.getDecoder(known);
  if (encoding && !start.startsWith(UTF8_MARK)) return iconv.getDecoder(encoding);
  let noted = false;
  return utf8OrLegacy(() => {
    if (!noted) note(`${name} is not UTF-8 and was read as Windows-1252; if names look wrong, pass --encoding`);
    noted = true;
  });
}

export function isEncoding(name: string): boolean {
  return iconv.encodingExists(name);
}
