const VERSION = '1';

/** The keys of a link, each with its values. */
export type LinkRows = readonly (readonly [key: string, cells: readonly string[]])[];

export class LinkError extends Error {}

/** The fragment of a link: v=1&currentPosition=0,0&waypoint1.position=1,2. */
export function writeLink(rows: LinkRows): string {
  return [`v=${VERSION}`, ...rows.map(([key, cells]) => `${key}=${cells.map(encodeURIComponent).join(',')}`)].join('&');
}

function splitFragment(fragment: string): Map<string, string[]> {
  try {
    const pairs = fragment
      .replace(/^#/, '')
      .split('&')
      .filter(Boolean)
      .map((pair) => pair.split('='));
    return new Map(pairs.map(([key, value = '']) => [key, value.split(',').map(decodeURIComponent)]));
  } catch {
    throw new LinkError('it has a broken % escape');
  }
}

/** Hands out the rows of a link. It throws a LinkError for anything that it would otherwise have to drop or guess. */
export class LinkReader {
  private readonly unread: Map<string, string[]>;

  constructor(fragment: string) {
    this.unread = splitFragment(fragment);
    const version = this.takeOne('v');
    if (version !== VERSION)
      throw new LinkError(version ? `it is of version ${version}, which this page does not know` : 'it has no version');
  }

  /** How many values a key has; 0 if it is missing. */
  count(key: string): number {
    return this.unread.get(key)?.length ?? 0;
  }

  take(key: string, count: number): string[] | undefined {
    const cells = this.unread.get(key);
    this.unread.delete(key);
    if (cells && cells.length !== count) throw new LinkError(`${key} has ${cells.length} values, not ${count}`);
    return cells;
  }

  takeOne(key: string): string | undefined {
    return this.take(key, 1)?.[0];
  }

  /** To be called once every known key has been taken. */
  finish(): void {
    for (const key of this.unread.keys()) throw new LinkError(`${key.slice(0, 40)} is not a field`);
  }
}
