import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { choose, download, drop, picture, showOptions } from './data-steps';
import {
  button,
  chooseType,
  content,
  contentOf,
  expect,
  expectAccessible,
  screenshot,
  test,
} from './harness';
import { ChromiumPinion } from './harness/chromium.ts';

test('a backup moves everything to another browser, once, and sends nothing unasked', async ({
  pinion,
  site,
}) => {
  await pinion.connect(site);
  const preferences = await pinion.openOptions('preferences');
  await preferences.getByLabel('Untouched drafts expire').selectOption('After 30 days');
  site.fault({ status: 422, body: 'Not today' });
  const composer = await pinion.openPopout();
  await chooseType(composer, 'Bookmark');
  await composer
    .getByRole('textbox', { name: 'URL' })
    .fill(site.serve('/essay', '<title>On tides</title>The sea left.'));
  await content(composer).fill('Refused words');
  await showOptions(composer);
  await composer.getByLabel('Keep a copy of the page').check();
  await button(composer, 'Post').click();
  await expect(composer.getByRole('alert')).toContainText('refused');
  await button(composer, 'New draft').click();
  await content(composer).fill('An earlier wording of it');
  await content(composer).fill('Café 日本語');
  await drop(composer, { name: 'pier.png', buffer: await picture() });
  await composer.getByLabel('Alt text').fill('A pier');
  const data = await pinion.openOptions('data');
  await expect(data.getByRole('heading', { name: 'On tides' })).toBeVisible();
  const backup = await download(button(data, 'Export backup'));
  const token = String(site.received('POST /micropub')[0]!.headers.authorization).replace('Bearer ', '');
  expect(token.length).toBeGreaterThan(10);
  expect(String(backup.buffer)).not.toContain(token);
  await pinion.close();

  const profile = await mkdtemp(join(tmpdir(), 'pinion-profile-'));
  const fresh = await ChromiumPinion.launch({ profile });
  try {
    const page = await fresh.openOptions('data');
    const importFile = (buffer: Buffer) =>
      choose(button(page, 'Import backup…'), { name: backup.name, buffer });
    await importFile(backup.buffer.subarray(0, -200));
    await expect(page.getByRole('alert')).toContainText(/cut short or damaged.*Nothing was changed/);
    await importFile(Buffer.from(`\ufeff${String(backup.buffer).replaceAll('\n', '\r\n')}`, 'utf16le'));
    await expect(page.getByRole('status')).toContainText(
      'Imported: 1 draft, 1 outbox entry, 1 version, 1 kept copy, and settings.',
    );
    await expectAccessible(page);
    await screenshot(page, 'backup-imported');
    await importFile(backup.buffer);
    await expect(page.getByRole('status')).toContainText('Nothing new');
    await button(page, /^View/).click();
    await expect(page.frameLocator('iframe').getByText('The sea left.')).toBeVisible();
    await expect((await fresh.openOptions('preferences')).getByLabel('Untouched drafts expire')).toHaveValue(
      '30',
    );

    await fresh.approveHost(site.url);
    const accounts = await fresh.openOptions('accounts');
    await screenshot(accounts, 'backup-accounts');
    await button(accounts, /^Reconnect/).click();
    await fresh.allowSignIn();
    await expect(accounts.getByText('Signed in', { exact: true })).toBeVisible();

    const drafts = await fresh.openOptions('drafts');
    const [editor] = await Promise.all([fresh.context.waitForEvent('page'), button(drafts, /^Edit/).click()]);
    await button(editor, 'Post').click();
    await expect.poll(() => site.posts.map(contentOf)).toEqual(['Café 日本語']);
    expect(site.posts[0]!.properties.photo).toEqual([{ value: site.uploads[0]!.url, alt: 'A pier' }]);

    const outbox = await fresh.openOptions('outbox');
    await expect(outbox.getByText('On hold')).toBeVisible();
    await button(outbox, /^Retry/).click();
    await expect.poll(() => site.posts.map(contentOf)).toEqual(['Café 日本語', 'Refused words']);
    await expect(outbox.getByText('Nothing is waiting')).toBeVisible();

    await page.bringToFront();
    await button(page, 'Close').click();
    await importFile(backup.buffer);
    await expect(page.getByRole('status')).toContainText(
      '2 posts were skipped because they have been published since',
    );
    expect(fresh.errors).toEqual([]);
  } finally {
    await fresh.close();
    await rm(profile, { recursive: true, force: true, maxRetries: 5 });
  }
});
