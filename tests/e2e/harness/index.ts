import { expect } from '@playwright/test';
import { ChromiumPinion } from './chromium.ts';
import { base, keepScreenOnFailure } from './fixtures.ts';

export { expect, type Locator, type Page } from '@playwright/test';
export { contentOf } from '../../servers/index.ts';
export { expectAccessible, screenshot } from './appearance.ts';
export type { ChromiumPinion } from './chromium.ts';
export { button, field, postNote, row } from './steps.ts';
export { until } from './until.ts';

export const test = base.extend<{ pinion: ChromiumPinion }>({
  // Naming `sites` makes them outlive the browser.
  async pinion({ pinionLaunch, sites: _sites }, use) {
    const pinion = await ChromiumPinion.launch(pinionLaunch);
    await use(pinion);
    await keepScreenOnFailure(pinionLaunch);
    await pinion.close();
    expect(pinion.errors, 'uncaught errors in pages').toEqual([]);
  },
});
