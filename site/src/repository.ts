// The address of the repository that the site is built from. The manual itself cannot know it, and writes `URL`.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { REPOSITORY } from './folders.js';

/** These serve over HTTPS, at the same path, what they serve over SSH. Of any other host that is not known. */
const FORGES = ['github.com', 'gitlab.com', 'codeberg.org', 'bitbucket.org'];
/** A name with a top-level domain that is not reserved for one machine or network. So no IP address either. */
const PUBLIC_HOST = /\.(?!(localhost|local|localdomain|internal|lan|arpa)$)[a-z]{2,}$/;
/** Nothing that a shell or Markdown would give a meaning. */
const PLAIN_PATH = /^(\/[\w.~%-]+)+$/;
/** How a page that writes `URL` explains it. */
const EXPLANATION = /`URL`\sstands\sfor\sthe\saddress\sthat\syou\swould\sgive\sto\s`git\sclone`\./g;
const PLACEHOLDER = /(?<=git\+|git clone |git ls-remote )URL\b/g;

/** The HTTPS address of a git remote, without credentials. There is none for a path or a local host. */
export function publicAddress(remote: string): string | undefined {
  // Git reads `user@host:path` as SSH.
  const written = remote.replace(/^git\+/, '').replace(/^([^/:]+):(?!\/)/, 'ssh://$1/');
  if (!URL.canParse(written)) return undefined;
  const { protocol, host, hostname, pathname } = new URL(written);
  const path = pathname.replace(/\/$/, '');
  if (!PUBLIC_HOST.test(hostname) || !PLAIN_PATH.test(path)) return undefined;
  if (protocol === 'https:') return `https://${host}${path}`;
  return FORGES.includes(hostname) ? `https://${hostname}${path}` : undefined;
}

/** The first public address of these: the CI's repository, that of package.json, and git's `origin`. */
export function repositoryAddress(folder = REPOSITORY, env = process.env): string | undefined {
  const { repository } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as {
    repository?: string | { url?: string };
  };
  const remotes = [
    env.GITHUB_SERVER_URL && env.GITHUB_REPOSITORY && `${env.GITHUB_SERVER_URL}/${env.GITHUB_REPOSITORY}.git`,
    typeof repository === 'string' ? repository : repository?.url,
    // Without git there is no output at all.
    spawnSync('git', ['config', '--local', 'remote.origin.url'], { cwd: folder, encoding: 'utf8' }).stdout?.trim(),
  ];
  return remotes.map((remote) => remote && publicAddress(remote)).find(Boolean);
}

/** A page with the address in its commands, and a link to it. Without one, the page says that it has none. */
export function withAddress(markdown: string, address: string | undefined): string {
  if (!address)
    return markdown.replace(EXPLANATION, 'This site was built without the address of its repository, so $&');
  return markdown.replace(EXPLANATION, `The repository is <${address}>.`).replace(PLACEHOLDER, address);
}
