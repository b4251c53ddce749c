// A script in the head of index.html keeps the class "dark" on the root, so that no light page is painted first.
const root = document.documentElement;

/** Whether the page is dark: by the choice that was made on the site, or else by the system's. */
export const isDark = (): boolean => root.classList.contains('dark');

/** Calls back when the page has turned dark or light. For what CSS cannot colour, such as a canvas. */
export function onThemeChange(changed: () => void): void {
  new MutationObserver(changed).observe(root, { attributeFilter: ['class'] });
}
