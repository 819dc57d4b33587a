import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { findChromium } from '../../../scripts/find-programs.ts';
import { DevTools } from './devtools.ts';
import { buildFolder, chromiumSwitches, type LaunchOptions } from './launch-options.ts';

export interface Undriven {
  devTools: DevTools;
  close: () => Promise<void>;
}

/** Chromium with no debugger on any page or worker, so that workers stop and popups open as they do for a user. */
export async function launchUndriven(
  options: LaunchOptions,
  ...otherExtensions: string[]
): Promise<Undriven> {
  const { profile, extensionDir, desktop } = options;
  rmSync(join(profile, 'DevToolsActivePort'), { force: true });
  const switches = [
    ...chromiumSwitches,
    '--no-first-run',
    // A popup's fade-in is the same for every extension, and would hide the difference between two.
    '--wm-window-animations-disabled',
    '--animation-duration-scale=0',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--password-store=basic',
    `--user-data-dir=${profile}`,
    `--load-extension=${[buildFolder('chrome-mv3', extensionDir), ...otherExtensions].join()}`,
    ...(desktop ? [] : ['--headless']),
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
  const browser = spawn(findChromium()!, [...switches, 'about:blank'], {
    stdio: 'ignore',
    env: desktop?.env,
  });
  const exited = once(browser, 'exit');
  const devTools = await DevTools.connect(profile);
  return {
    devTools,
    async close() {
      devTools.close();
      browser.kill();
      await exited;
    },
  };
}
