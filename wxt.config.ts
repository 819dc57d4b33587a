import { defineConfig } from 'wxt';
import { localeFiles } from './scripts/locales.ts';
import { manifest } from './scripts/manifest.ts';

export default defineConfig({
  manifestVersion: 3,
  imports: false,
  manifest,
  vite: () => ({
    oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
    build: { modulePreload: { polyfill: false } },
  }),
  hooks: {
    'build:publicAssets': (_wxt, files) => {
      files.push(...localeFiles());
    },
  },
});
