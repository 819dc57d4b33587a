import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Desktop } from './desktop.ts';

export interface LaunchOptions {
  profile: string;
  /** An unpacked build. Default: the one in PINION_BUILDS, or else in .output. */
  extensionDir?: string;
  /** The display to open on. Without one the browser is headless. */
  desktop?: Desktop;
}

export function buildFolder(name: 'chrome-mv3' | 'firefox-mv3', extensionDir?: string): string {
  const builds = process.env.PINION_BUILDS ?? join(import.meta.dirname, '../../../.output');
  const folder = resolve(extensionDir ?? join(builds, name));
  if (!existsSync(join(folder, 'manifest.json')))
    throw new Error(`No build in ${folder}. Run: npm run build`);
  return folder;
}

export function requireDesktop({ desktop }: LaunchOptions): Desktop {
  if (!desktop) throw new Error('Real keys, menus and prompts need a display: test.use({ headed: true })');
  return desktop;
}
