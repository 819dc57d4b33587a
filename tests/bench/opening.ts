// How soon the popup is drawn, focused and holding its draft, beside a popup that is one textarea.
import { setTimeout as sleep } from 'node:timers/promises';
import { until } from '../e2e/harness/until.ts';
import { draftText } from './profile.ts';
import { median, ms, report, times } from './report.ts';
import { chromiumStage, firefoxStage, type Popup, popups, type Stage } from './stages.ts';

const rounds = Number(process.env.PINION_ROUNDS ?? 15);
const profiles = {
  'usual profile': {},
  'full profile': { drafts: 1000, outbox: 500, posts: 10_000, categories: 10_000, pages: 100 },
};

/** Where the popup shows its first line of text, and how that looks. */
interface Sight {
  x: number;
  y: number;
  pixels: Buffer;
}

async function close(stage: Stage, popup: Popup): Promise<void> {
  stage.xdotool('key Escape');
  await until('the popup to close', async () => !(await stage.isOpen(popup)));
}

async function learn(stage: Stage, popup: Popup): Promise<Sight> {
  stage.xdotool(`key ${popups[popup].keys}`);
  await until('the popup', () => stage.isOpen(popup));
  await sleep(1500);
  const { x, y, text } = await stage.evaluate<{ x: number; y: number; text: string }>(
    popup,
    `(() => {
      const field = window.document.querySelector('textarea'), box = field.getBoundingClientRect();
      const style = window.getComputedStyle(field);
      const middle = parseFloat(style.paddingTop) + parseFloat(style.fontSize) * 0.8;
      const [left, top] = [window.mozInnerScreenX ?? window.screenX, window.mozInnerScreenY ?? window.screenY];
      return { x: Math.round(left + box.x + 8), y: Math.round(top + box.y + middle), text: field.value };
    })()`,
  );
  const pixels = stage.desktop.pixels(x, y, 50);
  if (text !== draftText || new Set(pixels).size < 5) throw new Error(`The ${popup} popup shows no draft.`);
  await close(stage, popup);
  return { x, y, pixels };
}

async function settle(stage: Stage, isAwake: boolean): Promise<void> {
  await stage.setWorkers(isAwake);
  await sleep(400);
}

/** Blocks while it waits, so that nothing else in this process delays the reading. */
function timeUntil(stage: Stage, popup: Popup, isSeen: () => boolean): number {
  const start = performance.now();
  stage.xdotool(`key --delay 0 ${popups[popup].keys}`);
  const pause = new Int32Array(new SharedArrayBuffer(4));
  while (!isSeen()) {
    if (performance.now() - start > 10_000) throw new Error(`The ${popup} popup did not open.`);
    Atomics.wait(pause, 0, 0, 1);
  }
  return performance.now() - start;
}

/** Neither popup draws anything until its field has the draft and the cursor, so the pixels stand for all three. */
async function open(stage: Stage, popup: Popup, { x, y, pixels }: Sight) {
  const fromShortcut = timeUntil(stage, popup, () => stage.desktop.pixels(x, y, 50).equals(pixels));
  const seenAt = Date.now();
  await sleep(popup === 'floor' ? 100 : 400);
  const { navigatedAt, text } = await stage.evaluate<{ navigatedAt: number; text?: string }>(
    popup,
    '({ navigatedAt: Date.now() - window.performance.now(), text: window.document.activeElement.value })',
  );
  // Firefox now and then drops the floor's `autofocus`.
  if (popup === 'pinion' && text !== draftText) throw new Error('The draft does not have the focus.');
  await close(stage, popup);
  return { fromShortcut, fromNavigation: seenAt - navigatedAt };
}

async function compare(name: string, stage: Stage): Promise<void> {
  const sights = { floor: await learn(stage, 'floor'), pinion: await learn(stage, 'pinion') };
  stage.site.fault({ on: '/micropub', hang: true, times: Infinity });
  for (const isAwake of [true, false]) {
    if (!isAwake) await stage.site.goDown();
    const samples: Record<Popup, Awaited<ReturnType<typeof open>>[]> = { floor: [], pinion: [] };
    for (let round = 0; round < rounds; round++) {
      for (const popup of ['floor', 'pinion'] as const) {
        await settle(stage, isAwake);
        samples[popup].push(await open(stage, popup, sights[popup]));
      }
    }
    for (const [measure, span] of [
      ['fromNavigation', 'from navigation'],
      ['fromShortcut', 'from the shortcut'],
    ] as const) {
      const [floor, own] = [samples.floor, samples.pinion].map((all) => median(all.map((it) => it[measure])));
      report(
        `${name}, worker ${isAwake ? 'awake' : 'stopped'}: ${span}`,
        `${ms(own!)}, floor ${ms(floor!)}: ${times(own! / floor!)}`,
        { text: 'at most 1.25×', isMet: own! <= 1.25 * floor! },
      );
    }
  }
}

async function openingIn(browser: string, start: typeof chromiumStage): Promise<void> {
  for (const [name, amounts] of Object.entries(profiles)) {
    await using stack = new AsyncDisposableStack();
    await compare(`${browser}, ${name}`, await start(stack, amounts));
  }
}

export const opening = (): Promise<void> => openingIn('Chromium', chromiumStage);
export const firefoxOpening = (): Promise<void> => openingIn('Firefox', firefoxStage);

export async function earlyKeys(): Promise<void> {
  await using stack = new AsyncDisposableStack();
  const stage = await chromiumStage(stack, {});
  const sights = { floor: await learn(stage, 'floor'), pinion: await learn(stage, 'pinion') };
  const typed = 'abcdefghijklmnopqrst';

  /** Types from the moment that anything of the popup shows, and returns what its field then holds. */
  async function typeAtOnce(popup: Popup): Promise<string> {
    await settle(stage, false);
    const { x, y } = sights[popup];
    const behind = stage.desktop.pixels(x, y, 1);
    timeUntil(stage, popup, () => !stage.desktop.pixels(x, y, 1).equals(behind));
    stage.xdotool(`type --delay 5 ${typed}`);
    // Time for the keys to be saved, and for the next popup's hint to be made.
    await sleep(popup === 'floor' ? 400 : 1200);
    const value = await stage.evaluate<string>(popup, 'document.activeElement.value');
    await close(stage, popup);
    return value;
  }

  let floorKept = 0;
  let value = '';
  for (let round = 0; round < rounds; round++) {
    floorKept += (await typeAtOnce('floor')).length - draftText.length;
    value = await typeAtOnce('pinion');
  }
  const all = rounds * typed.length;
  const lost = all + draftText.length - value.length;
  report('Keys typed as the popup appears', `${lost} of ${all} lost, floor ${all - floorKept}`, {
    text: 'none, and in order',
    isMet: value === draftText + typed.repeat(rounds),
  });
}
