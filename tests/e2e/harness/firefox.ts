import { FirefoxPinion } from './firefox-browser.ts';
import { base, keepScreenOnFailure } from './fixtures.ts';

export { expect } from '@playwright/test';
export type { Page } from 'puppeteer-core';
export { contentOf } from '../../servers/index.ts';
export type { FirefoxPinion } from './firefox-browser.ts';
export { click, control, fill, textOf, valueOf } from './firefox-page.ts';
export { until } from './until.ts';

export const test = base.extend<{ prompts: boolean; pinion: FirefoxPinion }>({
  prompts: [false, { option: true }],

  // Naming `sites` makes them outlive the browser.
  async pinion({ pinionLaunch, prompts, sites: _sites }, use) {
    const pinion = await FirefoxPinion.launch({ ...pinionLaunch, prompts });
    await use(pinion);
    await keepScreenOnFailure(pinionLaunch);
    await pinion.close();
  },
});
