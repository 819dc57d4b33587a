// How the pages are bundled. Most of it keeps the popup's first load small: see docs/performance.md.
import { fileURLToPath } from 'node:url';
import { icons } from 'lucide';
import type { EntrypointGroup, WxtViteConfig } from 'wxt';
import { mergeIcon } from './merge-icon.ts';

const iconsByName = new Map(Object.entries(icons));

/** Gives settings a bundle of its own, so that the composer starts from one script that holds nothing else. */
export function separateSettings(groups: EntrypointGroup[]): void {
  const pages = groups.find((group) => Array.isArray(group));
  const index = pages?.findIndex(({ type }) => type === 'options') ?? -1;
  if (pages && index >= 0 && pages.length > 1) groups.push(pages.splice(index, 1));
}

export function viteConfig(): WxtViteConfig {
  return {
    oxc: {
      jsx: { runtime: 'classic', pragma: '_h', pragmaFrag: '_Fragment' },
      jsxInject: "import { h as _h, Fragment as _Fragment } from 'preact'",
    },
    // The package's browser build needs a DOM, and Markdown is rendered in workers.
    resolve: {
      alias: {
        'decode-named-character-reference': fileURLToPath(
          import.meta.resolve('decode-named-character-reference'),
        ),
      },
    },
    build: { modulePreload: false, cssCodeSplit: false },
    plugins: [
      {
        name: 'one-path-icons',
        transform: {
          filter: { id: /lucide\/dist\/esm\/icons\// },
          handler(code) {
            const icon = iconsByName.get(/(\w+) as default/.exec(code)![1]!)!;
            return { code: `export default ${JSON.stringify(mergeIcon(icon))};`, map: null };
          },
        },
      },
      {
        // Scripts come from disk and each bundle has one style sheet, so there is nothing to preload.
        name: 'plain-dynamic-imports',
        configResolved({ plugins }) {
          const index = plugins.findIndex(({ name }) => name === 'native:import-analysis-build');
          if (index >= 0) (plugins as unknown[]).splice(index, 1);
        },
        // The popup's script spells out the name of each chunk that it may load.
        outputOptions: (options) =>
          options.chunkFileNames === 'chunks/[name]-[hash].js'
            ? { ...options, chunkFileNames: 'chunks/[hash].js' }
            : null,
      },
    ],
  };
}
