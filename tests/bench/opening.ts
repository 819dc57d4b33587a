// From the shortcut to the draft's words on the screen, in browsers that nothing is attached to.
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Desktop } from '../e2e/harness/desktop.ts';
import { launchUndriven } from '../e2e/harness/undriven.ts';
import { until } from '../e2e/harness/until.ts';
import { type Amounts, draftText, fill, newProfile } from './profile.ts';
import { median, ms, report, times } from './report.ts';

const rounds = 31;
const popups = {
  floor: { page: '/floor.html', worker: '/worker.js', keys: 'alt+shift+u' },
  pinion: { page: '/popup.html', worker: '/background.js', keys: 'alt+shift+p' },
};
type Popup = keyof typeof popups;

/** Where the popup shows its first line of text, and how that looks. */
interface Sight {
  x: number;
  y: number;
  pixels: Buffer;
}

async function startBrowser(stack: AsyncDisposableStack, amounts: Amounts) {
  const profile = stack.use(await newProfile());
  await fill(profile, amounts);
  await profile.pinion.close();
  const desktop = stack.adopt(await Desktop.start(), (it) => it.close());
  const browser = await launchUndriven(
    { profile: profile.folder, desktop },
    join(import.meta.dirname, 'floor'),
  );
  const { devTools } = stack.adopt(browser, (it) => it.close());
  // One process for all keys, so that starting it is not measured.
  const keyboard = stack.adopt(spawn('xdotool', ['-'], { env: desktop.env }), (it) => void it.kill());
  const xdotool = (line: string) => keyboard.stdin.write(`${line}\n`);

  const scopes: string[] = [];
  for (const { worker } of Object.values(popups))
    scopes.push((await until(worker, () => devTools.find(worker))).url.replace(worker, '/'));
  await devTools.send('Target.createTarget', { url: 'chrome://extensions/strings.m.js' });
  const ids = scopes.map((scope) => new URL(scope).host);
  // An icon that is not pinned slides in before its popup opens.
  const setUp = `Promise.all([
    ...${JSON.stringify(ids)}.map((extensionId) =>
      chrome.developerPrivate.updateExtensionConfiguration({ extensionId, pinnedToToolbar: true })),
    chrome.developerPrivate.updateExtensionCommand(
      { extensionId: '${ids[1]}', commandName: '_execute_action', keybinding: 'Alt+Shift+P' }),
  ])`;
  await until('the toolbar', () => devTools.evaluate('chrome://extensions', setUp));
  const url = profile.site.serve('/page', '<body style="background:#333">').replace('127.0.0.1', 'localhost');
  await devTools.send('Target.createTarget', { url });
  await sleep(2000);
  for (const part of ['chrome://extensions', '/options.html']) {
    const target = await devTools.find(part);
    if (target) await devTools.send('Target.closeTarget', { targetId: target.targetId });
  }
  xdotool('mousemove 100 800');

  async function close(popup: Popup): Promise<void> {
    xdotool('key Escape');
    await until('the popup to close', async () => !(await devTools.find(popups[popup].page)));
  }

  async function learn(popup: Popup): Promise<Sight> {
    xdotool(`key ${popups[popup].keys}`);
    await sleep(1500);
    const { x, y, text } = await devTools.evaluate<{ x: number; y: number; text: string }>(
      popups[popup].page,
      `(() => {
        const field = document.activeElement, box = field.getBoundingClientRect();
        const style = getComputedStyle(field);
        const middle = parseFloat(style.paddingTop) + parseFloat(style.fontSize) * 0.8;
        return { x: Math.round(screenX + box.x + 8), y: Math.round(screenY + box.y + middle), text: field.value };
      })()`,
    );
    const pixels = desktop.pixels(x, y, 50);
    if (text !== draftText || new Set(pixels).size < 5) throw new Error(`The ${popup} popup shows no draft.`);
    await close(popup);
    return { x, y, pixels };
  }
  const sights = { floor: await learn('floor'), pinion: await learn('pinion') };

  async function setWorkers(isAwake: boolean): Promise<void> {
    await devTools.attached('/page', async (send) => {
      await send('ServiceWorker.enable');
      if (isAwake) for (const scopeURL of scopes) await send('ServiceWorker.startWorker', { scopeURL });
      else await send('ServiceWorker.stopAllWorkers');
    });
    await sleep(500);
  }

  /** Blocks while it waits, so that nothing else in this process delays the reading. */
  function timeUntil(isSeen: () => boolean, popup: Popup): number {
    const start = performance.now();
    xdotool(`key --delay 0 ${popups[popup].keys}`);
    const pause = new Int32Array(new SharedArrayBuffer(4));
    while (!isSeen()) {
      if (performance.now() - start > 10_000) throw new Error(`The ${popup} popup did not open.`);
      Atomics.wait(pause, 0, 0, 1);
    }
    return performance.now() - start;
  }

  return {
    site: profile.site,
    async open(popup: Popup, isAwake: boolean): Promise<number> {
      await setWorkers(isAwake);
      const { x, y, pixels } = sights[popup];
      const time = timeUntil(() => desktop.pixels(x, y, 50).equals(pixels), popup);
      await sleep(200);
      await close(popup);
      return time;
    },
    /** Types from the moment that anything of the popup shows, and returns what its field then holds. */
    async typeAtOnce(popup: Popup, text: string): Promise<string> {
      await setWorkers(false);
      const { x, y } = sights[popup];
      const behind = desktop.pixels(x, y, 1);
      timeUntil(() => !desktop.pixels(x, y, 1).equals(behind), popup);
      xdotool(`type --delay 5 ${text}`);
      await sleep(800);
      const value = await devTools.evaluate<string>(popups[popup].page, 'document.activeElement.value');
      await close(popup);
      return value;
    },
  };
}

