import { fileURLToPath } from 'node:url';
import { defineConfig } from 'wxt';
import { localeFiles } from './scripts/locales.ts';
import { manifest } from './scripts/manifest.ts';

export default defineConfig({
  manifestVersion: 3,
  imports: false,
  manifest,
  vite: () => ({
    oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
    // The package's browser build needs a DOM, and Markdown is rendered in workers.
    resolve: {
      alias: {
        'decode-named-character-reference': fileURLToPath(
          import.meta.resolve('decode-named-character-reference'),
        ),
      },
    },
    build: { modulePreload: { polyfill: false } },
  }),
  hooks: {
    'build:publicAssets': (_wxt, files) => {
      files.push(...localeFiles());
    },
  },
});
