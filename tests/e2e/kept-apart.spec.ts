import { download } from './data-steps';
import {
  button,
  chooseType,
  type ChromiumPinion,
  content,
  expect,
  expectAccessible,
  field,
  type Page,
  readRecords,
  screenshot,
  test,
  until,
  writeRecords,
} from './harness';
import { send } from './posts-steps';

declare const chrome: any;

const stored = async (page: Page) => JSON.stringify(await readRecords(page));

test("a removed account's draft asks before it moves, and newer storage is left alone @extended", async ({
  pinion,
  sites,
}) => {
  const config = {
    destination: [{ uid: 'side', name: 'Side blog' }],
    'syndicate-to': [{ uid: 'a', name: 'A network' }],
  };
  const [first, second] = [await sites.scriptable({ config }), await sites.scriptable({ host: '127.0.0.2' })];
  const settings = await pinion.connect(first);
  await pinion.connect(second);
  const page = await pinion.openPopout();
  await content(page).fill('For the first site');
  await field(page, 'A network').check();
  await button(page, 'More options').click();
  await field(page, 'Destination').selectOption('side');
  await field(page, 'Visibility').selectOption('private');

  await settings.bringToFront();
  await button(settings, /^Remove/)
    .first()
    .click();
  await button(settings, 'Remove account').click();
  await expect(page.getByRole('alert')).toContainText('no longer connected');
  await page.bringToFront();
  await page.reload();
  await button(page, 'Post').click();
  await expect(page.getByRole('alert')).toBeFocused();
  await expectAccessible(page);
  await screenshot(page, 'account-removed');
  await button(page, /^Move to 127\.0\.0\.2/).click();
  await button(page, 'Post').click();
  await button(page, 'Send anyway').click();
  await expect.poll(() => readRecords(settings, 'published')).not.toEqual({});
  expect(second.received('POST /micropub').map(({ json }) => json.properties)).toEqual([
    { content: ['For the first site'], visibility: ['private'] },
  ]);

  await page.close();
  const [published] = Object.values(await readRecords(settings, 'published'));
  const job = { action: 'create', post: published.post };
  const entry = {
    id: 'due',
    accountId: second.url,
    job,
    state: { kind: 'waiting', at: 0 },
    createdAt: 1,
    failures: 0,
    uploads: {},
  };
  await pinion.stopWorker();
  await writeRecords(settings, { 'meta:format': 99, 'outbox:due': entry });
  const before = await stored(settings);
  await pinion.restart();
  await expect.poll(() => pinion.badge()).toBe('!');
  for (const shown of [await pinion.openOptions('outbox'), await pinion.openPopout()]) {
    await expect(shown.getByRole('alert')).toContainText('A newer version of Pinion');
    await expectAccessible(shown);
    await screenshot(shown, `newer-storage-${new URL(shown.url()).pathname.slice(1, -5)}`);
    expect(await stored(shown)).toBe(before);
  }
  expect(second.posts).toHaveLength(1);
});

/** Allows private windows and gives "Bookmark this page" a key, as the extensions page does. */
async function allowPrivateWindows(pinion: ChromiumPinion) {
  const page = await pinion.open('chrome://extensions/strings.m.js');
  const reloaded = pinion.context.waitForEvent('serviceworker');
  await page.evaluate(async (extensionId) => {
    const api = chrome.developerPrivate;
    await api.updateProfileConfiguration({ inDeveloperMode: true });
    await api.updateExtensionCommand({ extensionId, commandName: 'bookmark', keybinding: 'Alt+Shift+U' });
    await api.updateExtensionConfiguration({ extensionId, incognitoAccess: true });
  }, pinion.id);
  // That reloads the extension, and a browser that quits meanwhile keeps it disabled.
  const worker = await reloaded;
  await expect.poll(() => worker.evaluate('serviceWorker.state')).toBe('activated');
  await pinion.restart();
}

async function closePopup(pinion: ChromiumPinion) {
  await pinion.desktop.press('Escape');
  await until('the popup to close', async () => !(await pinion.isPopupOpen()));
}

