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
