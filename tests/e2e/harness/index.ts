import { expect } from '@playwright/test';
import { ChromiumPinion } from './chromium.ts';
import { base, keepScreenOnFailure } from './fixtures.ts';

export { expect, type Locator, type Page } from '@playwright/test';
export { contentOf } from '../../servers/index.ts';
export { ringAlarm } from './alarms.ts';
export { expectAccessible, screenshot } from './appearance.ts';
export type { ChromiumPinion } from './chromium.ts';
export { readRecords, stallStorage, withRecords, writeRecords } from './records.ts';
export { button, chooseType, content, field, postNote, row, status } from './steps.ts';
export { until } from './until.ts';

/** What Pinion told the user often explains a failure better than the assertion does. */
async function printNoticesOnFailure({ context }: ChromiumPinion): Promise<void> {
  if (base.info().status === base.info().expectedStatus) return;
  for (const page of context.pages()) {
    const notices = await page
      .locator('[role=alert], [role=status]')
      .allInnerTexts()
      .catch(() => []);
    if (notices.join('')) console.log(`Notices in ${page.url()}: ${JSON.stringify(notices)}`);
  }
}

export const test = base.extend<{ pinion: ChromiumPinion }>({
  // Naming `sites` makes them outlive the browser.
  async pinion({ pinionLaunch, sites: _sites }, use) {
    const pinion = await ChromiumPinion.launch(pinionLaunch);
    await use(pinion);
    await keepScreenOnFailure(pinionLaunch);
    await printNoticesOnFailure(pinion);
    await pinion.close();
    expect(pinion.errors, 'uncaught errors in pages').toEqual([]);
  },
});
