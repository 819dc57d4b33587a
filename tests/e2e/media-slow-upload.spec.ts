import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import sharp from 'sharp';
import { button, expect, test } from './harness';
import { launchUndriven } from './harness/undriven';
import { photoComposer } from './media-steps';

const holdMs = 40_000;

test('an upload outlasts the worker’s 30-second limit @extended', async ({ pinion, pinionLaunch, site }) => {
  test.setTimeout(holdMs + 60_000);
  await pinion.connect(site);
  // Noise does not compress, and the time that an upload is given grows with its size.
  const noise = sharp(randomBytes(750_000), { raw: { width: 500, height: 500, channels: 3 } });
  const composer = await photoComposer(pinion, { 'slow.png': await noise.png().toBuffer() });
  const interrupted = site.fault({ on: 'POST /media', hang: true });
  await button(composer, 'Post').click();
  await interrupted.reached;

  // A worker with a debugger on it is never stopped, so this part runs in a browser that nothing drives.
  await pinion.restart(async () => {
    const slow = site.fault({ on: 'POST /media', hang: true });
    const browser = await launchUndriven(pinionLaunch);
    try {
      await expect.poll(() => site.received('POST /media').length, { timeout: 30_000 }).toBe(2);
      await sleep(holdMs);
      slow.release();
      await expect.poll(() => site.posts.length).toBe(1);
      expect(site.received('POST /media').length).toBe(2);
    } finally {
      await browser.close();
    }
  });
});
