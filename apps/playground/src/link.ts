const VERSION = '1';
/** In a message. */
const LONGEST_KEY = 40;

/** The keys of a link, each with its values. */
export type LinkRows = readonly (readonly [key: string, cells: readonly string[]])[];

export class LinkError extends Error {}

/** The fragment of a link: v=1&currentPosition=0,0&waypoint1.position=1,2. */
export function writeLink(rows: LinkRows): string {
  return [`v=${VERSION}`, ...rows.map(([key, cells]) => `${key}=${cells.map(encodeURIComponent).join(',')}`)].join('&');
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw new LinkError('it has a broken % escape');
  }
}

function splitFragment(fragment: string): Map<string, string[]> {
  const rows = new Map<string, string[]>();
  for (const pair of fragment.replace(/^#/, '').split('&').filter(Boolean)) {
    const [key, value = '', ...more] = pair.split('=');
    if (rows.has(key)) throw new LinkError(`it has ${key.slice(0, LONGEST_KEY)} twice`);
    if (more.length > 0) throw new LinkError(`${key.slice(0, LONGEST_KEY)} has a second "="`);
    rows.set(key, value.split(',').map(decoded));
  }
  return rows;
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
    for (const key of this.unread.keys()) throw new LinkError(`${key.slice(0, LONGEST_KEY)} is not a field`);
  }
}
