import { defineConfig } from 'wxt';
import { separateSettings, viteConfig } from './scripts/bundling.ts';
import { firstFrameFiles } from './scripts/first-frames.ts';
import { localeFiles } from './scripts/locales.ts';
import { isStoreBuild, manifest } from './scripts/manifest.ts';
import { licenceFiles, noteBundledPackages } from './scripts/notices.ts';

export default defineConfig({
  manifestVersion: 3,
  imports: false,
  // A store build has no key. Put over a build that is loaded, it would change that one's id and storage.
  outDir: isStoreBuild() ? '.output/store' : '.output',
  manifest,
  vite() {
    const config = noteBundledPackages(viteConfig());
    // Chunk names depend on the modules' paths, so a linked node_modules would not give a reviewer's files.
    return { ...config, resolve: { ...config.resolve, preserveSymlinks: isStoreBuild() } };
  },
  hooks: {
    'entrypoints:grouped': (_wxt, groups) => separateSettings(groups),
    'build:publicAssets': async ({ config }, files) => {
      files.push(...localeFiles(), ...licenceFiles());
      if (config.command === 'build') files.push(...(await firstFrameFiles(config.outDir, config.browser)));
    },
  },
});
