// Runs before `npm start` and `npm test`. In a fresh clone there is no package yet and Node may be as old as
// 20, so this file is plain JavaScript. The Node that runs everything else is one of the packages.
import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, readFileSync } from 'node:fs';

function stop(message) {
  console.error(message);
  process.exit(1);
}

function packagesIn(lockfile) {
  return existsSync(lockfile) ? JSON.parse(readFileSync(lockfile, 'utf8')).packages : {};
}

function isInstalled() {
  const installed = packagesIn('node_modules/.package-lock.json');
  const hasEveryPackage = Object.entries(packagesIn('package-lock.json')).every(
    ([path, { version, optional }]) => !path || optional || installed[path]?.version === version,
  );
  return hasEveryPackage && ['node', 'node.exe'].some((name) => existsSync(`node_modules/node/bin/${name}`));
}

if (Number.parseInt(process.versions.node) < 20)
  stop(`Pinion needs Node 20 or later, not ${process.version}.`);

if (!isInstalled()) {
  // npm ci would empty the folder that the link points to.
  if (lstatSync('node_modules', { throwIfNoEntry: false })?.isSymbolicLink()) {
    stop(
      'node_modules is a link to a folder that does not match package-lock.json. Update it, or remove the link.',
    );
  }
  const command = [
    'ci',
    '--include=dev',
    '--ignore-scripts=false',
    '--no-audit',
    '--no-fund',
    '--loglevel=error',
  ];
  console.log('Installing packages…');
  // npm runs on the Node that started it: the one first on PATH may be in the folder that is being replaced.
  const { npm_node_execpath: node, npm_execpath: npm } = process.env;
  const { status } = spawnSync(node, [npm, ...command], { stdio: 'inherit' });
  if (status !== 0) stop(`The packages could not be installed. Run: npm ${command.slice(0, 3).join(' ')}`);
}
