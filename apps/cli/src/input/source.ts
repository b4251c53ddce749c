import { fileError, inputError, type Messages } from '../errors.js';
import { MAX_MEBIBYTES, MEBIBYTE } from '../sizes.js';
import { decoderFor, joined, type Decoder } from './decode.js';
import { LOST_MESSAGE, NOTICE_LINES } from './ros-echo.js';

export interface ReadOptions extends Messages {
  /** A name that `TextDecoder` knows, or a decoder of its own. */
  encoding?: string | Decoder;
}

const CODE_FENCE = '[^\\S\\n]*```[\\w-]*[^\\S\\n]*';
/** What editors, copying and ROS leave in a file. Such a line becomes blank, so that the others keep their numbers. */
const LITTER = new RegExp(`^\\ufeff?(?:${[CODE_FENCE, ...NOTICE_LINES].join('|')})$|^\\ufeff`, 'gm');
const CONTENT = /^[^\S\n]*(?!#|\/\/)\S[^\n]*/gm;

export function hasContent(line: string): boolean {
  return line.search(CONTENT) >= 0;
}

/** The lines of a file or of standard input. All input is decoded here, as it arrives. */
export class Source {
  /** How much of the file has been read. */
  bytesRead = 0;
  /** Gives whole lines, many at a time, each with its \n. */
  private readonly reader = this.readBlocks();
  private readonly peeked: string[] = [];

  constructor(
    readonly name: string,
    /** Known for a regular file. */
    readonly size: number | undefined,
    private readonly chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
    private readonly options: ReadOptions,
    readonly isMemoryShort?: () => boolean,
  ) {}

  /** The first `count` lines that are neither blank nor comments, or those in about `bytes`. They can be read again. */
  async peek(count: number, bytes = Infinity): Promise<string[]> {
    const found: string[] = [];
    for (let block = 0; found.length < count; block++) {
      if (block === this.peeked.length) {
        if (this.bytesRead > bytes) break;
        const { done, value } = await this.reader.next();
        if (done) break;
        this.peeked.push(value);
      }
      const lines = this.peeked[block].match(CONTENT);
      if (lines) found.push(...lines.slice(0, count - found.length));
      else this.refuseBeyond(MAX_MEBIBYTES, this.bytesRead);
    }
    return found.map((line) => line.trim());
  }

  async *lines(): AsyncGenerator<string> {
    for await (const block of this.blocks()) yield* block.slice(0, -1).split('\n');
  }

  /** The whole text, with \n between lines. */
  async text(mebibytes = MAX_MEBIBYTES): Promise<string> {
    this.refuseBeyond(mebibytes, this.size ?? 0);
    const blocks: string[] = [];
    for await (const block of this.blocks()) {
      this.refuseBeyond(mebibytes, this.bytesRead);
      blocks.push(block);
    }
    return blocks.join('').slice(0, -1);
  }

  /** Whole lines, as many at a time as have arrived, each with its \n. */
  async *blocks(): AsyncGenerator<string> {
    yield* this.peeked.splice(0);
    yield* this.reader;
  }

  private refuseBeyond(mebibytes: number, bytes: number): void {
    if (bytes <= mebibytes * MEBIBYTE) return;
    throw inputError(
      this.name,
      `larger than the limit of ${mebibytes} MiB; only JSON Lines and the input of --stream can have any length`,
    );
  }

  private async *decoded(): AsyncGenerator<string> {
    const { encoding, note } = this.options;
    let decoder: Decoder | undefined;
    let pending: Uint8Array = new Uint8Array();
    try {
      for await (const chunk of this.chunks) {
        this.bytesRead += chunk.length;
        pending = joined(pending, chunk);
        // The longest byte-order mark has four bytes.
        if (this.bytesRead < 4) continue;
        decoder ??= decoderFor(this.name, pending, encoding, note);
        yield decoder.write(pending);
        pending = new Uint8Array();
      }
    } catch (error) {
      throw fileError('read', this.name, error);
    }
    decoder ??= decoderFor(this.name, pending, encoding, note);
    yield decoder.write(pending) + (decoder.end() ?? '');
  }

  private async *readBlocks(): AsyncGenerator<string, void> {
    let unfinished = '';
    let afterReturn = false;
    for await (const decoded of this.decoded()) {
      // A CR LF may be cut in two between chunks.
      const text = (afterReturn ? decoded.replace(/^\n/, '') : decoded).replace(/\r\n?/g, '\n');
      if (decoded) afterReturn = decoded.endsWith('\r');
      const end = text.lastIndexOf('\n') + 1;
      if (end > 0) yield this.cleaned(unfinished + text.slice(0, end));
      unfinished = (end > 0 ? '' : unfinished) + text.slice(end);
      this.refuseBeyond(MAX_MEBIBYTES, unfinished.length);
    }
    if (unfinished) yield this.cleaned(`${unfinished}\n`);
  }

  private cleaned(block: string): string {
    if (LOST_MESSAGE.test(block)) this.options.note(`${this.name}: ROS lost some messages while this was recorded`);
    return block.replace(LITTER, '');
  }
}
