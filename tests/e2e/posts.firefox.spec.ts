import { click, contentOf, expect, fill, test, textOf, valueOf } from './harness/firefox';

test('edits a post from the list, deletes it and undoes that', async ({ pinion, blog }) => {
  await pinion.connect(blog);
  const composer = await pinion.openPopout();
  await fill(composer, 'Content', 'Helo');
  await click(composer, 'Post');
  await expect.poll(() => textOf(composer, '[role=status]')).toContain('Published');
  await composer.close();

  const list = await pinion.openOptions('posts');
  await click(list, 'Edit Helo');
  const editor = await pinion.findPage('draft=');
  await expect.poll(() => valueOf(editor, 'Content')).toBe('Helo');
  await fill(editor, 'Content', 'Hello');
  await click(editor, 'Update');
  await expect.poll(() => textOf(editor, '[role=status]')).toContain('Updated');
  expect(blog.posts.map(contentOf)).toEqual(['Hello']);

  await click(list, 'Delete Hello');
  await list.locator('dialog .danger').click();
  await expect.poll(() => textOf(list, '[role=status]')).toContain('Deleted');
  expect(blog.posts).toEqual([]);
  await click(list, 'Undo');
  await expect.poll(() => textOf(list, '[role=status]')).toContain('Restored');
  expect(blog.posts.map(contentOf)).toEqual(['Hello']);
});
