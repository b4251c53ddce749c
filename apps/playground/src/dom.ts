type Attributes = Record<string, string | number>;

export function byId<T extends Element = HTMLElement>(id: string): T {
  const found = document.querySelector<T>(`#${id}`);
  if (!found) throw new Error(`The page has no #${id}`);
  return found;
}

export function set<T extends Element>(element: T, attributes: Attributes): T {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

/** Strings among the children become text, never markup. */
export function html<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: (Node | string)[]
) {
  const element = set(document.createElement(tag), attributes);
  element.append(...children);
  return element;
}

export function svg<K extends keyof SVGElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: (Node | string)[]
) {
  const element = set(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes);
  element.append(...children);
  return element;
}

export const wantsLessMotion = (): boolean => matchMedia('(prefers-reduced-motion: reduce)').matches;

/** Fills a list of examples. Its value '' stands for none of them. */
export function fillExamples<T extends { name: string }>(
  select: HTMLSelectElement,
  examples: readonly T[],
  chosen: (example: T) => void,
): void {
  select.append(
    html('option', { value: '', hidden: '' }, 'Your own'),
    ...examples.map(({ name }) => html('option', {}, name)),
  );
  select.addEventListener('change', () => chosen(examples[select.selectedIndex - 1]));
}
