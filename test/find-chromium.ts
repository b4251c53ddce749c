import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

function findBrowser(names: readonly string[], variable: string): string {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const found =
    process.env[variable] ?? names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!found) throw new Error(`None of ${names.join(', ')} is on PATH. Install one, or set ${variable}.`);
  return found;
}

/** The headless shell comes first, since it opens a page in less than half the time. */
export const findChromium = (): string =>
  findBrowser(['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'], 'CHROMIUM_PATH');
export const findFirefox = (): string => findBrowser(['firefox-esr', 'firefox'], 'FIREFOX_PATH');
