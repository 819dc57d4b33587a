import { existsSync } from 'node:fs';
import { findChromium, findFirefox, findOnPath } from './find-programs.ts';
import { run, stop } from './run.ts';

interface Program {
  find: () => string | undefined;
  debianPackage: string;
  /** Installs it without root. */
  download?: string;
  setting?: string;
}

/** Debian packages them apart. Every other Chromium comes with them. */
function findLanguages(): string | undefined {
  const folder = '/usr/lib/chromium/locales';
  return !existsSync(folder) || existsSync(`${folder}/de.pak`) ? folder : undefined;
}

const programs = {
  Chromium: {
    find: findChromium,
    debianPackage: 'chromium',
    download: 'npx playwright install --no-shell chromium',
    setting: 'PINION_CHROMIUM',
  },
  'Chromium’s languages': { find: findLanguages, debianPackage: 'chromium-l10n' },
  // Playwright's Firefox is a fork made for its own protocol, so it is no stand-in.
  Firefox: { find: findFirefox, debianPackage: 'firefox-esr', setting: 'PINION_FIREFOX' },
  Xvfb: { find: () => findOnPath('Xvfb'), debianPackage: 'xvfb' },
  xdotool: { find: () => findOnPath('xdotool'), debianPackage: 'xdotool' },
} satisfies Record<string, Program>;

type Name = keyof typeof programs;

const hasApt = Boolean(findOnPath('apt-get'));

function missingAmong(names: Name[]): (Program & { name: Name })[] {
  try {
    return names.map((name) => ({ name, ...programs[name] })).filter(({ find }) => !find());
  } catch (error) {
    return stop((error as Error).message);
  }
}

function aptCommand(missing: Program[]): string {
  return `apt-get install -y ${missing.map(({ debianPackage }) => debianPackage).join(' ')}`;
}

/** Installs those that are missing, and returns those that could not be. */
export function tryInstalling(...names: Name[]): Name[] {
  const wanted = missingAmong(names);
  if (wanted.length > 0 && hasApt && process.getuid?.() === 0) {
    run('apt-get update');
    run(`${aptCommand(wanted)} --no-install-recommends`, { DEBIAN_FRONTEND: 'noninteractive' });
  }
  for (const { download } of missingAmong(names)) if (download) run(download);
  return missingAmong(names).map(({ name }) => name);
}

/** Installs those that are missing, or stops with the command that would. */
export function installPrograms(...names: Name[]): void {
  const missing = missingAmong(tryInstalling(...names));
  if (missing.length === 0) return;
  stop(
    [
      `Not found, and could not be installed: ${missing.map(({ name }) => name).join(', ')}.`,
      hasApt ? 'Run:' : 'Install them with your package manager. On Debian that is:',
      `  sudo apt-get update && sudo ${aptCommand(missing)}`,
      ...missing.flatMap(({ name, setting }) =>
        setting ? `If you have ${name}, set ${setting} to its path.` : [],
      ),
    ].join('\n'),
  );
}
