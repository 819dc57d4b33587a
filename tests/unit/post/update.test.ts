import { describe, expect, test } from 'vitest';
import { fromMf2 } from '@/lib/post/from-mf2';
import type { Properties } from '@/lib/post/mf2';
import type { Post } from '@/lib/post/post';
import { type Basis, changesOf } from '@/lib/post/update-changes';
import { changedElsewhere, ignoredChanges } from '@/lib/post/update-check';
import { planUpdate } from '@/lib/post/update-plan';
import { adaptUpdate } from '@/lib/servers/adapt';
import { recognizeServer } from '@/lib/servers/table';

const url = 'https://example.com/posts/1';
const [a, b] = ['https://example.org/a', 'https://example.org/b'];
const entry = (properties: Properties) => ({ type: ['h-entry'], properties });

function edit(properties: Properties, fields: Partial<Post>, more: Partial<Basis> = {}) {
  const source = entry(properties);
  const basis = { url, source, original: fromMf2(source, { base: url }), ...more };
  const changes = changesOf(basis, { ...basis.original, ...fields });
  const habits = recognizeServer({ micropub: 'https://example.com/micropub', source }) ?? {};
  const requests = planUpdate(source, changes).map((operation) =>
    adaptUpdate(operation, source, url, habits),
  );
  return { basis, changes, requests };
}

describe('the requests', () => {
  test.each<[string, Properties, Partial<Post>, object[]]>([
    [
      'a fixed typo',
      { content: ['Helo'], mood: ['x'] },
      { content: 'Hello' },
      [{ replace: { content: ['Hello'] } }],
    ],
    ['punctuation alone', { content: ['Hi.'] }, { content: 'Hi!' }, [{ replace: { content: ['Hi!'] } }]],
    ['a new tag', { category: ['a'] }, { tags: ['a', 'b'] }, [{ add: { category: ['b'] } }]],
    [
      'one tag less',
      { category: ['a', 'b'] },
      { tags: ['a'] },
      [{ replace: {}, delete: { category: ['b'] } }],
    ],
    ['the last tag', { category: ['a'] }, { tags: [] }, [{ replace: {}, delete: ['category'] }]],
    ['tags in another order', { category: ['a', 'b'] }, { tags: ['b', 'a'] }, []],
    ['a cleared target', { 'in-reply-to': [a] }, { url: '' }, [{ replace: {}, delete: ['in-reply-to'] }]],
    [
      'the first of two targets',
      { 'in-reply-to': [a, b] },
      { url },
      [{ replace: { 'in-reply-to': [url, b] } }],
    ],
    [
      'a draft whose status is cleared',
      { 'post-status': ['draft'] },
      { status: '' },
      [{ replace: { 'post-status': ['published'] } }],
    ],
    [
      'a like with text that the composer hides',
      { 'like-of': [a], content: ['Good'] },
      { tags: ['x'] },
      [{ add: { category: ['x'] } }],
    ],
  ])('%s', (_name, properties, fields, requests) =>
    expect(edit(properties, fields).requests).toEqual(requests),
  );

  test('withheld content is never sent', () => {
    const { requests } = edit(
      { name: ['Old'] },
      { title: 'New', content: 'Typed' },
      { isContentWithheld: true },
    );
    expect(requests).toEqual([{ replace: { name: ['New'] } }]);
  });

  test('a post that came as HTML goes back as HTML, even without formatting', () => {
    const { requests } = edit({ content: ['One'] }, { content: 'One\n\nTwo' }, { contentFormat: 'rendered' });
    expect(requests).toEqual([{ replace: { content: [{ html: '<p>One</p>\n<p>Two</p>' }] } }]);
  });

  test('a post cannot become an event', () => {
    expect(() => edit({ content: ['Hi'] }, { type: 'event' })).toThrow('posts_event_is_fixed');
  });

  test('Indiekit gets its own photos back, `url` for new ones, and its channel every time', () => {
    const kept = { url: '/media/1.jpg', alt: 'One', width: 9 };
    const properties = { 'post-type': ['photo'], channel: ['pages'], photo: [kept] };
    const attachments = [
      ...edit(properties, {}).basis.original.attachments,
      { id: 'n', kind: 'photo' as const, url: a, alt: 'Two' },
    ];
    expect(edit(properties, { attachments, tags: ['x'] }).requests).toEqual([
      { add: { category: ['x'] }, replace: { 'mp-channel': ['pages'] } },
      { replace: { 'mp-channel': ['pages'], photo: [kept, { value: a, url: a, alt: 'Two' }] } },
    ]);
  });
});

describe('a post that changed on the site', () => {
  const loaded = { content: ['Old'], category: ['a'] };
  const { basis, changes } = edit(loaded, { content: '*New* text' });
  test.each<[Properties, boolean, string[]]>([
    [{ updated: ['2030-01-01'], comment: ['Nice'] }, false, []],
    [{ content: ['Theirs'] }, false, ['content']],
    [{ content: ['Old!'] }, false, ['content']],
    [{ category: ['a', 'b'], mood: ['x'] }, false, ['category', 'mood']],
    [{ content: ['*New* text'] }, false, []],
    [{ content: [{ html: '<p><em>New</em> text</p>' }], mood: ['x'] }, true, []],
    [{ content: ['Theirs'] }, true, ['content']],
  ])('%j (approximate: %s)', (now, isApproximate, expected) => {
    expect(changedElsewhere(basis, entry({ ...loaded, ...now }), changes, isApproximate)).toEqual(expected);
  });
});

describe('reading back', () => {
  const before = { content: ['Old'], 'post-status': ['draft'] };
  const { changes } = edit(before, { content: 'New', status: 'published', tags: ['IndieWeb'], slug: 'new' });
  const ignored = (after: Properties) => ignoredChanges(changes, entry(before), entry(after), url);

  test('accepts the server’s own shapes', () => {
    expect(
      ignored({ content: [{ html: '<p>New</p>' }], 'post-status': ['published'], category: ['indieweb'] }),
    ).toEqual([]);
  });

  test('names what did not take', () => {
    expect(ignored({ content: ['New'], 'post-status': ['draft'] })).toEqual(['post-status', 'category']);
  });
});
