import { expect, test } from 'vitest';
import { type AccountSettings, defaultAccountSettings } from '@/lib/records/account';
import { type Draft, newDraft } from '@/lib/records/draft';
import { finalPost } from '@/lib/foreground/composer/finalize';
import { blankPost, type Post } from '@/lib/post/post';

const id = 'https://example.com/';
const syndicateTo = [
  { uid: 'a', name: 'A', checked: true },
  { uid: 'b', name: 'B' },
];
const conventions = { ai: { 'ai-text-level': '1', 'ai-tools': 'A spelling checker' } };

function final(post: Partial<Post>, settings: Partial<AccountSettings> = {}, draft: Partial<Draft> = {}) {
  const account = { id, micropub: id, connectedAt: 1, settings: { ...defaultAccountSettings, ...settings } };
  return finalPost(
    newDraft(id, blankPost(post), draft),
    { ...account, status: 'connected' },
    { syndicateTo },
  );
}

test('a tag that was typed but not confirmed is sent, and the URL is completed', () =>
  expect(final({ tags: ['a'], url: 'other.example' }, {}, { pendingTag: '#b, A' })).toMatchObject({
    tags: ['a', 'b'],
    url: 'https://other.example/',
  }));

test.each([
  [undefined, undefined, ['a']],
  [undefined, ['b', 'no-longer-offered'], ['b']],
  [undefined, [], []],
  [['a'], ['b'], ['a']],
  [[], ['b'], []],
])('with %j chosen and %j as the default, it is syndicated to %j', (chosen, defaults, expected) =>
  expect(final({ syndicateTo: chosen }, { syndicateTo: defaults }).syndicateTo).toEqual(expected),
);

test("a convention's defaults give way to the post, also where it clears one", () => {
  expect(final({}).extra).toEqual({});
  expect(final({ extra: { 'ai-tools': '' } }, { conventions }).extra).toEqual({
    'ai-text-level': '1',
    'ai-tools': '',
  });
});

test('an edit that changed nothing differs in nothing', () => {
  const original = blankPost({ type: 'like', url: 'other.example' });
  const editing = { url: `${id}1`, original, source: { type: ['h-entry'], properties: {} } };
  expect(final(original, { conventions }, { editing })).toEqual(original);
});
