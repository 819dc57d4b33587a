// The licence notices that travel with each build, made from what the bundler really put into it.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import type { WxtViteConfig } from 'wxt';

interface Package {
  name: string;
  version: string;
  license?: string;
  author?: string | { name: string };
}

const bundledFolders = new Set<string>();

const recorder = (): Plugin => ({
  name: 'note-bundled-packages',
  generateBundle(_options, bundle) {
    for (const file of Object.values(bundle)) {
      for (const id of file.type === 'chunk' ? file.moduleIds : []) {
        const folder = /^[^\0]*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(id.replaceAll('\\', '/'))?.[0];
        if (folder) bundledFolders.add(folder);
      }
    }
  },
});

/** Workers are bundled apart, with plugins of their own. */
export function noteBundledPackages(config: WxtViteConfig): WxtViteConfig {
  return {
    ...config,
    plugins: [config.plugins, recorder()],
    worker: { ...config.worker, plugins: () => [...(config.worker?.plugins?.() ?? []), recorder()] },
  };
}

function notice(folder: string): string {
  const read = (file: string): string => readFileSync(join(folder, file), 'utf8').trim();
  const { name, version, license, author } = JSON.parse(read('package.json')) as Package;
  const files = readdirSync(folder).filter((file) => /^(licen[sc]e|copying|notice)/i.test(file));
  if (!license && files.length === 0) throw new Error(`${name} is bundled, but names no licence.`);
  const by = typeof author === 'object' ? author.name : author;
  const text =
    files.sort().map(read).join('\n\n') || `By ${by ?? 'its authors'}. It comes with no licence file.`;
  return `${name} ${version}${license ? ` (${license})` : ''}\n\n${text}\n`;
}

/** Call once the scripts are bundled. */
export function licenceFiles(): { relativeDest: string; contents: string }[] {
  const notices = [...new Set([...bundledFolders].map(notice))].sort();
  return [
    { relativeDest: 'LICENSE.txt', contents: readFileSync(join(import.meta.dirname, '../LICENSE'), 'utf8') },
    {
      relativeDest: 'THIRD-PARTY-NOTICES.txt',
      contents: ['Pinion includes code from these packages.\n', ...notices].join(`\n${'-'.repeat(80)}\n`),
    },
  ];
}
