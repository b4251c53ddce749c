import { darkStyle } from '@typev/plot';
import { ArmDemo } from './arm/demo.js';
import { Bench } from './bench/bench.js';
import type { Demo } from './demo.js';
import { byId, html, set } from './dom.js';
import { FileDemo } from './file/demo.js';
import { LinkError, LinkReader, writeLink } from './link.js';
import { MoveDemo } from './move/demo.js';
import { PathDemo } from './path/demo.js';

/** Browsers limit how often a page may change its address. */
const ADDRESS_DELAY_MS = 200;
/** The demo of a link that names none. */
const FIRST_DEMO = 'move';

document.head.append(html('style', {}, darkStyle('.dark')));

let addressTimer = 0;
let current = FIRST_DEMO;

const bench = new Bench({
  demo: () => demoOf(current),
  link: () => new URL(`#${fragmentOf(current)}`, location.href).href,
  edited() {
    byId('link-error').textContent = '';
    clearTimeout(addressTimer);
    addressTimer = window.setTimeout(saveAddress, ADDRESS_DELAY_MS);
  },
  step,
  visit,
});
const demos = new Map<string, Demo>([
  ['move', new MoveDemo(bench)],
  ['path', new PathDemo(bench)],
  ['arm', new ArmDemo(bench)],
  ['file', new FileDemo(bench)],
]);

function demoOf(name: string): Demo {
  const demo = demos.get(name);
  if (!demo) throw new LinkError(`demo must be one of ${[...demos.keys()].join(', ')}`);
  return demo;
}

function fragmentOf(name: string): string {
  const rows = demoOf(name).link();
  return writeLink(name === FIRST_DEMO ? rows : [['demo', [name]], ...rows]);
}

function saveAddress(): void {
  history.replaceState(null, '', `#${fragmentOf(current)}`);
}

/** A new entry in the history, so that Back returns to what was there. */
function pushAddress(fragment: string): void {
  if (location.hash !== `#${fragment}`) history.pushState(null, '', `#${fragment}`);
}

function step(change: () => void): void {
  saveAddress();
  change();
  clearTimeout(addressTimer);
  pushAddress(fragmentOf(current));
}

function visit(fragment: string): void {
  saveAddress();
  pushAddress(fragment);
  openAddress();
}

function readAddress(): string {
  try {
    if (location.hash.length <= 1) return '';
    const link = new LinkReader(location.hash);
    const name = link.takeOne('demo') ?? FIRST_DEMO;
    demoOf(name).read(link);
    current = name;
    return '';
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    return `This link cannot be opened: ${error.message}. The problem below is another one.`;
  }
}

function openAddress(): void {
  const fault = readAddress();
  for (const part of document.querySelectorAll<HTMLElement>('[data-demo]')) part.hidden = part.dataset.demo !== current;
  for (const name of demos.keys()) set(byId(`tab-${name}`), { 'aria-current': String(name === current) });
  bench.clear();
  demoOf(current).start();
  // The address stays as it was given, so that a broken link can be mended.
  clearTimeout(addressTimer);
  byId('link-error').textContent = fault;
}

for (const name of demos.keys()) byId(`tab-${name}`).addEventListener('click', () => visit(fragmentOf(name)));
for (const form of document.forms) form.addEventListener('submit', (event) => event.preventDefault());
// The site serves the playground from this folder, with the manual above it.
byId('manual').hidden = !/\/play\/(index\.html)?$/.test(location.pathname);
// A page that got shorter than it is scrolled would jump, also under a pen or a handle.
addEventListener('scroll', () => {
  document.body.style.minHeight = `${Math.min(scrollY + innerHeight, document.documentElement.scrollHeight)}px`;
});
// Back changes the address some time before 'hashchange'. A save in between would overwrite the entry it returns to.
addEventListener('popstate', () => clearTimeout(addressTimer));
addEventListener('hashchange', openAddress);
openAddress();
