import { type ChromiumPinion, expect, field, type Page, status } from './harness';

export const expectConnected = (page: Page) => expect(status(page, 'Connected to')).toBeVisible();

/** The welcome page, with an address typed in and its host approved ahead. */
export async function welcomeWith(pinion: ChromiumPinion, url: string, typed = url): Promise<Page> {
  await pinion.approveHost(url);
  const page = pinion.welcome;
  await page.bringToFront();
  await field(page, 'Your site').fill(typed);
  return page;
}

export function heldOrigins(page: Page): Promise<string[]> {
  return page.evaluate('chrome.permissions.getAll().then(({ origins }) => origins.sort())');
}
