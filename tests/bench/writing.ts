// Key to paint, Post to request, and the heap, in the real toolbar popup.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Locator, Page } from '@playwright/test';
import { button, chooseType, content, field, status } from '../e2e/harness/steps.ts';
import { fill, newProfile, prose } from './profile.ts';
import { median, megabytes, ms, percentile, report } from './report.ts';

/** For each key: from its press to the end of the frame that shows it, less the idle wait for that frame. */
async function keyToPaint(page: Page, keys: string[]): Promise<number[]> {
  await page.evaluate(() => {
    const samples: number[] = ((window as any).samples = []);
    const nextTask = (run: () => void) =>
      (window as any).scheduler.postTask(run, { priority: 'user-blocking' });
    let pressedAt = 0;
    onkeydown = ({ timeStamp }) => void (pressedAt = timeStamp);
    oninput = () => {
      let handledAt = Infinity;
      nextTask(() => (handledAt = performance.now()));
      requestAnimationFrame(() => {
        const idle = Math.max(0, performance.now() - handledAt);
        nextTask(() => samples.push(performance.now() - pressedAt - idle));
      });
    };
  });
  for (const [index, key] of keys.entries()) {
    await page.keyboard.press(key);
    // Now and then a pause, so that work which waits for one collides with the next key.
    await sleep(index % 20 === 19 ? 200 + index * 2 : 80);
  }
  return page.evaluate(() => (window as any).samples);
}

/** Playwright's `fill` inserts a line at a time, which takes seconds. */
function paste(textarea: Locator, text: string): Promise<void> {
  return textarea.evaluate((element: HTMLTextAreaElement, value) => {
    element.focus();
    element.value = value;
    element.dispatchEvent(new InputEvent('input'));
  }, text);
}

function reportKeys(measure: string, samples: number[]): void {
  const slow = percentile(samples, 0.95);
  report(measure, `95% within ${ms(slow)}, median ${ms(median(samples))}, ${samples.length} keys`, {
    text: '16 ms',
    isMet: slow <= 16,
  });
}

export async function typing(): Promise<void> {
  await using profile = await newProfile();
  await fill(profile, { categories: 10_000 });
  await profile.site.goDown();
  const popup = await profile.pinion.openPopup();
  await field(popup, 'Tags').focus();
  const tagKeys = [...'topic-5k'.split(''), ...Array<string>(8).fill('Backspace')];
  await popup.keyboard.press('t');
  await popup.getByRole('option').first().waitFor();
  await popup.keyboard.press('Backspace');
  reportKeys('Key to paint, 10,000 categories', await keyToPaint(popup, Array(10).fill(tagKeys).flat()));

  const keys = 'a quiet sea '
    .repeat(17)
    .split('')
    .map((key) => (key === ' ' ? 'Space' : key));
  await chooseType(popup, 'Article');
  await paste(content(popup), prose(100_000));
  await button(popup, 'Preview').click();
  await popup.locator('.prose p').first().waitFor();
  await content(popup).focus();
  await sleep(2000);
  reportKeys('Key to paint, 100,000 characters with the preview open', await keyToPaint(popup, keys));

  const bare = await profile.pinion.open('about:blank');
  await bare.setContent('<textarea style="width:376px;height:200px;font:15px/1.5 system-ui"></textarea>');
  await paste(bare.locator('textarea'), prose(100_000));
  await sleep(1000);
  const floor = await keyToPaint(bare, keys);
  report(
    'The same text in a bare textarea',
    `95% within ${ms(percentile(floor, 0.95))}, median ${ms(median(floor))}`,
  );
}

export async function posting(): Promise<void> {
  await using profile = await newProfile();
  const { pinion, site } = profile;
  let receivedAt = 0;
  site.route('POST /micropub', (_request, usual) => {
    receivedAt = performance.timeOrigin + performance.now();
    return usual();
  });
  const popup = await pinion.openPopup();
  await popup.evaluate(() => {
    onkeydown = ({ timeStamp }) => void ((window as any).pressedAt = performance.timeOrigin + timeStamp);
  });
  const samples: number[] = [];
  for (let round = 0; round < 21; round++) {
    await content(popup).fill(`Note ${round}`);
    await sleep(300);
    await popup.keyboard.press('Control+Enter');
    await sleep(300);
    await status(popup, site.posts[round + 1]!.url).waitFor();
    samples.push(receivedAt - (await popup.evaluate(() => (window as any).pressedAt)));
  }
  report('Post pressed to request received', ms(median(samples)), {
    text: '50 ms',
    isMet: median(samples) <= 50,
  });
}

export async function heap(): Promise<void> {
  await using profile = await newProfile();
  // The popup shares its heap with Pinion's other pages.
  await profile.settings.close();
  const popup = await profile.pinion.openPopup();
  const session = await popup.context().newCDPSession(popup);
  const sizes: number[] = [];
  for (let batch = 0; batch <= 3; batch++) {
    for (let edit = 0; batch > 0 && edit < 1000; edit++)
      await popup.keyboard.press(edit % 2 ? 'Backspace' : 'x');
    await sleep(500);
    await session.send('HeapProfiler.collectGarbage');
    sizes.push((await session.send('Runtime.getHeapUsage')).usedSize);
  }
  report('Popup heap after 0, 1,000, 2,000 and 3,000 edits', sizes.map(megabytes).join(', '), {
    text: 'under 15 MB, and flat',
    isMet: Math.max(...sizes) < 15e6 && sizes[3]! < sizes[1]! * 1.05,
  });
}
