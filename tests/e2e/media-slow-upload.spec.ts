import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { findChromium } from '../../scripts/find-programs.ts';
import { photo } from '../media-files';
import { button, expect, test } from './harness';
import { buildFolder } from './harness/launch-options';
import { photoComposer } from './media-steps';

const holdMs = 70_000;

test('an upload outlasts the worker’s 30-second limit', async ({ pinion, pinionLaunch, site }) => {
  test.skip(!process.env.PINION_SLOW, 'Takes over a minute. Set PINION_SLOW=1.');
  test.setTimeout(holdMs + 60_000);
  await pinion.connect(site);
  const composer = await photoComposer(pinion, { 'slow.jpg': await photo() });
  const interrupted = site.fault({ on: 'POST /media', hang: true });
  await button(composer, 'Post').click();
  await interrupted.reached;

  // A worker with a debugger on it is never stopped, so this part runs in a browser that nothing drives.
  await pinion.restart(async () => {
    const slow = site.fault({ on: 'POST /media', hang: true });
    const switches = [
      '--headless',
      '--no-sandbox',
      '--disable-gpu',
      '--no-first-run',
      '--no-proxy-server',
      '--disable-background-networking',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.*',
      `--user-data-dir=${pinionLaunch.profile}`,
      `--load-extension=${buildFolder('chrome-mv3', pinionLaunch.extensionDir)}`,
    ];
    const browser = spawn(findChromium()!, [...switches, 'about:blank'], { stdio: 'ignore' });
    const exited = once(browser, 'exit');
    try {
      await expect.poll(() => site.received('POST /media').length, { timeout: 30_000 }).toBe(2);
      await sleep(holdMs);
      slow.release();
      await expect.poll(() => site.posts.length).toBe(1);
      expect(site.received('POST /media')).toHaveLength(2);
    } finally {
      browser.kill();
      await exited;
    }
  });
});
