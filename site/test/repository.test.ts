import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { REPOSITORY } from '../src/folders.js';
import { publicAddress, repositoryAddress, withAddress } from '../src/repository.js';

const ADDRESS = 'https://example.org/team/typev.git';

test('an address loses its credentials, and SSH becomes HTTPS where that is known to work', () => {
  for (const remote of [ADDRESS, `git+${ADDRESS}`, 'https://me:secret@example.org/team/typev.git/?token=secret#main'])
    assert.equal(publicAddress(remote), ADDRESS);
  for (const remote of ['git@github.com:team/typev.git', 'ssh://git@github.com:22/team/typev.git'])
    assert.equal(publicAddress(remote), 'https://github.com/team/typev.git');
});

test('a path, a local host and SSH to an unknown one give no address', () => {
  const paths = ['', '/srv/typev.git', '../typev', 'C:\\git\\typev', 'file:///srv/typev', 'file://example.org/typev'];
  const hosts = ['localhost', '127.0.0.1', '[::1]', 'nas', 'git.internal'].map((host) => `https://${host}/typev`);
  for (const remote of [...paths, ...hosts, 'me@example.org:typev', 'https://example.org/$(typev)'])
    assert.equal(publicAddress(remote), undefined, remote);
});

test("the CI's repository comes before that of package.json, and that before git's origin", (context) => {
  const folder = mkdtempSync(join(tmpdir(), 'typev-site-'));
  context.after(() => rmSync(folder, { recursive: true }));
  const git = (...args: string[]): Buffer => execFileSync('git', args, { cwd: folder });
  writeFileSync(join(folder, 'package.json'), '{}');
  assert.equal(repositoryAddress(folder, {}), undefined);
  git('init', '--quiet');
  git('remote', 'add', 'origin', 'https://example.org/origin');
  assert.equal(repositoryAddress(folder, {}), 'https://example.org/origin');
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ repository: { url: 'git+https://example.org/own' } }));
  assert.equal(repositoryAddress(folder, {}), 'https://example.org/own');
  const env = { GITHUB_SERVER_URL: 'https://example.org', GITHUB_REPOSITORY: 'team/typev' };
  assert.equal(repositoryAddress(folder, env), ADDRESS);
});

for (const page of ['README.md', 'docs/install.md']) {
  test(`${page} gets the address, or says that there is none`, () => {
    const text = readFileSync(join(REPOSITORY, page), 'utf8');
    const filled = withAddress(text, ADDRESS);
    assert.ok(filled.includes(`The repository is <${ADDRESS}>.`));
    assert.ok(filled.includes(`npm install --allow-git=root git+${ADDRESS}\n`));
    assert.doesNotMatch(filled, /(?<!git )\bURL\b/);
    assert.match(withAddress(text, undefined), /built without the address of its repository/);
  });
}
