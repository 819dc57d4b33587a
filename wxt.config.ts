import { defineConfig } from 'wxt';
import { separateSettings, viteConfig } from './scripts/bundling.ts';
import { localeFiles } from './scripts/locales.ts';
import { manifest } from './scripts/manifest.ts';

export default defineConfig({
  manifestVersion: 3,
  imports: false,
  manifest,
  vite: viteConfig,
  hooks: {
    'entrypoints:grouped': (_wxt, groups) => separateSettings(groups),
    'build:publicAssets': (_wxt, files) => {
      files.push(...localeFiles());
    },
  },
});