test.describe(() => {
  test.use({ headed: true });

  test('a page that a post is not about, or that is private, leaves nothing behind @extended', async ({
    pinion,
    site,
    sites,
  }) => {
    await allowPrivateWindows(pinion);
    const settings = await pinion.connect(site);
    const other = await sites.scriptable({ host: '127.0.0.2' });
    const login = `${other.serve('/login', '<title>The hidden door of the cave</title><h1>Sign in</h1>')}?key=opensesame`;
    const traces = /opensesame|hidden door|127\.0\.0\.2/;

    await test.step('an ordinary window', async () => {
      await pinion.open(login);
      let popup = await pinion.openPopup({ shortcut: 'alt+shift+m' });
      await content(popup).fill('A note');
      await chooseType(popup, 'Reply');
      await expect(field(popup, 'URL')).toHaveValue(login);
      await field(popup, 'URL').fill('https://elsewhere.example/');
      await expect.poll(() => stored(settings)).toContain('elsewhere.example');
      await closePopup(pinion);

      const composer = await pinion.openPopout();
      await button(composer, 'New draft').click();
      await content(composer).fill('Written later');
      await expect.poll(() => stored(settings)).toContain('Written later');
      await composer.close();
      await pinion.open(login);
      popup = await pinion.openPopup({ shortcut: 'alt+shift+m' });
      await expect(content(popup)).toHaveValue('A note');
      await closePopup(pinion);

      expect(await stored(settings)).not.toMatch(traces);
      const data = await pinion.openOptions('data');
      const backup = String((await download(button(data, /^Export backup/))).buffer);
      expect(backup).toContain('A note');
      expect(backup).not.toMatch(traces);
    });

    await test.step('a private window', async () => {
      const url = other.serve('/cave', '<title>The hidden door of the cave</title><h1>Inside</h1>');
      const [key, account] = Object.entries(await readRecords(settings, 'account'))[0]!;
      await writeRecords(settings, {
        [key]: { ...account, settings: { ...account.settings, keepCopies: true } },
      });
      await settings.evaluate(
        (address) =>
          chrome.windows.create({ url: address, incognito: true, left: 0, top: 0, width: 1280, height: 900 }),
        url,
      );
      await until('the private page', () =>
        settings.evaluate(
          async () =>
            (await chrome.tabs.query({ status: 'complete', lastFocusedWindow: true }))[0]?.incognito,
        ),
      );
      const before = Object.keys(await readRecords(settings, 'resume'));

      let popup = await pinion.openPopup({ shortcut: 'alt+shift+u' });
      await expect(field(popup, 'Title')).toHaveValue('The hidden door of the cave');
      await chooseType(popup, 'Reply');
      await expect(field(popup, 'URL')).toHaveValue(url);
      await closePopup(pinion);
      expect(await stored(settings)).not.toMatch(traces);

      popup = await pinion.openPopup({ shortcut: 'alt+shift+m' });
      await button(popup, 'New draft').click();
      await chooseType(popup, 'Reply');
      await expect(field(popup, 'URL')).toHaveValue(url);
      expect(await stored(settings)).not.toMatch(traces);
      await content(popup).fill('From a private window');
      await send(popup, 'Post');
      expect(site.posts.at(-1)!.properties['in-reply-to']).toEqual([url]);
      const holders = Object.entries(await readRecords(settings)).filter((record) =>
        traces.test(JSON.stringify(record)),
      );
      expect(holders.map(([id]) => id.split(':')[0])).toEqual(['published', 'response']);
      expect(Object.keys(await readRecords(settings, 'resume'))).toEqual(before);

      // The mark keeps a draft out of the next popup's first frame.
      await closePopup(pinion);
      popup = await pinion.openPopup({ shortcut: 'alt+shift+m' });
      await content(popup).fill('A private note');
      await expect
        .poll(async () => Object.values(await readRecords(settings, 'draft')))
        .toContainEqual(expect.objectContaining({ isPrivate: true }));
      expect(await settings.evaluate(() => chrome.action.getPopup({}))).toBe(pinion.url('popup.html'));
    });
  });
});
