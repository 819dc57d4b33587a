import { setTimeout as sleep } from 'node:timers/promises';
import type { Site } from '../../servers/index.ts';
import type { ChromiumPinion } from './chromium.ts';
import { button } from './steps.ts';

/** The bytes of every script in the toolbar popup, once it has settled over a page of another site. */
export async function firstLoadBytes(pinion: ChromiumPinion, site: Site, shortcut?: string): Promise<number> {
  await pinion.open(site.serve('/ordinary', '<h1>A page</h1>').replace('127.0.0.1', 'localhost'));
  const popup = await pinion.openPopup({ shortcut });
  await button(popup, 'Post').waitFor();
  // No event says that nothing more will load.
  await sleep(1000);
  const session = await popup.context().newCDPSession(popup);
  const urls = new Set<string>();
  session.on('Debugger.scriptParsed', ({ url }) => url.startsWith(pinion.url('')) && urls.add(url));
  await session.send('Debugger.enable');
  return popup.evaluate(
    async (all) => {
      const blobs = await Promise.all(all.map(async (url) => (await fetch(url)).blob()));
      return blobs.reduce((sum, { size }) => sum + size, 0);
    },
    [...urls],
  );
}
