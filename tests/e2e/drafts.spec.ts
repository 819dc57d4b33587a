import {
  button,
  contentOf,
  expect,
  expectAccessible,
  field,
  type Page,
  readRecords,
  ringAlarm,
  row,
  screenshot,
  stallStorage,
  test,
  until,
  writeRecords,
} from './harness';

async function writeDrafts(composer: Page, ...texts: string[]) {
  for (const text of texts) {
    await field(composer, 'Content').fill(text);
    await button(composer, 'New draft').click();
    await expect(field(composer, 'Content')).toHaveValue('');
  }
}

test.describe('with a real keyboard', () => {
  test.use({ headed: true });

  test('closing the popup straight after a key loses nothing, even with the worker asleep', async ({
    pinion,
    site,
  }) => {
    const { desktop } = pinion;
    await pinion.connect(site);
    const popup = await pinion.openPopup({ shortcut: 'alt+shift+m' });
    await expect(field(popup, 'Content')).toBeFocused();
    await desktop.type('Half  thought');
    await desktop.press(...Array(' thought'.length).fill('Left'));
    await pinion.stopWorker();
    await desktop.xdotool('key', '--delay', 0, 'a', 'Escape');
    await expect.poll(() => popup.isClosed()).toBe(true);

    const reopened = await pinion.openPopup({ shortcut: 'alt+shift+m' });
    await expect(field(reopened, 'Content')).toHaveValue('Half a thought');
    await desktop.type(' good');
    await expect(field(reopened, 'Content')).toHaveValue('Half a good thought');

    // Messages that wait for the worker to start are overtaken by later ones.
    await pinion.stopWorker();
    const burst = ' and then some more of it, typed fast';
    await desktop.xdotool('type', '--delay', 5, burst);
    const storedTexts = async () =>
      Object.values(await readRecords(reopened, 'draft')).map(({ post }) => post.content);
    await expect.poll(async () => readRecords(reopened, 'handover')).toEqual({});
    await expect.poll(storedTexts).toEqual([`Half a good${burst} thought`]);

    // A long text is painted before it is stored.
    await field(reopened, 'Content').fill('Long. '.repeat(20_000));
    await pinion.stopWorker();
    await desktop.xdotool('key', '--delay', 0, 'z', 'Escape');
    await expect.poll(() => reopened.isClosed()).toBe(true);
    const last = await pinion.openPopup({ shortcut: 'alt+shift+m' });
    await expect.poll(async () => (await field(last, 'Content').inputValue()).slice(-3)).toBe('. z');
  });
});

test('keys typed before the draft has loaded go where its cursor is @extended', async ({ pinion, site }) => {
  const settings = await pinion.connect(site);
  const first = await pinion.openPopout();
  await field(first, 'Content').fill('Half ');
  await expect.poll(async () => Object.keys(await readRecords(settings, 'draft'))).toHaveLength(1);
  await first.close();

  const release = await stallStorage(settings);
  const composer = await pinion.openPopout();
  await expect(composer.locator('textarea')).toBeFocused();
  await composer.keyboard.type('a th');
  await expect(button(composer, 'Post')).toBeHidden();
  await release();
  await composer.keyboard.type('ought');
  await expect(field(composer, 'Content')).toHaveValue('Half a thought');
});

test('failing storage is reported at once, and the text stays on screen @extended', async ({
  pinion,
  site,
}) => {
  await pinion.connect(site);
  const composer = await pinion.openPopout();
  await expect(field(composer, 'Content')).toBeFocused();

  // An extension's storage has no quota to fill, so the database is swapped for one with nothing in it.
  const session = await pinion.context.newCDPSession(composer);
  await until('an empty database, which Pinion may be quicker to make anew', async () => {
    await session.send('Storage.clearDataForOrigin', { origin: pinion.url(''), storageTypes: 'indexeddb' });
    return composer.evaluate(async () => {
      const opening = indexedDB.open('pinion');
      await new Promise((done) => (opening.onsuccess = opening.onerror = done));
      return opening.result.objectStoreNames.length === 0;
    });
  });
  await field(composer, 'Content').fill('Nowhere to go');
  await expect(composer.getByRole('alert')).toContainText('storage');
  await button(composer, 'Post').click();
  await expect(button(composer, 'Post')).toBeEnabled();
  await expect(field(composer, 'Content')).toHaveValue('Nowhere to go');
  expect(site.posts).toEqual([]);

  // The reads behind counts and hints fail too, and only the console hears of those.
  await pinion.close();
  pinion.errors = pinion.errors.filter(({ message }) => !message.startsWith('problem_storage'));
});

