import type { Page } from '@playwright/test';
import { button, chooseType, expect, readRecords } from './harness';

export const altFields = (page: Page) => page.getByLabel('Alt text', { exact: true });
export const rows = (page: Page) => page.getByRole('region', { name: 'Attachments' }).getByRole('listitem');

/** Through the file dialog. The type that the system reports is no help on purpose. */
export async function choose(page: Page, files: Record<string, Buffer>) {
  const [dialog] = await Promise.all([
    page.waitForEvent('filechooser'),
    button(page, 'Choose files').click(),
  ]);
  await dialog.setFiles(
    Object.entries(files).map(([name, buffer]) => ({ name, buffer, mimeType: 'application/octet-stream' })),
  );
}

export async function attach(page: Page, files: Record<string, Buffer>) {
  const before = await rows(page).count();
  await choose(page, files);
  await expect(rows(page)).toHaveCount(before + Object.keys(files).length);
}

export async function photoComposer(pinion: { openPopout(): Promise<Page> }, files?: Record<string, Buffer>) {
  const composer = await pinion.openPopout();
  await chooseType(composer, 'Photo');
  if (files) await attach(composer, files);
  return composer;
}

export async function publish(page: Page, site: { posts: any[] }) {
  const before = site.posts.length;
  await button(page, 'Post').click();
  await expect.poll(() => site.posts.length, { timeout: 20_000 }).toBe(before + 1);
  return site.posts.at(-1).properties;
}

/** Each server stores a photo in a shape of its own, and Indiekit with a relative URL. */
export function photosOf(site: { url: string; posts: any[] }) {
  return site.posts.at(-1).properties.photo.map((photo: any) => ({
    url: new URL(photo.value ?? photo.url ?? photo, site.url).href,
    alt: photo.alt ?? '',
  }));
}

export async function storedFileCount(page: Page) {
  return Object.keys(await readRecords(page, 'blob')).length;
}

export function loadedPictures(page: Page, within: string) {
  return page
    .locator(`${within} img`)
    .evaluateAll((all: HTMLImageElement[]) => all.filter((img) => img.naturalWidth > 0).length);
}
