import { article, bluesky, feed, mastodon, richPassage, richQuote, selectContents } from './capture-pages';
import { click, contentOf, expect, type FirefoxPinion, test, textOf } from './harness/firefox';

test.use({ headed: true });

async function closePopup(pinion: FirefoxPinion) {
  const popup = await pinion.popup();
  await popup.evaluate((view) => view.close());
  await expect.poll(() => popup.isOpen()).toBe(false);
}

test('captures selections, links and pages from the menu and the shortcut', async ({ pinion, site }) => {
  const settings = await pinion.connect(site);
  await expect.poll(() => textOf(settings, '.shortcuts kbd')).toBe('Alt+Shift+P\nAlt+Shift+M');
  const page = await pinion.open(site.serve('/tides', article));
  await page.$eval('#rich', selectContents);
  await pinion.contextMenu(page, '#rich p', 'Quote this passage');
  const popup = await pinion.popup();
  await expect.poll(() => popup.value('Content')).toBe(richPassage(site.origin));
  await expect.poll(() => popup.focused()).toBe('Content');
  await popup.type('So true.');
  await popup.screenshot('capture-firefox');
  await popup.press('ctrl+Return');
  await expect.poll(() => site.posts.map(contentOf)).toEqual([`${richQuote(site.origin)}So true.`]);
  await popup.press('Escape');
  await expect.poll(() => popup.isOpen()).toBe(false);

  await page.evaluate(() => getSelection()!.removeAllRanges());
  await pinion.stopWorker();
  await pinion.contextMenu(page, '#link', 'Bookmark link');
  await expect.poll(async () => (await pinion.popup()).value('URL')).toBe(`${site.origin}/elsewhere?id=7`);
  expect(await popup.value('Title')).toBe('A page elsewhere');
  await closePopup(pinion);

  await page.$eval('#field', selectContents);
  await pinion.contextMenu(page, '#field', 'Reply with this passage');
  await expect
    .poll(async () => (await pinion.popup()).value('Content'))
    .toBe('> first \\*line\\*  \n> second line\n\n');
  await closePopup(pinion);

  await page.goto(site.serve('/plain', '<title>Plain page</title><p>Text</p>'));
  // A page that has just loaded takes the focus, also from a popup.
  await page.click('p');
  await expect.poll(() => page.evaluate(() => document.hasFocus())).toBe(true);
  await pinion.openPopup();
  await expect.poll(() => popup.focused()).toBe('Content');
  await popup.evaluate(({ document }) =>
    document.querySelector<HTMLElement>('input[value="bookmark"]')!.click(),
  );
  await expect.poll(() => popup.value('URL')).toBe(`${site.origin}/plain`);
  await expect.poll(() => popup.value('Title')).toBe('Plain page');
});

test('knows which entry of a feed or timeline was right-clicked @extended', async ({ pinion, site }) => {
  const settings = await pinion.connect(site);
  const page = await pinion.open(site.url);
  for (const [markup, selector, path] of [
    [feed, '#two', '/notes/two'],
    [mastodon, '#status-2 p', '/@pilot/2'],
    [bluesky, '#post-b', '/profile/pilot.example.com/post/b'],
  ]) {
    await page.goto(site.serve(`/feed-${path!.length}`, markup!));
    await pinion.contextMenu(page, selector!, 'Reply');
    await expect.poll(async () => (await pinion.popup()).value('URL')).toBe(site.origin + path);
    await closePopup(pinion);
  }

  await settings.evaluate(() => void (location.hash = 'preferences'));
  await click(settings, 'Send likes and reposts at once');
  await pinion.contextMenu(page, '#post-a', 'Like');
  await expect
    .poll(() => page.evaluate(() => document.querySelector('pinion-overlay')?.shadowRoot!.textContent))
    .toMatch(/^Liking .*Undo$/);
  await expect
    .poll(() => site.posts[0]?.properties['like-of'], { timeout: 20_000 })
    .toEqual([`${site.origin}/profile/pilot.example.com/post/a`]);
});
