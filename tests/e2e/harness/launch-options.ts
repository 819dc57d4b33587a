import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { screen, type Desktop } from './desktop.ts';

// The first two, the address bar's own web pages, would double the time that each start takes.
const unwantedFeatures = [
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'AimEnabled',
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'Translate',
];

export const chromiumSwitches = [
  '--disable-gpu',
  '--disable-quic',
  `--disable-features=${unwantedFeatures.join()}`,
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.*, EXCLUDE localhost',
  '--window-position=0,0',
  `--window-size=${screen.width},${screen.height}`,
  '--remote-debugging-port=0',
];

export interface LaunchOptions {
  profile: string;
  /** An unpacked build. Default: the one in PINION_BUILDS, or else in .output. */
  extensionDir?: string;
  /** The display to open on. Without one the browser is headless. */
  desktop?: Desktop;
  /** For Chromium, after the usual ones. */
  switches?: string[];
  /** The language of Chromium's own menus, such as `de` or `pt-PT`. Only on Linux. Default: English. */
  language?: string;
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