export async function opening(): Promise<void> {
  await using stack = new AsyncDisposableStack();
  const empty = await startBrowser(stack, {});
  const full = await startBrowser(stack, { drafts: 1000, outbox: 500, posts: 10_000, categories: 10_000 });

  for (const { site } of [empty, full]) site.fault({ on: '/micropub', hang: true, times: Infinity });
  for (const isAwake of [true, false]) {
    if (!isAwake) for (const { site } of [empty, full]) await site.goDown();
    const samples: [number[], number[], number[]] = [[], [], []];
    for (let round = 0; round < rounds; round++) {
      samples[0].push(await empty.open('floor', isAwake));
      samples[1].push(await empty.open('pinion', isAwake));
      samples[2].push(await full.open('pinion', isAwake));
    }
    const [floor, usual, large] = samples.map(median) as [number, number, number];
    const when = isAwake ? 'worker awake, site never answers' : 'worker stopped, site down';
    report(`Open, ${when}`, `${ms(usual)}, floor ${ms(floor)}: ${times(usual / floor)}`, {
      text: 'at most 1.4×',
      isMet: usual <= 1.4 * floor,
    });
    report('The same with a full profile', `${ms(large)}: ${times(large / usual)}`, {
      text: 'at most 1.1×',
      isMet: large <= 1.1 * usual,
    });
  }
}

export async function earlyKeys(): Promise<void> {
  await using stack = new AsyncDisposableStack();
  const browser = await startBrowser(stack, {});
  const typed = 'abcdefghijklmnopqrst';
  const tries = 21;
  let floorKept = 0;
  let value = '';
  for (let round = 0; round < tries; round++) {
    floorKept += (await browser.typeAtOnce('floor', typed)).length - draftText.length;
    value = await browser.typeAtOnce('pinion', typed);
  }
  const all = tries * typed.length;
  const lost = all + draftText.length - value.length;
  report('Keys typed as the popup appears', `${lost} of ${all} lost, floor ${all - floorKept}`, {
    text: 'none, and in order',
    isMet: value === draftText + typed.repeat(tries),
  });
}
