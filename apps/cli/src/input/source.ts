import { fileError, inputError, type Messages } from '../errors.js';
import { MAX_MEBIBYTES, MEBIBYTE } from '../sizes.js';
import { decoderFor, type Decoder } from './decode.js';

export interface ReadOptions extends Messages {
  encoding?: string;
}

/** Finds a file by the name that the user gave. */
export type Opener = (file: string, options: ReadOptions) => Promise<Source>;

const CODE_FENCE = /^\s*```[\w-]*\s*$/;
const COMMENT_OR_BLANK = /^\s*(#|\/\/|$)/;

export function hasContent(line: string): boolean {
  return !COMMENT_OR_BLANK.test(line);
}

/** Drops what editors and copying leave around a line. A fence becomes blank, so that lines keep their numbers. */
function cleanLine(line: string): string {
  return CODE_FENCE.test(line) ? '' : line.replace(/^\ufeff/, '');
}

/** The lines of a file or of standard input. All input is decoded here, as it arrives. */
export class Source {
  /** How much of the file has been read. */
  bytesRead = 0;
  private readonly reader = this.readLines();
  private readonly peeked: string[] = [];

  constructor(
    readonly name: string,
    /** Known for a regular file. */
    readonly size: number | undefined,
    private readonly chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
    private readonly options: ReadOptions,
  ) {}

  /** The first `count` lines that are neither blank nor comments. They can be read again. */
  async peek(count: number): Promise<string[]> {
    const found = this.peeked.filter(hasContent);
    while (found.length < count) {
      const { done, value } = await this.reader.next();
      if (done) break;
      this.peeked.push(value);
      if (hasContent(value)) found.push(value.trim());
      else this.refuseBeyond(MAX_MEBIBYTES, this.bytesRead);
    }
    return found.slice(0, count).map((line) => line.trim());
  }

  async *lines(): AsyncGenerator<string> {
    yield* this.peeked.splice(0);
    yield* this.reader;
  }

  /** The whole text, with \n between lines. */
  async text(mebibytes = MAX_MEBIBYTES): Promise<string> {
    this.refuseBeyond(mebibytes, this.size ?? 0);
    const lines: string[] = [];
    for await (const line of this.lines()) {
      this.refuseBeyond(mebibytes, this.bytesRead);
      lines.push(line);
    }
    return lines.join('\n');
  }

  private refuseBeyond(mebibytes: number, bytes: number): void {
    if (bytes <= mebibytes * MEBIBYTE) return;
    throw inputError(this.name, `larger than the limit of ${mebibytes} MiB; only JSON Lines can have any length`);
  }

  private async *decoded(): AsyncGenerator<string> {
    const { encoding, note } = this.options;
    let decoder: Decoder | undefined;
    let pending = Buffer.alloc(0);
    try {
      for await (const chunk of this.chunks) {
        this.bytesRead += chunk.length;
        pending = Buffer.concat([pending, chunk]);
        // The longest byte-order mark has four bytes.
        if (this.bytesRead < 4) continue;
        decoder ??= decoderFor(this.name, pending, encoding, note);
        yield decoder.write(pending);
        pending = Buffer.alloc(0);
      }
    } catch (error) {
      throw fileError('read', this.name, error);
    }
    decoder ??= decoderFor(this.name, pending, encoding, note);
    yield decoder.write(pending) + (decoder.end() ?? '');
  }

  private async *readLines(): AsyncGenerator<string, void> {
    let unfinished = '';
    let afterReturn = false;
    for await (const text of this.decoded()) {
      // A CR LF may be cut in two between chunks.
      const lines = (afterReturn ? text.replace(/^\n/, '') : text).split(/\r\n|\r|\n/);
      if (text) afterReturn = text.endsWith('\r');
      lines[0] = unfinished + lines[0];
      unfinished = lines.pop() ?? '';
      this.refuseBeyond(MAX_MEBIBYTES, unfinished.length);
      for (const line of lines) yield cleanLine(line);
    }
    if (unfinished) yield cleanLine(unfinished);
  }
}
