import { click, expect, fill, test, textOf } from './harness/firefox';

test('a page is checked as a visitor, also behind a redirect @extended', async ({ pinion, site }) => {
  await pinion.connect(site);
  site.route('GET /posts/1', () =>
    Response.redirect(site.serve('/posts/1/', '<p>Some **bold** words</p>'), 301),
  );
  const composer = await pinion.openPopout();
  await fill(composer, 'Content', 'Some **bold** words');
  await click(composer, 'Post');
  await click(composer, /^Send HTML from now on/);
  await expect.poll(() => textOf(composer, '[role=status]')).toContain('Updated');
  expect(site.posts[0]!.properties.content).toEqual([{ html: '<p>Some <strong>bold</strong> words</p>' }]);
  expect(site.received('GET /posts/1/')[0]!.headers).not.toHaveProperty('authorization');
});
