import { type ChromiumPinion, expect, type Page } from './harness';

export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });

export const field = (page: Page, name: string) => page.getByLabel(name, { exact: true });

export const expectConnected = (page: Page) =>
  expect(page.getByRole('status').filter({ hasText: 'Connected to' })).toBeVisible();

/** The welcome page, with an address typed in and its host approved ahead. */
export async function welcomeWith(pinion: ChromiumPinion, url: string, typed = url): Promise<Page> {
  await pinion.approveHost(url);
  const page = pinion.welcome ?? (await pinion.openOptions());
  await page.bringToFront();
  await field(page, 'Your site').fill(typed);
  return page;
}

export async function post(pinion: ChromiumPinion, text: string): Promise<Page> {
  const composer = await pinion.openPopout();
  await field(composer, 'Content').fill(text);
  await button(composer, 'Post').click();
  return composer;
}

export function heldOrigins(page: Page): Promise<string[]> {
  return page.evaluate('chrome.permissions.getAll().then(({ origins }) => origins.sort())');
}
