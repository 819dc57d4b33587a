import { article, selectContents } from './capture-pages';
import { contentOf, expect, test } from './harness/firefox';

test.use({ headed: true });

test('quotes, pastes, mentions and counts in the popup @extended', async ({ pinion, sites }) => {
  const site = await sites.scriptable({
    config: {
      contact: [{ name: 'Harbour Pilot', nickname: 'pilot' }],
      'syndicate-to': [{ uid: 'bluesky', name: 'Bluesky', checked: true }],
    },
  });
  await pinion.connect(site);
  const page = await pinion.open(site.serve('/tides', article));
  await page.click('#plain');
  await page.$eval('#rich', selectContents);
  await pinion.desktop.press('ctrl+c');
  await page.$eval('#plain', selectContents);
  await pinion.contextMenu(page, '#plain', 'Quote this passage');
  const popup = await pinion.popup();
  const passage = '> The water rises twice a day.\n';
  const expectComment = (text: string) =>
    expect.poll(() => popup.value('Content')).toBe(`${passage}\n${text}`);
  await expectComment('');
  await expect.poll(() => popup.focused()).toBe('Content');

  await popup.type('@har');
  await expect.poll(() => popup.text('[role=option]')).toMatch(/^Harbour Keeper .*\nHarbour Pilot @pilot$/);
  await expect.poll(() => popup.text('.counter')).toContain('300 for Bluesky');
  await popup.screenshot('aids-firefox-mention');
  await popup.press('Down', 'Return');
  await expectComment('@pilot ');

  const rich = `@pilot It is *never* 2 \\* 3, says [the table](${site.origin}/tables).\n\n- ebb\n- \`flow()\``;
  // The first paste loads the converter, and the second finds it there.
  for (const _ of [1, 2]) {
    await popup.press('ctrl+v');
    await expectComment(rich);
    await popup.press('ctrl+z');
    await expectComment('@pilot ');
  }
  await popup.press('ctrl+shift+v');
  await expect.poll(() => popup.value('Content')).toContain('@pilot It is never 2 * 3');
  await popup.press('ctrl+z', 'ctrl+v');
  await expectComment(rich);
  await popup.screenshot('aids-firefox-paste');
  await popup.press('ctrl+Return');
  await expect.poll(() => site.posts).toHaveLength(1);
  expect(contentOf(site.posts[0]!).split(/>\n> — \[.*#:~:text=The%20water.*\n\n/)).toEqual([passage, rich]);
});
