import { Parser } from 'htmlparser2';

export interface Reference {
  url: string;
  /** The browser fetches it with the page, rather than on a click. */
  isLoaded: boolean;
}

export interface HtmlPage {
  anchors: Set<string>;
  references: Reference[];
}

/** The anchors that a page has, and the addresses that it names. */
export function readHtml(html: string): HtmlPage {
  const page: HtmlPage = { anchors: new Set(), references: [] };
  new Parser({
    onopentag(tag: string, { id, href, src }: Record<string, string | undefined>): void {
      if (id) page.anchors.add(id);
      const url = href ?? src;
      if (url !== undefined) page.references.push({ url, isLoaded: tag !== 'a' });
    },
  }).end(html);
  return page;
}
