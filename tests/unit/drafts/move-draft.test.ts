import { expect, test } from 'vitest';
import { movedTo } from '@/lib/foreground/composer/move-draft';
import { blankPost } from '@/lib/post/post';
import { newDraft } from '@/lib/records/draft';

const [first, second] = ['https://first.example/', 'https://second.example/'];
const writing = { title: 'Tides', content: 'Words', tags: ['sea'], visibility: 'private', status: 'draft' };
const choices = { destination: 'blog', channel: 'notes', syndicateTo: ['a'], foreign: { 'mp-x': ['y'] } };
const published = '2020-01-02T03:04:00+02:00';

test("a draft moves without the first site's choices", () =>
  expect(movedTo(second, newDraft(first, blankPost({ ...writing, ...choices, published })))).toEqual({
    accountId: second,
    post: blankPost({ ...writing, published }),
  }));

test('an edit becomes a new post, without the date and the copies of the old one', () => {
  const original = blankPost({
    ...writing,
    ...choices,
    published,
    syndication: ['https://social.example/1'],
  });
  const editing = { url: `${first}1`, original, source: { type: [], properties: {} } };
  const draft = newDraft(first, original, { editing });
  expect({ ...draft, ...movedTo(second, draft) }).toEqual({
    ...draft,
    accountId: second,
    post: blankPost(writing),
    editing: undefined,
  });
});
