import { type FirefoxOptions, FirefoxPinion } from './firefox-browser.ts';
import { base, keepScreenOnFailure } from './fixtures.ts';

export { expect } from '@playwright/test';
export type { Page } from 'puppeteer-core';
export { contentOf } from '../../servers/index.ts';
export type { FirefoxPinion } from './firefox-browser.ts';
export { click, control, fill, textOf, valueOf } from './firefox-page.ts';
export { until } from './until.ts';

type Choices = Pick<FirefoxOptions, 'prompts' | 'prefs' | 'allowsPrivate'>;

export const test = base.extend<Required<Choices> & { pinion: FirefoxPinion }>({
  prefs: [{}, { option: true }],
  allowsPrivate: [false, { option: true }],
  prompts: [false, { option: true }],

  // Naming `sites` makes them outlive the browser.
  async pinion({ pinionLaunch, prompts, prefs, allowsPrivate, sites: _sites }, use) {
    const pinion = await FirefoxPinion.launch({ ...pinionLaunch, prompts, prefs, allowsPrivate });
    await use(pinion);
    await keepScreenOnFailure(pinionLaunch);
    await pinion.close();
  },
});