test('every field of a draft survives a browser restart @extended', async ({ pinion, site }) => {
  await pinion.connect(site);
  const drafts = await pinion.openOptions('drafts');
  const composer = await pinion.openPopout();
  await composer.getByRole('radio', { name: 'Article' }).check();
  await field(composer, 'Content').fill('Line one\n\nLine two');
  await field(composer, 'Tags').pressSequentially('birds,unfinish');
  await field(composer, 'Title').fill('On feathers');
  await expect(row(drafts, 'On feathers')).toBeVisible();

  await pinion.restart();
  const reopened = await pinion.openPopout();
  await expect(reopened.getByRole('radio', { name: 'Article' })).toBeChecked();
  await expect(field(reopened, 'Title')).toHaveValue('On feathers');
  await expect(field(reopened, 'Content')).toHaveValue('Line one\n\nLine two');
  await button(reopened, 'Post').click();
  await expect.poll(() => site.posts[0]?.properties.category).toEqual(['birds', 'unfinish']);
});

test('two composers follow each other, and writing in both at once loses neither', async ({
  pinion,
  site,
}) => {
  await pinion.connect(site);
  const drafts = await pinion.openOptions('drafts');
  const first = await pinion.openPopout();
  await field(first, 'Content').fill('Begun');
  await expect(row(drafts, 'Begun')).toBeVisible();
  const second = await pinion.openPopout();
  await expect(field(second, 'Content')).toHaveValue('Begun');
  await field(second, 'Content').fill('Begun and continued');
  await expect(field(first, 'Content')).toHaveValue('Begun and continued');

  const release = await stallStorage(drafts);
  await field(first, 'Content').fill('One ending');
  await field(second, 'Content').fill('Another ending');
  await release();

  await expect(row(drafts, 'One ending')).toBeVisible();
  await expect(row(drafts, 'Another ending')).toBeVisible();
  await expect(second.getByRole('status').filter({ hasText: 'separate draft' })).toBeVisible();
  await expect(field(first, 'Content')).toHaveValue('One ending');
  await expect(field(second, 'Content')).toHaveValue('Another ending');
});

test('drafts are listed live and searched, and a deleted one can be restored @extended', async ({
  pinion,
  site,
}) => {
  await pinion.connect(site);
  const drafts = await pinion.openOptions('drafts');
  const composer = await pinion.openPopout();
  await writeDrafts(composer, 'About swifts', 'About herons');
  await expect(row(drafts, 'About')).toHaveCount(2);

  await field(drafts, 'Search').fill('SWIFT');
  await expect(row(drafts, 'About')).toHaveText([/About swifts/]);
  await field(drafts, 'Search').clear();
  await button(row(drafts, 'swifts'), /^Delete/).click();
  await expect(row(drafts, 'swifts')).toBeHidden();
  await drafts.getByText('Recently removed (1)').click();
  await expectAccessible(drafts);
  await screenshot(drafts, 'drafts');
  await button(row(drafts, 'swifts'), /^Restore/).click();
  await expect(drafts.getByText('Recently removed')).toBeHidden();

  await button(composer, 'Drafts').click();
  await expect(row(composer, 'About')).toHaveCount(2);
  await expectAccessible(composer);
  await button(row(composer, 'swifts'), /^Edit/).click();
  await button(composer, 'Post').click();
  await expect.poll(() => site.posts.map(contentOf)).toEqual(['About swifts']);
  await expect(row(drafts, 'About')).toHaveText([/About herons/]);
});

test('an untouched draft moves to Recently removed after a week @extended', async ({ pinion, site }) => {
  await pinion.connect(site);
  const drafts = await pinion.openOptions('drafts');
  await writeDrafts(await pinion.openPopout(), 'Aged 6 days', 'Aged 8 days');
  await expect(row(drafts, 'Aged')).toHaveCount(2);

  // The week passes: each draft gets the age that it names, and the daily alarm falls due.
  const stored = await readRecords(drafts, 'draft');
  for (const draft of Object.values(stored)) draft.updatedAt -= draft.post.content.split(' ')[1] * 86_400_000;
  await writeRecords(drafts, stored);
  await ringAlarm(drafts, 'tidy');

  await expect(row(drafts, 'Aged')).toHaveText([/Aged 6 days/]);
  await drafts.getByText('Recently removed (1)').click();
  await expect(button(row(drafts, 'Aged 8 days'), /^Restore/)).toBeVisible();
});
