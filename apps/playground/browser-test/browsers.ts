import { chromium, firefox, type Browser } from 'playwright-core';
import { findChromium, findFirefox } from '../../../test/find-chromium.js';

export type BrowserName = 'chromium' | 'firefox';

/** Starts both browsers, for all test files. Firefox reports no download, and saves each to `downloads`. */
export async function launchBrowsers(downloads: string) {
  const host = '127.0.0.1';
  const servers = await Promise.all([
    chromium.launchServer({
      host,
      executablePath: findChromium(),
      // WebGL in software, so that no graphics card is needed. No page lives long enough to repay the last compiler.
      args: ['--disable-quic', '--disable-gpu', '--enable-unsafe-swiftshader', '--js-flags=--no-turbofan'],
    }),
    // A stock Firefox, over WebDriver BiDi. From 1.65, Playwright sends a command that Firefox ESR 153 does not know.
    firefox.launchServer({
      host,
      channel: 'moz-firefox',
      executablePath: findFirefox(),
      downloadsPath: downloads,
      // It looks up no host, and starts no process before a page needs it.
      firefoxUserPrefs: {
        'network.dns.disabled': true,
        'dom.ipc.processPrelaunch.enabled': false,
        'fission.autostart': false,
      },
    }),
  ]);
  return {
    endpoints: { chromium: servers[0].wsEndpoint(), firefox: servers[1].wsEndpoint() },
    close: () => Promise.all(servers.map((server) => server.close())),
  };
}

const connections: Partial<Record<BrowserName, Promise<Browser>>> = {};

export const connectTo = (name: BrowserName, endpoint: string) =>
  (connections[name] ??= { chromium, firefox }[name].connect(endpoint));
