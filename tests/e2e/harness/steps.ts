import type { Locator, Page } from '@playwright/test';
import type { ChromiumPinion } from './chromium.ts';

export const field = (page: Page, label: string): Locator => page.getByLabel(label, { exact: true });

export const button = (within: Page | Locator, name: string | RegExp): Locator =>
  within.getByRole('button', { name, exact: true });

/** A row of a list in settings. */
export const row = (page: Page, text: string): Locator =>
  page.getByRole('listitem').filter({ hasText: text });

/** Presses Post on a note in a new pop-out, and returns the pop-out. */
export async function postNote(pinion: ChromiumPinion, text: string): Promise<Page> {
  const composer = await pinion.openPopout();
  await field(composer, 'Content').fill(text);
  await button(composer, 'Post').click();
  return composer;
}

export const content = (page: Page): Locator => field(page, 'Content');

export const status = (page: Page, text: string | RegExp): Locator =>
  page.getByRole('status').filter({ hasText: text });

/** Chooses a post type, also one under "More" and one that the site has a name of its own for. */
export async function chooseType(composer: Page, name: string): Promise<void> {
  const radio = composer.getByRole('radio', { name: new RegExp(`(^|\\()${name}\\)?$`) });
  await composer.getByRole('radiogroup', { name: 'Post type' }).waitFor();
  if (!(await radio.isVisible())) await button(composer, 'More').click();
  await radio.check();
}
