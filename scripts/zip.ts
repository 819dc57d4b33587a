// `npm run zip`: the two store packages, and the source archive that Mozilla's reviewers rebuild.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { zipSync } from 'fflate';
import { build } from 'wxt';

type Files = Record<string, Uint8Array>;

// Named one by one, so that nothing else that lies in the checkout can end up in a stranger's hands.
const sourceFolders = ['components', 'entrypoints', 'lib', 'public', 'scripts'];
const sourceFiles = [
  '.npmrc',
  'LICENSE',
  'package.json',
  'package-lock.json',
  'tsconfig.json',
  'wxt.config.ts',
];

const { version } = JSON.parse(readFileSync('package.json', 'utf8')) as { version: string };

/** Every file under `folder`, apart from hidden ones. */
function filesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative('.', join(entry.parentPath, entry.name)))
    .filter((path) => !/(^|[\\/])\./.test(relative(folder, path)));
}

function readAll(paths: string[], base = '.'): Files {
  const named = paths.map((path) => relative(base, path).replaceAll('\\', '/')).sort();
  return Object.fromEntries(named.map((name) => [name, readFileSync(join(base, name))]));
}

function writeZip(kind: string, files: Files): void {
  const path = `.output/pinion-${version}-${kind}.zip`;
  // With a fixed date, the same files make the same archive.
  writeFileSync(path, zipSync(files, { level: 9, mtime: new Date(2000, 0, 1) }));
  console.log(path);
}

/** The archive has no .env, so a client id that the build took from there is spelled out. */
function instructions(): string {
  const clientId = process.env.WXT_CLIENT_ID;
  const setting = clientId ? `WXT_CLIENT_ID='${clientId.replaceAll("'", `'\\''`)}' ` : '';
  return `# Building Pinion ${version}

With Node 20 or later and npm:

    npm ci
    ${setting}npm run zip

The package is .output/pinion-${version}-firefox.zip, and its files are in .output/store/firefox-mv3.
The build runs on the Node version that package-lock.json names, which npm ci installs.
`;
}

process.env.PINION_STORE_BUILD = '1';
for (const browser of ['chrome', 'firefox']) {
  await build({ browser });
  const folder = `.output/store/${browser}-mv3`;
  writeZip(browser, readAll(filesIn(folder), folder));
}
writeZip('sources', {
  'README.md': Buffer.from(instructions()),
  ...readAll([...sourceFiles, ...sourceFolders.flatMap(filesIn)]),
});
