import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { launch } from 'puppeteer-core';
import { findChromium } from '../find-programs.ts';
import { localChromiumId } from '../manifest.ts';

function pinToToolbar(profile: string): void {
  mkdirSync(join(profile, 'Default'));
  const preferences = { extensions: { pinned_extensions: [localChromiumId()] } };
  writeFileSync(join(profile, 'Default', 'Preferences'), JSON.stringify(preferences));
}

/**
 * Opens Chromium on the welcome page with the blog's address filled in, and waits until it is closed.
 * Puppeteer leaves downloads, dialogs and the colour scheme to the user, where Playwright takes them over.
 */
export async function openWindow(blogUrl: string, profile: string): Promise<void> {
  pinToToolbar(profile);
  const browser = await launch({
    executablePath: findChromium(),
    headless: false,
    pipe: true,
    defaultViewport: null,
    ignoreDefaultArgs: true,
    args: [
      `--user-data-dir=${profile}`,
      `--load-extension=${resolve('.output/chrome-mv3')}`,
      '--no-first-run',
      '--no-default-browser-check',
      '--disable-background-networking',
      '--password-store=basic',
      '--use-mock-keychain',
      // Chromium refuses to start its sandbox as root.
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      blogUrl,
    ],
  });
  const closed = new Promise((done) => browser.once('disconnected', done));

  const welcome = await browser.waitForTarget((target) => target.url().includes('/options.html'));
  // Not by its label, which is in the user's language.
  await (await welcome.asPage()).locator('form input').fill(blogUrl);
  console.log('Press Connect, allow the sign-in, then click the feather in the toolbar and write.');
  console.log('The blog and this browser profile last until you close the window or press Ctrl+C.');
  await closed;
}
