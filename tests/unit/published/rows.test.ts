import { describe, expect, test } from 'vitest';
import type { Properties } from '@/lib/post/mf2';
import { blankPost, type Post } from '@/lib/post/post';
import { emptyListing, withPage } from '@/lib/foreground/posts/listing';
import { pageParams, readPageOfList } from '@/lib/micropub/paging';
import type { Published } from '@/lib/records/published';
import { type Filter, filterRows, listedRow, mergeRows, type Row, titleOf } from '@/lib/records/post-list';

const me = 'https://example.com/';
const day = 86_400_000;
const item = (properties: Properties) => ({ type: ['h-entry'], properties });
const listed = (properties: Properties, asOf = 100) => listedRow(item(properties), me, asOf);
const record = (id: string, post: Partial<Post>, more: Partial<Published> = {}): Published => ({
  id,
  accountId: me,
  url: me + id,
  post: blankPost(post),
  publishedAt: day,
  ...more,
});
const on = (time: number) => [new Date(time).toISOString()];
const seen = (rows: Row[]) => rows.map(({ post, url }) => [titleOf(post), url]);

describe('merging', () => {
  test('shows a post once, in its fresher version', () => {
    const site = [listed({ url: ['/1/'], content: ['Site'] })];
    expect(seen(mergeRows(site, [record('1', { content: 'Own' }, { changedAt: 50 })]))).toEqual([
      ['Site', `${me}1/`],
    ]);
    expect(seen(mergeRows(site, [record('1', { content: 'Own' }, { changedAt: 150 })]))).toEqual([
      ['Own', `${me}1/`],
    ]);
  });

  test('gives addresses to a list that has none, each to the nearest in time', () => {
    const site = [9, 3, 1].map((days) =>
      listed({ content: [{ html: '<p>Good <em>day</em></p>' }], published: on(days * day) }),
    );
    const own = [1, 3].map((days) =>
      record(`${days}`, { content: 'Good *day*' }, { publishedAt: days * day + 900 }),
    );
    expect(mergeRows(site, own).map(({ url }) => url)).toEqual([undefined, `${me}3`, `${me}1`]);
  });

  test('finds the address of a post that was accepted without one', () => {
    const site = [listed({ url: [`${me}9`], content: ['Hi'], published: on(day) })];
    expect(seen(mergeRows(site, [record('1', { content: 'Hi' }, { url: undefined })]))).toEqual([
      ['Hi', `${me}9`],
    ]);
  });

  test('keeps apart two posts with the same words and different addresses', () => {
    const site = [
      listed({ url: [`${me}9`], content: ['Hi'], published: on(day) }),
      listed({ content: ['Other'] }),
    ];
    expect(mergeRows(site, [record('1', { content: 'Hi' })])).toHaveLength(3);
  });

  test('drops the old address of a post that moved since the list was read', () => {
    const site = [listed({ url: [`${me}old`], content: ['Hi'] })];
    const rows = mergeRows(
      site,
      [record('new', { content: 'Hi' })],
      [{ from: `${me}old`, to: `${me}new`, at: 200 }],
    );
    expect(seen(rows)).toEqual([['Hi', `${me}new`]]);
  });

  test('a deleted post stays deleted though the site still lists it', () => {
    const rows = mergeRows(
      [listed({ url: [`${me}1`], content: ['Hi'] })],
      [record('1', {}, { deletedAt: 5 })],
    );
    expect(rows.map(({ isDeleted }) => isDeleted)).toEqual([true]);
  });

  test('only a web address becomes a link', () => {
    expect(listed({ url: ['javascript:void 0'] }).url).toBeUndefined();
  });
});

describe('filtering', () => {
  const rows = mergeRows(
    [],
    [
      record('a', { content: 'Café au lait', tags: ['drinks'] }),
      record('b', { type: 'like', url: 'https://example.org/tea' }),
      record('c', { content: '<p class="x">Draft</p>', isHtml: true, status: 'draft' }),
      record('d', { content: 'Later' }, { publishedAt: 9 * day }),
      record('e', { content: 'Gone' }, { deletedAt: 1 }),
    ],
  );
  test.each<[Partial<Filter>, string]>([
    [{}, 'dabc'],
    [{ search: ' LAIT cafe ' }, 'a'],
    [{ search: '#drinks' }, 'a'],
    [{ search: 'example.org/tea' }, 'b'],
    [{ search: `${me}c` }, 'c'],
    [{ search: 'class' }, ''],
    [{ type: 'like' }, 'b'],
    [{ status: 'published' }, 'ab'],
    [{ status: 'draft' }, 'c'],
    [{ status: 'scheduled' }, 'd'],
    [{ status: 'deleted' }, 'e'],
  ])('%j', (filter, expected) => {
    const found = filterRows(rows, { search: '', type: '', status: '', ...filter }, 2 * day);
    expect(found.map(({ key }) => key.at(-1)).join('')).toBe(expected);
  });
});

describe('paging', () => {
  const posts = Array.from({ length: 45 }, (_, n) => item({ content: [`Post ${n}`] }));
  function readAll(
    answer: (params: Record<string, string>) => { items: typeof posts; after?: string } | null,
  ) {
    let [listing, requests] = [emptyListing, 0];
    for (; listing.next; requests++) {
      const reply = answer(pageParams(listing.next, 100));
      const page = reply && readPageOfList({ items: reply.items, paging: reply }, listing.next);
      listing = withPage(listing, page as any, me, 0);
    }
    return [listing.items.length, requests, listing.isUnlisted ? 'no-list' : 'complete'];
  }

  test('follows a cursor', () => {
    const answer = ({ after = '0' }) => ({
      items: posts.slice(+after, +after + 20),
      after: +after < 40 ? `${+after + 20}` : undefined,
    });
    expect(readAll(answer)).toEqual([45, 3, 'complete']);
  });

  test('counts an offset where the site caps the limit', () => {
    expect(readAll(({ offset = '0' }) => ({ items: posts.slice(+offset, +offset + 20) }))).toEqual([
      45,
      4,
      'complete',
    ]);
  });

  test('ends where the site ignores both, or has no list', () => {
    expect(readAll(() => ({ items: posts, after: 'same' }))).toEqual([45, 2, 'complete']);
    expect(readAll(() => null)).toEqual([0, 1, 'no-list']);
  });
});
