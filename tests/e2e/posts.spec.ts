import {
  button,
  chooseType,
  contentOf,
  expect,
  expectAccessible,
  field,
  row,
  screenshot,
  status,
  test,
} from './harness';
import { addTags, deleteFromList, editFromList, send, updatesAt } from './posts-steps';

const markdown = 'Low water is at __noon__.\n\n* boots\n* a [chart](https://example.com/chart)';

for (const server of ['demoBlog', 'indiekit'] as const) {
  test(`creates, lists, edits, deletes and undeletes on ${server}${server === 'indiekit' ? '' : ' @extended'}`, async ({
    pinion,
    sites,
  }) => {
    const site = await sites[server]();
    await pinion.connect(site);
    const composer = await pinion.openPopout();

    await test.step('a typo is fixed from the success message', async () => {
      await field(composer, 'Content').fill('Helo, harbour');
      await send(composer, 'Post');
      await button(composer, 'Edit').click();
      await expect(field(composer, 'Content')).toHaveValue('Helo, harbour');
      await field(composer, 'Content').fill('Hello, harbour');
      await send(composer, 'Update');
      await expect(status(composer, 'Updated')).not.toContainText('Your site accepted');
      expect(site.posts.map(contentOf)).toEqual(['Hello, harbour']);
      expect(updatesAt(site)).toEqual([{ replace: { content: ['Hello, harbour'] } }]);
    });

    await chooseType(composer, 'Article');
    await field(composer, 'Title').fill('Tide tables');
    await field(composer, 'Content').fill(markdown);
    await addTags(composer, 'sea', 'typo');
    await send(composer, 'Post');
    const { published } = site.posts[1]!.properties;

    const [list] = await Promise.all([
      pinion.context.waitForEvent('page'),
      composer.getByRole('link', { name: 'Your posts' }).click(),
    ]);
    await composer.close();
    await expect(list.locator('.post-title')).toHaveText(['Tide tables', 'Hello, harbour']);
    await expect(list.getByText('Your site does not list its posts')).toHaveCount(
      server === 'demoBlog' ? 1 : 0,
    );

    await test.step('several parts are changed from the list', async () => {
      const editor = await editFromList(pinion, list, 'Tide tables');
      await expect(editor.getByRole('radio', { name: 'Article' })).toBeChecked();
      await expect(field(editor, 'Content')).toHaveValue(markdown);
      await field(editor, 'Content').fill(markdown.replace('noon', 'dusk'));
      await button(editor, 'Remove tag typo').click();
      await addTags(editor, 'moon');
      await button(editor, 'More options').click();
      await field(editor, 'Syndication links').fill('https://social.example/1');
      await expect(editor.getByText('Changes: content, tags, syndication URLs.')).toBeVisible();
      await send(editor, 'Update');
      await expect(status(editor, 'Updated')).not.toContainText('Your site accepted');
      await editor.close();
      expect(contentOf(site.posts[1]!)).toBe(markdown.replace('noon', 'dusk'));
      expect(site.posts[1]!.properties).toMatchObject({
        name: ['Tide tables'],
        category: ['sea', 'moon'],
        syndication: ['https://social.example/1'],
        published,
      });
      await expect(row(list, 'Tide tables')).toContainText('#sea #moon');
    });

    await test.step('a deletion is confirmed first, and can be undone at once or later', async () => {
      await button(list, 'Delete Hello, harbour').click();
      await expect(button(list, 'Cancel')).toBeFocused();
      await button(list, 'Cancel').click();
      await deleteFromList(list, 'Tide tables');
      await expect(status(list, 'Deleted: “Tide tables”')).toBeVisible();
      await expect(button(list, 'Undo')).toBeFocused();
      await expect(row(list, 'Tide tables')).toHaveCount(0);
      expect(site.posts.map(contentOf)).toEqual(['Hello, harbour']);
      await button(list, 'Undo').click();
      await expect(status(list, 'Restored')).toBeVisible();
      expect(site.posts).toHaveLength(2);

      await deleteFromList(list, 'Hello, harbour');
      await expect(status(list, 'Deleted: “Hello, harbour”')).toBeVisible();
      await list.reload();
      await field(list, 'Status').selectOption('deleted');
      await button(list, 'Undelete Hello, harbour').click();
      await expect(status(list, 'Restored')).toBeVisible();
      expect(site.posts.map(contentOf)).toEqual(['Hello, harbour', markdown.replace('noon', 'dusk')]);
    });
  });
}

