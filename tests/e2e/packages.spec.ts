import { execFile } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { strFromU8, unzipSync } from 'fflate';
import { localChromiumId } from '../../scripts/manifest.ts';
import { contentOf, expect, postNote } from './harness';
import { ChromiumPinion } from './harness/chromium.ts';
import { click, fill } from './harness/firefox';
import { FirefoxPinion } from './harness/firefox-browser.ts';
import { base as test } from './harness/fixtures.ts';

const root = resolve(import.meta.dirname, '../..');
const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const { DISPLAY: _x, WAYLAND_DISPLAY: _wayland, WXT_CLIENT_ID: _id, ...env } = process.env;
const secret = 'not-for-reviewers';
let scratch: string;
let clone: string;

const run = async (cwd: string, program: string, ...words: string[]) =>
  (await promisify(execFile)(program, words, { cwd, env })).stdout;
const linkPackages = (folder: string) =>
  symlinkSync(realpathSync(join(root, 'node_modules')), join(folder, 'node_modules'));
const archive = (kind: string, folder = clone) =>
  unzipSync(readFileSync(join(folder, `.output/pinion-${version}-${kind}.zip`)));
const manifestOf = (kind: string) => JSON.parse(strFromU8(archive(kind)['manifest.json']!));

function unpack(kind: string): string {
  for (const [name, bytes] of Object.entries(archive(kind))) {
    mkdirSync(dirname(join(scratch, kind, name)), { recursive: true });
    writeFileSync(join(scratch, kind, name), bytes);
  }
  return join(scratch, kind);
}

// One clone serves all of these, each building on the one before.
test.describe.configure({ mode: 'serial', timeout: 120_000 });

test.beforeAll(async () => {
  scratch = mkdtempSync(join(tmpdir(), 'pinion-release-'));
  clone = join(scratch, 'clone');
  // A repository of its own holds the files as they are now, committed or not.
  const origin = join(scratch, 'origin.git');
  const git = (...words: string[]) =>
    run(root, 'git', `--git-dir=${origin}`, `--work-tree=${root}`, ...words);
  await run(scratch, 'git', 'init', '--bare', origin);
  await git('add', '--all');
  const settings = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false'];
  await git(...settings.flatMap((setting) => ['-c', setting]), 'commit', '--message=Snapshot');
  await run(scratch, 'git', 'clone', pathToFileURL(origin).href, clone);
  linkPackages(clone);
});

test.afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test('npm start publishes a note from a fresh clone @extended', async () => {
  expect(await run(clone, 'npm', 'start')).toMatch(/^Published: http:\/\/127\.0\.0\.1:\d+\/\S+$/m);
});

test('npm run zip leaves the local build its key, and the packages ask for no more than before @extended', async () => {
  writeFileSync(join(clone, '.env'), `WXT_CLIENT_ID=\nSTORE_PASSWORD=${secret}\n`);
  await run(clone, 'npm', 'run', 'zip');
  expect(JSON.parse(readFileSync(join(clone, '.output/chrome-mv3/manifest.json'), 'utf8'))).toHaveProperty(
    'key',
  );

  // A new permission can disable the extension until each user agrees. A renamed command loses its key.
  const shared = 'activeTab alarms contextMenus identity notifications scripting unlimitedStorage webRequest';
  const privacy = readFileSync(join(root, 'docs/privacy.md'), 'utf8');
  for (const [kind, own] of Object.entries({ chrome: 'sidePanel', firefox: 'menus' })) {
    const manifest = manifestOf(kind);
    expect(manifest.permissions.toSorted()).toEqual([...shared.split(' '), own].sort());
    expect(manifest.optional_host_permissions).toEqual(['https://*/*', 'http://*/*']);
    expect(Object.keys(manifest.commands)).toEqual([
      '_execute_action',
      'open-composer',
      'bookmark',
      'reply',
      'like',
    ]);
    for (const key of [
      'key',
      'host_permissions',
      'optional_permissions',
      'content_scripts',
      'web_accessible_resources',
      'externally_connectable',
    ])
      expect(manifest).not.toHaveProperty(key);
    const declared = manifest.browser_specific_settings?.gecko.data_collection_permissions.required ?? [];
    for (const name of [...manifest.permissions, ...declared]) expect(privacy).toContain(`| \`${name}\``);

    const notices = strFromU8(archive(kind)['THIRD-PARTY-NOTICES.txt']!);
    const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
    for (const [name, release] of Object.entries<string>(dependencies))
      expect(notices).toContain(`\n${name} ${release} (`);
  }
});

test('the source archive rebuilds the same files, and holds no secret @extended', async () => {
  const sources = archive('sources');
  expect(Object.keys(sources).filter((name) => /(^|\/)\./.test(name))).toEqual(['.npmrc']);
  expect(Object.keys(sources).filter((name) => Buffer.from(sources[name]!).includes(secret))).toEqual([]);

  const folder = unpack('sources');
  linkPackages(folder);
  await run(folder, 'npm', 'run', 'zip');
  for (const kind of ['chrome', 'firefox']) {
    const [sent, rebuilt] = [archive(kind), archive(kind, folder)];
    expect(Object.keys(rebuilt)).toEqual(Object.keys(sent));
    expect(Object.keys(sent).filter((name) => Buffer.compare(sent[name]!, rebuilt[name]!))).toEqual([]);
  }
});

test('the Chromium package installs and publishes @extended', async ({ pinionLaunch, blog }) => {
  const pinion = await ChromiumPinion.launch({ ...pinionLaunch, extensionDir: unpack('chrome') });
  try {
    expect(pinion.id).not.toBe(localChromiumId());
    await pinion.connect(blog);
    await postNote(pinion, 'From the package');
    await expect.poll(() => blog.posts.map(contentOf)).toEqual(['From the package']);
    expect(pinion.errors).toEqual([]);
  } finally {
    await pinion.close();
  }
});

test('the Firefox package installs and publishes @extended', async ({ pinionLaunch, blog }) => {
  const pinion = await FirefoxPinion.launch({ ...pinionLaunch, extensionDir: unpack('firefox') });
  try {
    await pinion.connect(blog);
    const composer = await pinion.openPopout();
    await fill(composer, 'Content', 'From the package');
    await click(composer, 'Post');
    await expect.poll(() => blog.posts.map(contentOf)).toEqual(['From the package']);
  } finally {
    await pinion.close();
  }
});
