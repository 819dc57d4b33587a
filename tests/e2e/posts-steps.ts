import type { Site } from '../servers/index.ts';
import { button, type ChromiumPinion, expect, field, type Page, row, status } from './harness';

/** The JSON bodies of the updates that a site received, without `action` and `url`. */
export function updatesAt(site: Site) {
  return site
    .received('POST /micropub')
    .filter(({ text }) => text.startsWith('{"action":"update"'))
    .map(({ text }) => {
      const { action: _action, url: _url, ...operation } = JSON.parse(text);
      return operation;
    });
}

export async function addTags(composer: Page, ...tags: string[]) {
  for (const tag of tags) {
    await field(composer, 'Tags').fill(tag);
    await field(composer, 'Tags').press('Enter');
  }
  await field(composer, 'Tags').blur();
}

/** Presses Post or Update, and waits for the site to have answered. */
export async function send(composer: Page, name: 'Post' | 'Update') {
  await button(composer, name).click();
  await expect(status(composer, name === 'Post' ? /^(Published|Accepted)/ : /^Updated/)).toBeVisible();
}

/** Runs `open`, and returns the composer tab that it leads to. */
export async function editingTab(pinion: ChromiumPinion, open: () => Promise<unknown>) {
  const [composer] = await Promise.all([pinion.context.waitForEvent('page'), open()]);
  await expect(composer.getByRole('region', { name: 'Editing' })).toBeVisible();
  return composer;
}

export async function editFromList(pinion: ChromiumPinion, list: Page, text: string) {
  await list.bringToFront();
  return editingTab(pinion, () => button(row(list, text), /^Edit/).click());
}

export async function deleteFromList(list: Page, text: string) {
  await list.bringToFront();
  await button(row(list, text), /^Delete/).click();
  await button(list.getByRole('dialog'), 'Delete').click();
}
