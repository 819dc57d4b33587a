import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import type { Site } from '../servers/index.ts';
import { choose, showOptions } from './data-steps';
import {
  button,
  type ChromiumPinion,
  content,
  contentOf,
  expect,
  field,
  readRecords,
  row,
  status,
  test,
  withRecords,
} from './harness';
import { loadedPictures } from './media-steps';

declare const chrome: any;

const pixels = async (picture: Buffer) => (await sharp(picture).raw().toBuffer()).toString('base64');
const fixture = (name: string) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url), 'utf8');

/** Points a fixture's made-up sites at real ones. The bare domain goes last, being part of the others. */
function relocate(text: string, sites: Record<string, Site>): string {
  for (const [name, { origin }] of Object.entries(sites)) {
    const { host, hostname } = new URL(origin);
    text = text
      .replaceAll(`https://${name}/*`, `http://${hostname}/*`)
      .replaceAll(`https://${name}`, origin)
      .replaceAll(encodeURIComponent(`https://${name}`), encodeURIComponent(origin))
      .replaceAll(name, host);
  }
  return text;
}

/** Runs in a page. */
function replaceRecords(records: IDBObjectStore, json: string): void {
  const revive = (_key: string, value: any) =>
    value?.$blob === undefined
      ? value
      : new Blob([Uint8Array.from(atob(value.base64), (byte) => byte.charCodeAt(0))], { type: value.$blob });
  records.clear();
  for (const [key, value] of Object.entries(JSON.parse(json, revive))) records.put(value, key);
}

/** Checks what a profile and its backup both hold, and returns a composer with the article in it. */
async function expectWhole(pinion: ChromiumPinion, accounts: Site[]) {
  const page = await pinion.openOptions('accounts');
  const show = (section: string) => page.goto(pinion.url(`options.html#${section}`));
  for (const { url } of accounts)
    await expect(page.getByRole('heading', { name: new URL(url).host })).toBeVisible();

  await show('preferences');
  await expect(page.getByLabel('Untouched drafts expire')).toHaveValue('0');

  await show('outbox');
  for (const state of ['Waiting', 'Sending', 'Checking', 'Unsure', 'Signed-out', 'Refused', 'Held'])
    await expect(row(page, `${state} note`)).toBeVisible();
  await expect(row(page, 'Published note, edited')).toContainText('Update');

  await show('posts');
  for (const title of ['Published note', 'Moved note', 'On tides', 'A paper'])
    await expect(row(page, title)).toBeVisible();
  await expect(row(page, 'Published note')).toContainText('#sea #harbour');
  await expect(page.getByRole('link', { name: 'Moved note' })).toHaveAttribute('href', /\/moved$/);
  await field(page, 'Status').selectOption('deleted');
  await expect(button(page, 'Undelete Deleted note')).toBeVisible();

  await show('data');
  await button(page, /^View/).click();
  await expect(page.frameLocator('iframe').getByText('The sea left.')).toBeVisible();
  await button(page, 'Close').click();

  await show('drafts');
  await page.getByText('Recently removed').first().click();
  await expect(button(row(page, 'Discarded draft'), 'Restore')).toBeVisible();
  const edit = async (title: string) =>
    (await Promise.all([pinion.context.waitForEvent('page'), button(row(page, title), 'Edit').click()]))[0];
  const reply = await edit('Reply draft');
  await expect(reply.getByRole('group', { name: 'What this post is about' })).toContainText(
    'Tide tablesHarbour Notes',
  );
  await reply.close();

  const composer = await edit('Low tide');
  await expect(content(composer)).toHaveValue('Café 日本語');
  await expect(button(composer, 'Remove tag moon')).toBeVisible();
  await expect(field(composer, 'Alt text')).toHaveValue('A pier');
  await expect.poll(() => loadedPictures(composer, '.thumbnail')).toBe(1);
  await showOptions(composer);
  await button(composer, 'Versions').click();
  const versions = composer.getByRole('dialog', { name: 'Versions' });
  await versions.getByRole('radio', { name: /Before a deletion/ }).check();
  await expect(versions.getByRole('group', { name: 'Preview' })).toContainText('the whole town walked down');
  await button(versions, 'Close').click();
  return composer;
}

test('a profile and a backup in format 1 open whole @extended', async ({ pinion, sites }) => {
  const start = () => sites.scriptable();
  const [main, blog, notes, unfinished] = [await start(), await start(), await start(), await start()];
  const places = {
    'blog.example.com': blog,
    'notes.example.com': notes,
    'new.example.com': unfinished,
    'example.com': main,
  };
  const stored = relocate(fixture('storage-format-1.json'), places).replaceAll(
    'fake-access-token-example',
    await main.issueToken(),
  );
  // With the sites down, the outbox stays full however long ago its entries fell due.
  await Promise.all(Object.values(places).map((site) => site.goDown()));

  await test.step('the backup', async () => {
    const data = await pinion.openOptions('data');
    const buffer = Buffer.from(relocate(fixture('backup-format-1.json'), places));
    await choose(button(data, 'Import backup…'), { name: 'backup.json', buffer });
    await expect(status(data, 'Imported')).toContainText('8 outbox entries');
    await (await expectWhole(pinion, [main, blog, notes])).close();
  });

  await test.step('the profile', async () => {
    await pinion.approveHost(main.url);
    const page = await pinion.openOptions('preferences');
    await page.evaluate(() => chrome.permissions.request({ origins: ['http://127.0.0.1/*'] }));
    await withRecords(page, replaceRecords, stored);
    // Migrations run when the background starts.
    await pinion.restart();
    const composer = await expectWhole(pinion, [main, blog, notes]);

    // The addresses of the pages that drafts were begun on are gone.
    await expect
      .poll(async () => Object.keys(await readRecords(composer, 'resume')).join())
      .not.toContain('/tides');
    expect(Object.values(await readRecords(composer, 'draft')).filter((draft) => draft.page?.url)).toEqual(
      [],
    );

    const outbox = await pinion.openOptions('outbox');
    for (const [title, words] of Object.entries({
      'Waiting note': 'tries again',
      'Sending note': 'only if it is not there',
      'Checking note': 'only if it is not there',
      'Unsure note': 'may have been published',
      'Signed-out note': 'once you reconnect',
      'Refused note': 'Not today',
      'Held note': 'On hold',
    }))
      await expect(row(outbox, title)).toContainText(words);

    await main.comeBack();
    await composer.bringToFront();
    await button(composer, 'Post').click();
    await expect.poll(() => main.posts.map(contentOf)).toContain('Café 日本語');
    const upload = main.uploads.find(({ name }) => name.includes('pier'))!;
    const records = JSON.parse(stored);
    const { post } = Object.values<any>(records).find((record) => record.post?.content === 'Café 日本語');
    const original = Buffer.from(records[`blob:${post.attachments[0].id}`].base64, 'base64');
    expect(await pixels(upload.bytes)).toEqual(await pixels(original));
  });
});
