import {
  button,
  contentOf,
  expect,
  expectAccessible,
  field,
  postNote,
  screenshot,
  status,
  test,
} from './harness';
import { editingTab, send } from './posts-steps';

test.use({ headed: true });

/** In Pinion's submenu it follows Bookmark, Reply, Like and Repost. */
const editItem = 4;

test('edits the post in front from the menu and from the popup @extended', async ({ pinion, blog }) => {
  await pinion.connect(blog);
  const composer = await postNote(pinion, 'First try');
  await expect(status(composer, 'Published')).toBeVisible();
  await composer.close();

  const page = await pinion.open(`${blog.posts[0]!.url}?utm_source=feed#top`);
  const editor = await editingTab(pinion, () => pinion.contextMenu(page.locator('.e-content'), editItem));
  await expect(field(editor, 'Content')).toHaveValue('First try');
  await field(editor, 'Content').fill('Second try');
  await send(editor, 'Update');
  await editor.close();

  await page.bringToFront();
  const popup = await pinion.openPopup();
  await button(popup, 'Edit this post').waitFor();
  await expectAccessible(popup);
  await screenshot(popup, 'posts-own-page');
  await button(popup, 'Edit this post').click();
  await expect(field(popup, 'Content')).toHaveValue('Second try');
  await field(popup, 'Content').fill('Third try');
  await screenshot(popup, 'posts-popup-editing');
  await send(popup, 'Update');
  expect(blog.posts.map(contentOf)).toEqual(['Third try']);
});
