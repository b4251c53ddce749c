import { OtgError } from '@typev/otg';
import type { Element } from '@xmldom/xmldom';

export const placeOf = (file: string | undefined, line = 1): string => (file ? `${file}:${line}` : `line ${line}`);

/** An element of a URDF, as it is written. */
export class UrdfElement {
  /** @internal */
  constructor(
    private readonly node: Element,
    private readonly file?: string,
  ) {}

  get tag(): string {
    return this.node.tagName;
  }

  /** Such as "robot.urdf:12", or "line 12" if the file has no name. */
  get place(): string {
    return placeOf(this.file, this.node.lineNumber);
  }

  /** @internal */
  get text(): string {
    return this.node.textContent ?? '';
  }

  /** @internal */
  get attributes(): { name: string; localName: string | null; value: string }[] {
    return [...this.node.attributes];
  }

  attribute(name: string): string | undefined {
    return this.node.getAttribute(name) ?? undefined;
  }

  /** The elements directly within it: those of a tag, or all. */
  children(tag?: string): UrdfElement[] {
    return this.wrapped([...this.node.children].filter(({ tagName }) => tag === undefined || tagName === tag));
  }

  /** The same at any depth. */
  descendants(tag = '*'): UrdfElement[] {
    return this.wrapped([...this.node.getElementsByTagName(tag)]);
  }

  /** @internal */
  isChildOf(parent: UrdfElement): boolean {
    return this.node.parentNode === parent.node;
  }

  /** @internal */
  error(cause: string, field = this.tag, value?: unknown): OtgError {
    return new OtgError('invalid-input', `${this.place}: ${cause}`, { field, value });
  }

  private wrapped(nodes: Element[]): UrdfElement[] {
    return nodes.map((node) => new UrdfElement(node, this.file));
  }
}