test('pages, searches and filters the site’s list, and knows what was answered @extended', async ({
  pinion,
  site,
}) => {
  const daysAgo = (days: number) => [new Date(Date.now() - days * 86_400_000).toISOString()];
  site.addPost({ content: ['The oldest café'], published: daysAgo(900) });
  for (let day = 130; day > 10; day--)
    site.addPost({ content: [`Log, day ${day}`], published: daysAgo(day) });
  const [chart, essay] = [`${site.origin}/chart`, `${site.origin}/essay`];
  const bookmark = site.addPost({ 'bookmark-of': [chart], name: ['A chart'], published: daysAgo(5) });
  site.addPost({ content: ['Only for me'], visibility: ['private'], published: daysAgo(4) });
  const draft = site.addPost({
    name: ['Knots'],
    content: ['Half written'],
    category: ['rope', 'howto'],
    'post-status': ['draft'],
    published: daysAgo(2),
  });
  site.addPost({ content: ['<img src=x onerror=alert(1)> stays text'], published: daysAgo(1) });
  site.addPost({ content: ['Happy new tide'], published: daysAgo(-3) });
  await pinion.connect(site);

  const list = await pinion.openOptions('posts');
  const titles = list.locator('.post-title');
  await expect(list.getByText('100 posts')).toBeVisible();
  await expect(titles.nth(1)).toHaveText('<img src=x onerror=alert(1)> stays text');
  await expect(list.getByRole('link', { name: 'A chart' })).toHaveAttribute('href', bookmark.url);
  await screenshot(list, 'posts-list');

  await field(list, 'Search').fill('CAFE');
  await expect(titles).toHaveCount(0);
  await button(list, 'Search older posts too').click();
  await expect(titles).toHaveText(['The oldest café']);
  await field(list, 'Search').fill('');
  await expect(list.getByText('126 posts')).toBeVisible();
  await field(list, 'Type').selectOption('bookmark');
  await expect(titles).toHaveText(['A chart']);
  await field(list, 'Type').selectOption('');
  await field(list, 'Status').selectOption('scheduled');
  await expect(titles).toHaveText(['Happy new tide']);
  await field(list, 'Status').selectOption('draft');
  await list.getByText('Find a post by its address').click();
  await list.getByText('See what your site answers').click();
  await button(list, 'Ask').click();
  await expect(list.getByRole('region', { name: 'Your site’s answer' })).toContainText('media-endpoint');
  await expectAccessible(list);
  await screenshot(list, 'posts-tools', { fullPage: true });

  await button(list, 'Publish Knots').click();
  await expect(status(list, 'Updated: “Knots”')).toBeVisible();
  expect(updatesAt(site)).toEqual([{ replace: { 'post-status': ['published'] } }]);
  expect(draft.properties['post-status']).toEqual(['published']);
  await expect(titles).toHaveCount(0);

  await field(list, 'Status').selectOption('');
  await field(list, 'Search').fill('chart');
  await button(list, 'Copy link').click();
  const composer = await pinion.openPopout();
  await field(composer, 'Content').press('ControlOrMeta+v');
  await expect(field(composer, 'Content')).toHaveValue(bookmark.url);

  // The bookmark is another client's, known from the list. The like is Pinion's own.
  await chooseType(composer, 'Like');
  await field(composer, 'URL').fill(essay);
  await send(composer, 'Post');
  await chooseType(composer, 'Bookmark');
  await field(composer, 'URL').fill(`${essay}#part-2`);
  await expect(composer.getByRole('link', { name: /^You liked this on/ })).toBeVisible();
  await field(composer, 'URL').fill(chart);
  const already = composer.getByRole('link', { name: /^You (liked|bookmarked)/ });
  await expect(already).toHaveText(/^You bookmarked this on/);
  await expect(already).toHaveAttribute('href', bookmark.url);
  await expectAccessible(composer);
  await screenshot(composer, 'posts-already');

  await list.bringToFront();
  await button(list, 'Delete A chart').click();
  await expectAccessible(list);
  await screenshot(list, 'posts-confirm');
  await button(list.getByRole('dialog'), 'Delete').click();
  await expect(status(list, 'Deleted')).toBeVisible();
  await field(list, 'Search').fill('');
  await screenshot(list, 'posts-deleted');
  await expect(already).toHaveCount(0);
});
