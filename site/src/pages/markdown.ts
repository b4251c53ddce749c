// Reads and edits Markdown in place, so that all else in a page stays as its author wrote it.
import type { Definition, Heading, Image, Link, Nodes } from 'mdast';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { visit } from 'unist-util-visit';

export interface Section {
  title: string;
  /** What follows the heading, up to the next one of its level. */
  body: string;
}

export interface LabelledLink {
  label: string;
  url: string;
}

const start = (node: Nodes): number => node.position?.start.offset ?? 0;
const end = (node: Nodes): number => node.position?.end.offset ?? 0;

function plainText(node: Nodes): string {
  if ('value' in node) return node.value;
  return 'children' in node ? node.children.map(plainText).join('') : '';
}

function linkNodes(markdown: string): (Link | Image | Definition)[] {
  const nodes: (Link | Image | Definition)[] = [];
  visit(fromMarkdown(markdown), (node) => {
    if (node.type === 'link' || node.type === 'image' || node.type === 'definition') nodes.push(node);
  });
  return nodes;
}

export function linksOf(markdown: string): LabelledLink[] {
  return linkNodes(markdown).map((node) => ({ label: plainText(node), url: node.url }));
}

/** Replaces the address of every link and image. */
export function mapLinks(markdown: string, replace: (url: string) => string): string {
  // From the back, so that an edit does not shift those still to come.
  return linkNodes(markdown)
    .map((node) => ({ url: node.url, at: markdown.lastIndexOf(node.url, end(node) - node.url.length) }))
    .sort((a, b) => b.at - a.at)
    .reduce((text, { url, at }) => text.slice(0, at) + replace(url) + text.slice(at + url.length), markdown);
}

/** The sections under the `##` headings. */
export function sectionsOf(markdown: string): Section[] {
  const headings = fromMarkdown(markdown).children.filter(
    (node): node is Heading => node.type === 'heading' && node.depth === 2,
  );
  return headings.map((heading, index) => {
    const next = headings.at(index + 1);
    return { title: plainText(heading), body: markdown.slice(end(heading), next && start(next)).trim() };
  });
}
