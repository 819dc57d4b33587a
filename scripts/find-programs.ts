import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

export function findOnPath(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const suffix = process.platform === 'win32' ? '.exe' : '';
  return names.flatMap((name) => folders.map((folder) => join(folder, name + suffix))).find(isExecutable);
}

function fromSetting(name: string): string | undefined {
  const value = process.env[name];
  if (!value) return undefined;
  const path = isExecutable(value) ? value : findOnPath(value);
  if (!path) throw new Error(`${name} is set to "${value}", which is not a program that can be run.`);
  return path;
}

/** Google Chrome is left out: it ignores --load-extension. */
export function findChromium(): string | undefined {
  return (
    fromSetting('PINION_CHROMIUM') ??
    findOnPath('chromium', 'chromium-browser') ??
    ['/Applications/Chromium.app/Contents/MacOS/Chromium', chromium.executablePath()].find(isExecutable)
  );
}

export function findFirefox(): string | undefined {
  return (
    fromSetting('PINION_FIREFOX') ??
    findOnPath('firefox-esr', 'firefox') ??
    ['/Applications/Firefox.app/Contents/MacOS/firefox'].find(isExecutable)
  );
}
