import { beforeEach, expect, test } from 'vitest';
import type { Post } from '@/lib/post/post';
import { published } from '@/lib/records/published';
import { startLikeIndiekit } from '@/tests/servers/like-indiekit';
import { closeAfterTest } from '@/tests/unit/accounts/background';
import { page, pinionOn } from './pinion';

let site: Awaited<ReturnType<typeof startLikeIndiekit>>;
let pinion: Awaited<ReturnType<typeof pinionOn>>;
beforeEach(async () => {
  site = closeAfterTest(await startLikeIndiekit());
  pinion = await pinionOn(site);
});

const date = '2020-05-06T10:00:00+00:00';

test.each<[Partial<Post>, Partial<Post>]>([
  [{ title: 'What I read this week, part 1' }, { title: 'What I read this week, part 2' }],
  [{ title: 'Weeknotes' }, { title: 'Weeknotes!' }],
  [{ title: '朝の散歩' }, { title: '夜の散歩' }],
  [{ published: date }, { published: date }],
  [{ slug: 'same' }, { slug: 'Same' }],
])('%j and %j get an address each', async (first, second) => {
  const posts = [
    await pinion.post({ content: 'First', ...first }),
    await pinion.post({ content: 'Second', ...second }),
  ];
  expect(posts.map(({ url }) => site.file(url))).toEqual(['First', 'Second']);
  expect(posts[1]!.warning).toBeUndefined();
});

test('a rival beyond the end of the list is not overwritten', async () => {
  const first = await pinion.post({ title: 'Early', content: 'First' });
  for (let n = 0; n < 20; n++) await pinion.post({ content: `Note ${n}` });
  await published.delete(first.id);
  expect((await pinion.post({ title: 'Early', content: 'Second' })).url).not.toBe(first.url);
});

test('a title with no rival keeps the address that the site would choose', async () => {
  expect((await pinion.post({ title: 'One two three four five six', content: 'Text' })).url).toMatch(
    /\/one-two-three-four-five$/,
  );
});

test('an edit changes the word and nothing else', async () => {
  const content = 'It\'s "quoted" -- see C:\\Users.\n\n| Fruit | Count |\n|---|---|\n| Apple | 3 |';
  const { url } = await pinion.post({ content });
  await published.delete((await published.all())[0]!.id);
  await pinion.edit(url, (post) => ({ content: post.content.replace('Apple', 'Pear') }));
  expect(site.file(url)).toBe(content.replace('Apple', 'Pear'));
});

test('a new title does not move a post onto another', async () => {
  const [one, two] = [
    await pinion.post({ title: 'Herons', content: 'One' }),
    await pinion.post({ title: 'Cranes', content: 'Two' }),
  ];
  expect(await pinion.edit(two.url, { title: 'Herons' })).toMatchObject({ url: two.url });
  expect([site.file(one.url), site.file(two.url)]).toEqual(['One', 'Two']);
});

test('a deleted post is not deleted again, which would destroy it', async () => {
  const { url } = await pinion.post({ content: 'Still here' });
  await pinion.delete(url);
  expect(await pinion.delete(url)).toMatchObject({ action: 'delete' });
  await pinion.undelete(url);
  expect(await page(url)).toContain('Still here');
});

test('a draft goes out unasked, and a private post does not', async () => {
  expect(await pinion.post({ content: 'Draft', status: 'draft' })).toMatchObject({ standing: 'draft' });
  expect(await pinion.post({ content: 'Secret', visibility: 'private' })).toMatchObject({
    problem: { key: 'ask_private' },
  });
});
