import { describe, expect, test } from 'vitest';
import { fromMarkdown } from '@/lib/foreground/export/from-markdown';
import { localIso } from '@/lib/post/dates';
import { readDate } from '@/lib/post/read-date';
import { refusal, resaved } from '../backup/storage';

const open = (data: string | Uint8Array) => fromMarkdown(Buffer.from(data), 'post.md');
const withFields = (yaml: string) => open(`---\n${yaml}\n---\nBody\n`);

const sample =
  '---\ntitle: Café\ndate: 2024-03-05 10:00:00 +0100\ntags: [a, b]\n---\n\nOne  \ntwo\n\n---\n\nThree\n';

test('reads a Jekyll post', () => {
  expect(open(sample)).toMatchObject({
    post: {
      type: 'article',
      title: 'Café',
      published: '2024-03-05T10:00:00+01:00',
      tags: ['a', 'b'],
      content: 'One  \ntwo\n\n---\n\nThree',
    },
    notes: [],
  });
});

test.each(Object.entries(resaved))('reads the same with %s', (_name, resave) => {
  expect(open(resave(sample))).toEqual(open(sample));
});

test('reads Windows-1252, and says that it guessed', () => {
  const { post, notes } = open(Buffer.from('\x93Caf\xe9\x94 \x80', 'latin1'));
  expect([post.content, notes]).toEqual(['“Café” €', [{ key: 'markdown_legacy', args: [] }]]);
});

test.each([
  'Just text',
  '# A heading\n\nText',
  '---\nBetween rules\n---\nText',
  '---\n\nAfter a rule',
  '    code',
])('takes %j for a body', (content) =>
  expect(open(content).post).toMatchObject({ type: 'note', title: '', content }),
);

test.each<[string, object]>([
  ['TITLE: A\nTags: b\nSlug: c', { title: 'A', tags: ['b'], slug: 'c' }],
  ['title: 1.10\ntags: [2024, no, 007]', { title: '1.10', tags: ['2024', 'no', '007'] }],
  ['title: Part 2: the return', { title: 'Part 2: the return' }],
  ['title: Issue #4', { title: 'Issue #4' }],
  ['title: [Draft] Hello', { title: '[Draft] Hello' }],
  ['title: Hello # a comment', { title: 'Hello' }],
  ['title:Hello\nslug:hi', { title: 'Hello', slug: 'hi' }],
  ['title: Body', { title: 'Body' }],
  ['title:\ndate: ~\ntags:', { title: '', published: '', tags: [] }],
  ['title: A: b\ndescription: |\n  title: x: y\n  - #z', { title: 'A: b', summary: 'title: x: y\n- #z' }],
  ['title: Issue #4\ndescription: >\n  Folded', { title: 'Issue #4', summary: 'Folded' }],
  ['tags: one two', { tags: ['one', 'two'] }],
  ['tags: indie web, two,', { tags: ['indie web', 'two'] }],
  ['tags: #one #two', { tags: ['one', 'two'] }],
  ['tags:\n\t- one\n\t- two', { tags: ['one', 'two'] }],
  ['tags: [a]\ncategories: a b', { tags: ['a', 'b'] }],
  ['published: false', { status: 'draft', published: '' }],
  ['published: true\ndraft: false', { status: '' }],
  ['draft: true', { status: 'draft' }],
  ['published: 2024-01-02T03:04:05Z', { published: '2024-01-02T03:04:05Z' }],
  ['In_Reply_To: example.org/a', { type: 'reply', url: 'https://example.org/a' }],
  ['title: A\nphoto: https://example.com/a.png', { type: 'article' }],
  ['mf-mood: calm', { foreign: { mood: ['calm'] } }],
])('reads the front matter %j', (yaml, expected) => expect(withFields(yaml).post).toMatchObject(expected));

