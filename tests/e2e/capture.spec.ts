import { readFile } from 'node:fs/promises';
import {
  article,
  bluesky,
  event,
  feed,
  mastodon,
  richPassage,
  richQuote,
  selectContents,
} from './capture-pages';
import {
  button,
  chooseType,
  type ChromiumPinion,
  contentOf,
  expect,
  expectAccessible,
  field,
  type Page,
  screenshot,
  test,
} from './harness';

import { chooseFromMenu } from './harness/chromium-menu';

declare const chrome: any;

test.use({ headed: true });

// Places in Pinion's submenu.
const onPage = { bookmark: 0, reply: 1, like: 2, repost: 3 };
const onSelection = { quote: 0, reply: 1, bookmark: 2 };

const card = (composer: Page) => composer.getByRole('group', { name: 'What this post is about' });

async function close(pinion: ChromiumPinion, popup: Page) {
  await popup.evaluate(() => void setTimeout(() => window.close()));
  await expect.poll(() => pinion.isPopupOpen()).toBe(false);
}

test('quotes a passage with its form and a link that finds it', async ({ pinion, site }) => {
  await pinion.connect(site);
  const page = await pinion.open(site.serve('/tides', article) + '?utm_source=list');
  await page.locator('#rich').evaluate(selectContents);
  await pinion.contextMenu(page.locator('#rich'), onSelection.quote);
  const popup = await pinion.popup();
  await expect(field(popup, 'Content')).toHaveValue(richPassage(site.origin));
  await expect(field(popup, 'Content')).toBeFocused();
  await expect(card(popup)).toContainText(/Tides \[and \*moons\*\]Harbour Keeper · .*2026$/);
  await pinion.desktop.type('So true.');
  await expect(field(popup, 'Content')).toHaveValue(`${richPassage(site.origin)}So true.`);
  await expectAccessible(popup);
  await screenshot(popup, 'capture-quote');
  await pinion.desktop.press('ctrl+Return');
  await expect.poll(() => site.posts.map(contentOf)).toEqual([`${richQuote(site.origin)}So true.`]);
  expect(site.posts[0]!.properties['in-reply-to']).toEqual([`${site.origin}/2026/tides`]);

  site.serve('/2026/tides', article.replace('<article', '<div style="height:5000px"></div><article'));
  const cited = await pinion.open(/\((\S+#:~:\S+)\)/.exec(contentOf(site.posts[0]!))![1]!);
  await expect(cited.locator('#rich')).toBeInViewport();
});

test('takes selections from text fields and frames, also after the worker stopped @extended', async ({
  pinion,
  site,
  sites,
}) => {
  await pinion.connect(site);
  const other = await sites.scriptable({ host: '127.0.0.2' });
  const foreign = other.serve('/widget', '<p>Words from *elsewhere*</p>');
  const page = await pinion.open(
    site.serve('/tides', `${article}<iframe id="foreign" src="${foreign}"></iframe>`),
  );
  await pinion.stopWorker();
  await page.locator('#field').evaluate(selectContents);
  await pinion.contextMenu(page.locator('#field'), onSelection.bookmark);
  let popup = await pinion.popup();
  await expect(field(popup, 'Content')).toHaveValue('> first \\*line\\*  \n> second line\n\n');
  await expect(field(popup, 'Title')).toHaveValue('Tides [and *moons*]');

  for (const [selector, quote] of [
    ['[srcdoc]', 'Words in a **frame**'],
    ['#foreign', 'Words from \\*elsewhere\\*'],
  ]) {
    await close(pinion, popup);
    const words = page.frameLocator(selector!).locator('p');
    await words.click({ clickCount: 3 });
    const { x, y } = (await words.boundingBox())!;
    const top = await page.evaluate(() => screenY + outerHeight - innerHeight);
    await pinion.desktop.opening('the menu', () => pinion.desktop.click(x + 20, top + y + 8, 'right'));
    await chooseFromMenu(pinion.desktop, 1, onSelection.reply);
    popup = await pinion.popup();
    await expect(field(popup, 'Content')).toHaveValue(`> ${quote}\n\n`);
    await expect(field(popup, 'URL')).toHaveValue(`${site.origin}/2026/tides`);
  }
});

test('bookmarks a link, and fetches it only when asked @extended', async ({ pinion, site, sites }) => {
  await pinion.connect(site);
  const other = await sites.scriptable({ host: '127.0.0.2' });
  const url = other.serve('/regatta', event);
  const page = await pinion.open(site.serve('/links', `<a href="${url}?utm_source=x">See this</a>`));
  await pinion.contextMenu(page.locator('a'), onPage.bookmark);
  let popup = await pinion.popup();
  await expect(field(popup, 'URL')).toHaveValue(url);
  await expect(field(popup, 'Title')).toHaveValue('See this');
  await chooseType(popup, 'Note');
  await expect(field(popup, 'URL')).toBeHidden();
  await chooseType(popup, 'Reply');
  await expect(field(popup, 'URL')).toHaveValue(url);
  expect(other.requests).toEqual([]);

  await pinion.acceptPermissionPrompt(() =>
    button(popup, 'Load preview')
      .click()
      .catch(() => {}),
  );
  popup = await pinion.popup();
  await expect(card(popup)).toContainText('Spring regatta');
  expect(await popup.evaluate(() => chrome.permissions.contains({ origins: ['http://127.0.0.2/*'] }))).toBe(
    false,
  );
  await expectAccessible(popup);
  await screenshot(popup, 'capture-event');
  await button(popup, 'RSVP to this event').click();
  await button(popup, 'Post').click();
  await expect.poll(() => site.posts[0]?.properties).toMatchObject({ rsvp: ['yes'], 'in-reply-to': [url] });
});

test('asks which entry of a feed is meant @extended', async ({ pinion, site }) => {
  await pinion.connect(site);
  const page = await pinion.open(site.serve('/notes', feed));
  await pinion.contextMenu(page.locator('#two'), onPage.reply);
  await expect(page.getByRole('status')).toContainText('Entry two');
  await pinion.desktop.screenshot('test-results/screenshots/capture-picker.png');
  await pinion.desktop.press('Down', 'Return');
  let popup = await pinion.popup();
  await expect(field(popup, 'URL')).toHaveValue(`${site.origin}/notes/three`);
  await expect(card(popup)).toContainText('Harbour Keeper');

  await field(popup, 'Content').fill('My words');
  await button(popup, 'Pick a post on the page').click();
  await expect(page.getByRole('status')).toBeVisible();
  await page.getByText('Entry one', { exact: true }).click();
  popup = await pinion.popup();
  await expect(field(popup, 'URL')).toHaveValue(`${site.origin}/notes/one`);
  await expect(field(popup, 'Content')).toHaveValue('My words');
  expect(page.url()).toBe(`${site.origin}/notes`);
  await close(pinion, popup);

  await pinion.contextMenu(page.locator('#two'), onPage.like);
  await expect(page.getByRole('status')).toBeVisible();
  await pinion.desktop.press('Escape');
  await expect(page.locator('pinion-overlay')).toHaveCount(0);
  expect(await pinion.isPopupOpen()).toBe(false);
});

test('sends likes and reposts from timelines at once, unless undone @extended', async ({ pinion, site }) => {
  await pinion.connect(site);
  const settings = await pinion.openOptions('preferences');
  await settings.getByLabel('Send likes and reposts at once').check();
  await settings.getByLabel('Send the title, author and excerpt').check();
  const page = await pinion.open(site.serve('/following', bluesky));
  await pinion.contextMenu(page.locator('#post-b'), onPage.repost);
  await expect(page.getByRole('status')).toContainText('Clear skies');
  await pinion.desktop.press('Return');
  await expect(page.getByRole('status')).toContainText(/^Reposting .*\/post\/b$/);
  await button(page, 'Undo').click();
  await expect(page.getByRole('status')).toHaveText('Undone. Nothing was sent.');

  await page.goto(site.serve('/home', mastodon));
  await pinion.contextMenu(page.locator('#status-2 p').first(), onPage.like);
  await expect(page.getByRole('status')).toContainText('Clear skies');
  await pinion.desktop.press('Return');
  // The repost was due first, so it would be here by now.
  await expect
    .poll(() => site.posts, { timeout: 20_000 })
    .toMatchObject([
      { properties: { 'like-of': [{ type: ['h-cite'], properties: { url: [`${site.origin}/@pilot/2`] } }] } },
    ]);
});

test('the popup fills in the page for each type and leaves the user’s words alone', async ({
  pinion,
  site,
}) => {
  await pinion.connect(site);
  const page = await pinion.open(site.serve('/tides', article));
  await page.locator('#plain').evaluate(selectContents);
  const popup = await pinion.openPopup({ shortcut: 'alt+shift+m' });
  await chooseType(popup, 'Bookmark');
  await expect(field(popup, 'URL')).toHaveValue(`${site.origin}/2026/tides`);
  await expect(field(popup, 'Title')).toHaveValue('Tides [and *moons*]');
  await expect(field(popup, 'Content')).toHaveValue('> The water rises twice a day.\n\n');
  await screenshot(popup, 'capture-bookmark');
  await field(popup, 'Tags').focus();
  await expect(popup.getByRole('option')).toHaveText(['sea', 'moon']);
  await chooseType(popup, 'Note');
  await expect(field(popup, 'Content')).toHaveValue('');

  await field(popup, 'Content').fill('My words');
  await chooseType(popup, 'Reply');
  await expect(card(popup)).toBeVisible();
  await expect(field(popup, 'Content')).toHaveValue('My words');
  await button(popup, 'Add the selected passage').click();
  await expect(field(popup, 'Content')).toHaveValue('> The water rises twice a day.\n\nMy words');
  await field(popup, 'URL').fill('https://example.com/mine');
  await expect(card(popup)).toBeHidden();
  await chooseType(popup, 'Like');
  await button(popup, 'Post').click();
  await expect.poll(() => site.posts[0]?.properties['like-of']).toEqual(['https://example.com/mine']);
});

test('typing goes on while a page is too busy to be read @extended', async ({ pinion, site }) => {
  await pinion.connect(site);
  const page = await pinion.open(site.serve('/tides', article));
  await page.locator('#plain').evaluate(selectContents);
  const popup = await pinion.openPopup({ shortcut: 'alt+shift+m' });
  const held = site.fault({ on: 'GET /slow', hang: true });
  const blocking = page.evaluate(() => {
    const request = new XMLHttpRequest();
    request.open('GET', '/slow', false);
    request.send();
  });
  await held.reached;
  await chooseType(popup, 'Reply');
  await field(popup, 'Content').focus();
  await pinion.desktop.type('Half a ');
  await expect(field(popup, 'Content')).toHaveValue('Half a ');
  held.release();
  await blocking;
  await expect(card(popup)).toContainText('Harbour Keeper');
  await pinion.desktop.type('thought');
  await expect(field(popup, 'Content')).toHaveValue('Half a thought');
  await expect(field(popup, 'URL')).toHaveValue(`${site.origin}/2026/tides`);
});

test('posts an image, and quotes from a page that cannot be read @extended', async ({ pinion, site }) => {
  await pinion.connect(site);
  site.serve('/buoy.png', await readFile('public/icon/128.png'), 'image/png');
  const page = await pinion.open(site.serve('/tides', article));
  await pinion.contextMenu(page.locator('#image'));
  let popup = await pinion.popup();
  await expect(popup.getByRole('radio', { name: 'Photo' })).toBeChecked();
  await expect(popup.getByLabel('Alt text')).toHaveValue('A red buoy');
  await close(pinion, popup);

  await page.goto('chrome://version');
  const words = page.locator('#company');
  await words.evaluate(selectContents);
  await pinion.contextMenu(words, onSelection.quote);
  popup = await pinion.popup();
  await expect(field(popup, 'Content')).toHaveValue(`> ${(await words.innerText()).trim()}\n\n`);
  await expect(field(popup, 'URL')).toHaveValue('');
  await expect(popup.getByRole('alert').filter({ hasText: /./ })).toHaveCount(0);
});

test('shows the keys that are bound, and obeys new ones @extended', async ({ pinion, site }) => {
  const settings = await pinion.connect(site);
  await expect(settings.locator('.shortcuts kbd')).toHaveText(['Alt+Shift+M']);
  await expectAccessible(settings);
  await screenshot(settings, 'capture-shortcuts', { fullPage: true });
  const opening = pinion.context.waitForEvent('page');
  await button(settings, 'Change shortcuts').click();
  const shortcuts = await opening;
  for (const [command, keys] of [
    ['Activate the extension', 'alt+shift+p'],
    ['Bookmark this page', 'alt+shift+u'],
  ]) {
    await shortcuts.locator('.command-entry', { hasText: command }).locator('#edit').click();
    await pinion.desktop.press(keys!);
  }
  await shortcuts.close();
  await settings.reload();
  await expect(settings.locator('.shortcuts kbd')).toHaveText(['Alt+Shift+P', 'Alt+Shift+M', 'Alt+Shift+U']);

  await pinion.open(site.serve('/tides', article));
  const popup = await pinion.openPopup({ shortcut: 'alt+shift+u' });
  await expect(field(popup, 'Title')).toHaveValue('Tides [and *moons*]');
  await close(pinion, popup);
  await expect(field(await pinion.openPopup({ shortcut: 'alt+shift+p' }), 'Content')).toBeVisible();
});