test('names what it leaves out, and lets no command into the request', () => {
  const { post, notes } = withFields(
    'layout: post\nauthor: me\nmf-action: delete\nmf-access_token: x\nmf-url: https://example.com/',
  );
  expect(post.foreign).toBeUndefined();
  expect(notes).toEqual([
    { key: 'markdown_unknown_keys', args: ['author'] },
    { key: 'markdown_reserved', args: ['mf-action, mf-access_token'] },
  ]);
  expect(withFields('like-of: https://example.org/').notes).toEqual([
    { key: 'markdown_ignored', args: ['content'] },
  ]);
});

test.each<[string | Uint8Array, string[]]>([
  ['---\ntitle: A\nBody', ['markdown_unclosed', '1']],

  ['\n---\nslug: a\nslug2: "b" c\n---\n', ['markdown_syntax', '4']],
  ['---\nslug: *nowhere\n---\n', ['markdown_syntax']],
  ['---\ntitle: A\nTitle: B\n---\n', ['markdown_repeated', 'title', 'Title']],
  ['---\ntitle:\n  - A\n  - B\n---\n', ['markdown_not_single', 'title']],
  ['---\nDate: 01/02/2024\n---\n', ['markdown_date_ambiguous', '01/02/2024', 'Date']],
  [' \n', ['markdown_empty']],
  ['One stray\0 zero is not UTF-16', ['markdown_not_text']],
  [Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13), ['markdown_not_text']],
])('refuses %j with the cause', async (data, expected) => {
  expect((await refusal(() => open(data))).slice(0, expected.length)).toEqual(expected);
});

test('one Windows-1252 letter in a UTF-8 file spoils nothing else', () => {
  const bytes = Buffer.concat([Buffer.from('\ufeffnaïve “日本” 🙂 caf'), Buffer.of(0xe9)]);
  expect(open(bytes).post.content).toBe('naïve “日本” 🙂 café');
});

test('a post in a code fence is read without it', () => {
  expect(open(`\`\`\`md\n${sample}\`\`\`\n`)).toEqual(open(sample));
});

test('takes 5 MB and not a byte more', async () => {
  expect(open('a'.repeat(5_000_000)).post.content).toHaveLength(5_000_000);
  expect(await refusal(() => open('a'.repeat(5_000_001)))).toEqual(['markdown_too_large', 'post.md']);
});

describe('dates', () => {
  const local = (hours = 0, minutes = 0) => localIso(new Date(2024, 2, 15, hours, minutes).getTime());

  test.each([
    '2024-03-15',
    '2024/3/15',
    '20240315',
    '15.03.2024',
    '15/03/2024',
    '3/15/2024',
    '15-Mar-2024',
    'March 15th, 2024',
    'Friday, 15 March 2024',
    '2024年3月15日',
  ])('%s is local midnight', (written) => expect(readDate(written, 'date')).toBe(local()));

  test.each([
    ['2024-03-15 14:30', local(14, 30)],
    ['Mar 15, 2024 at 2:30 PM', local(14, 30)],
    ['March 15, 2024, 12 a.m.', local()],
    ['2024-03-15T14:30:05.250Z', '2024-03-15T14:30:05.250Z'],
    ['2024-03-15 14:30 -5', '2024-03-15T14:30:00-05:00'],
    ['2024-03-15 14:30:00 +530', '2024-03-15T14:30:00+05:30'],
    ['Fri, 15 Mar 2024 14:30:00 GMT', '2024-03-15T14:30:00Z'],
    ['Fri Mar 15 14:30:00 CET 2024', '2024-03-15T14:30:00+01:00'],
    ['Fri Mar 15 2024 14:30:00 GMT+0100 (Central European Time)', '2024-03-15T14:30:00+01:00'],
  ])('%s is %s', (written, expected) => expect(readDate(written, 'date')).toBe(expected));

  test.each([
    ...['03/04/2024', '03-04-2024', '15/03/24'].map((written) => [written, 'markdown_date_ambiguous']),
    ...['2024-02-30', '2024-03-15 25:00', '2024-03-15 10:00 IST', 'yesterday', '2024', '15 Smarch 2024'].map(
      (written) => [written, 'markdown_date_unknown'],
    ),
  ])('%s is refused', async (written, key) => {
    expect(await refusal(() => readDate(written!, 'date'))).toEqual([key, written, 'date']);
  });
});
