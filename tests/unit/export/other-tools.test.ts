import { refusal } from '../backup/storage';
import { readdirSync, readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { fromMarkdown } from '@/lib/foreground/export/from-markdown';
import { openFiles } from '@/lib/foreground/export/open-files';
import { mutationsOf } from '../../mutations';

const folder = 'tests/fixtures/markdown';
const open = (text: string | Buffer, name = 'post.md') => {
  const { post, notes } = fromMarkdown(Buffer.from(text), name);
  return { ...post, notes: notes.map(({ key, args }) => [key, ...args].join(' ')) };
};
const date = '2026-03-04T09:30:00+01:00';
const day = (text: string) => expect.stringMatching(`^${text}T00:00:00`);

test.each<[string, object]>([
  ['export-draft.md', { status: 'draft' }],
  ['export-shortcode.md', { content: 'In Hugo you write {{< tide-table >}} for that.' }],
  [
    'hugo-json-draft.md',
    { title: 'Harbour plans', published: date, status: 'draft', content: 'Not ready yet.' },
  ],
  ['status-draft.md', { status: 'draft' }],
  [
    'camel-case-keys.md',
    { type: 'reply', url: 'https://example.org/a', status: 'draft', visibility: 'private' },
  ],
  ['2019-05-06-harbour-walk.md', { published: day('2019-05-06'), slug: 'harbour-walk' }],
  ['category-two-words.md', { tags: ['Field Notes'] }],
  ['title-starts-body.md', { type: 'article' }],
  [
    'hugo-date-and-publishdate.md',
    { published: '2026-03-06T08:00:00+01:00', notes: ['markdown_outranked publishDate date'] },
  ],
  [
    'obsidian-links.md',
    {
      tags: ['Sea', 'Walks'],
      content: 'See [[Tides]] ![](gull.png)',
      notes: ['markdown_comments %%private remark%%', 'markdown_wiki_links [[Tides]]'],
    },
  ],
])('opens %s', (name, expected) => {
  expect(open(readFileSync(`${folder}/${name}`), name)).toMatchObject({ notes: [], ...expected });
});

const yaml = `title: Plans\ndate: ${date}\ndraft: true`;
const toml = `title = "Plans"\ndate = ${date}\ndraft = true`;
const json = `"title": "Plans",\n"date": "${date}",\n"draft": true`;
const forms = [
  `+++\n${toml}\n+++`,
  `---toml\n${toml}\n---`,
  `---\n${toml}\n---`,
  `+++\n[params]\n${toml}\n+++`,
  `---json\n{${json}}\n---`,
  `---\n{${json}}\n---`,
  `{${json}}`,
  `;;;\n${json}\n;;;`,
  `${json}\n;;;`,
  `--- YAML\n${yaml}\n---`,
  `--- # fields\n${yaml}\n...`,
  `----\n${yaml}\n----`,
  `—\n${yaml}\n—`,
  `--- ${yaml}\n---`,
  `\u200b---\n${yaml.replaceAll(': ', ':')}\n---`,
  `${yaml}\n---`,
  `%YAML 1.2\n---\n${yaml}\n---`,
  `<!--\n${yaml}\n-->`,
  `<!--\n${yaml.replace(/^/gm, '.. ')}\n-->`,
  `Title: Plans\nDate: ${date}\nStatus: Draft`,
].map((form) => `${form}\n\nText`);

test.each(forms)('reads %j', (text) => {
  expect(open(text)).toMatchObject({
    title: 'Plans',
    published: date,
    status: 'draft',
    content: 'Text',
    notes: [],
  });
});

test.each([
  'Note: this is prose\nAnd so: is this',
  'Title: the best book I read',
  '{{ braces }} first',
  '{a, b} is a set',
  '-- Ann\n\nwrote that',
  '+++ Breaking news +++',
  '<!-- more -->\nText',
  '---\n# A heading\n\nProse\n---\nText',
  '---\n\nAs she said: go\n\n---\nText',
  '<!-- Note: check this -->\nText',
  'const x = 1 is how it begins',
  'Type %% for a percent sign.\n\nSo 100%% is right, and so is `%%a%% [[b]]`.',
])('takes %j for text', (content) => expect(open(content)).toMatchObject({ content, notes: [] }));

test.each([
  ['---\ntítulo: Hola\nborrador: true\n---', 'título, borrador'],
  ['---\nタイトル: 下書き\n---', 'タイトル'],
  ['---\nog.title: Plans\n---', 'og.title'],
  ['---\nreading time: 5\nseen with:\n  - Ann\n---', 'reading time, seen with'],
  ['{\n"@type": "Post"\n}', '@type'],
])('names the keys of %j, and keeps them out of the text', (form, keys) => {
  expect(open(`${form}\nText`)).toMatchObject({ content: 'Text', notes: [`markdown_unknown_keys ${keys}`] });
});

test.each<[string, object]>([
  ['_build:\n  render: never', { status: 'draft' }],
  ['headless: true', { status: 'draft' }],
  ['publishStatus: Draft', { status: 'draft' }],
  ['inReplyTo: "[A post](https://a.example/p)"', { type: 'reply', url: 'https://a.example/p' }],
  ['tags:\n  - name: Field Notes', { tags: ['Field Notes'] }],
  ['isDraft: Yes', { status: 'draft' }],
  ['draft: 1', { status: 'draft' }],
  ['draft: maybe', { status: 'draft', notes: ['markdown_unknown_status draft maybe'] }],
  ['publish: false', { status: 'draft' }],
  ['permalink: false', { status: 'draft' }],
  ['Post_Status: Draft\nVisibility: PRIVATE', { status: 'draft', visibility: 'private' }],
  ['mfPostStatus: Draft', { status: 'draft' }],
  ['status:\n  - In progress', { status: 'draft' }],
  ['status: publish', { status: 'published' }],
  ['status: private', { status: '', visibility: 'private' }],
  ['status: seedling', { status: 'draft', notes: ['markdown_unknown_status status seedling'] }],
  ['status: published\ndraft: true', { status: 'draft', notes: ['markdown_outranked draft status'] }],
  ['private: true', { visibility: 'private' }],
  [`pubDatetime: ${date}`, { published: date }],
  ['created: "[[2024-03-15]]"', { published: day('2024-03-15') }],
  ['date: Last Modified', { published: '', notes: ['markdown_file_date date Last Modified'] }],
  ['bookmarkOf: https://example.org/', { type: 'bookmark' }],
  ['reply_to: https://example.org/', { type: 'reply' }],
  ['link: /about', { type: 'note', notes: ['markdown_unknown_keys link'] }],
  [
    'inReplyTo: [https://a.example/, https://b.example/]',
    { url: 'https://a.example/', notes: ['markdown_one_target inReplyTo'] },
  ],
  ['syndicateTo: [mastodon]', { syndicateTo: ['mastodon'] }],
  ['tags: [sea/tides, [Field Notes, Walks]]', { tags: ['sea/tides', 'Field Notes', 'Walks'] }],
  ['tags: [#sea, #walks]', { tags: ['sea', 'walks'] }],
  ['tags: [[Field Notes]], [[Places/Sea|the sea]]', { tags: ['Field Notes', 'Sea'] }],
  ['tags:\n  - "#sea"\n  - [[Field Notes]]', { tags: ['sea', 'Field Notes'] }],
])('reads the fields %j', (fields, expected) => {
  expect(open(`---\n${fields}\n---\nText`)).toMatchObject({ notes: [], ...expected });
});

test.each<[string, object]>([
  ['2019-05-06.md', { published: day('2019-05-06'), slug: '' }],
  ['2019-05-06 Harbour walk.md', { published: day('2019-05-06'), slug: '' }],
  ['2019-05-06-walk (1).markdown', { slug: 'walk' }],
  ['posts/2019-05-06-walk/index.md', { published: day('2019-05-06'), slug: 'walk' }],
  ['_drafts/walk.md', { status: 'draft', published: '' }],
  ['2019-13-45-walk.md', { published: '', slug: '' }],
])('reads the name %s', (name, expected) => expect(open('Text', name)).toMatchObject(expected));

test('front matter outranks the name', () => {
  expect(open(`---\ndate: ${date}\nslug: a\n---\nText`, '2019-05-06-b.md')).toMatchObject({
    published: date,
    slug: 'a',
  });
});

test.each<[string, string | Buffer, string[]]>([
  ['JavaScript', readFileSync(`${folder}/eleventy-js-draft.md`), ['markdown_javascript']],
  ['a script in plain fences', '---\nimport Post from "./post.astro";\n---\nText', ['markdown_javascript']],
  ['variables in plain fences', '---\nconst draft = true;\n---\nText', ['markdown_javascript']],
  ['exported fields', 'export const meta = { draft: true };\n\nText', ['markdown_javascript']],
  ['another language', '---coffee\ndraft: true\n---\n', ['markdown_language', 'coffee']],
  ['Org', '#+TITLE: Plans\n\nText', ['markdown_language', 'Org']],
  ['broken TOML', '+++\ntitle = "A"\ndraft = yes\n+++\n', ['markdown_syntax', '3', 'TOML']],
  ['unclosed TOML', '+++\ndraft = true\n\nText', ['markdown_unclosed', '1', '+++']],
  ['fences that differ', '+++\ndraft = true\n---\nText', ['markdown_unclosed']],
  ['broken JSON', '{\n"title": "A"\n"draft": true\n}\nText', ['markdown_syntax', '3', 'JSON']],
  ['unclosed JSON', '{\n"draft": true\n\nText', ['markdown_unclosed', '1', '}']],
  ['a list', '---\n- draft: true\n---\nText', ['markdown_not_fields']],
  ['a broken first line', '---\nHarbour plans\ndraft: true\n---\nText', ['markdown_syntax']],
  ['deep YAML', `---\na: ${'['.repeat(20_000)}${']'.repeat(20_000)}\n---\n`, ['markdown_too_deep']],
  ['YAML that contains itself', '---\nmf-a: &a [*a]\n---\n', ['markdown_too_deep']],
  ['deep TOML', `+++\na = ${'['.repeat(20_000)}${']'.repeat(20_000)}\n+++\n`, ['markdown_too_deep']],
  ['deep JSON', `{"a": ${'['.repeat(20_000)}${']'.repeat(20_000)}}`, ['markdown_too_deep']],
  ['long front matter', `---\n${'a: b\n'.repeat(50_000)}---\n`, ['markdown_front_matter_too_large']],
])('refuses %s', async (_name, text, expected) => {
  expect((await refusal(() => open(text))).slice(0, expected.length)).toEqual(expected);
});

test('refuses a zip of very many files from its list', async () => {
  const zip = zipSync(
    Object.fromEntries(Array.from({ length: 5001 }, (_, index) => [`${index}.png`, new Uint8Array()])),
    { level: 0 },
  );
  expect(await refusal(() => openFiles([new File([zip], 'a.zip')]))).toEqual([
    'markdown_zip_too_many',
    'a.zip',
  ]);
});

test('any damage ends in a post or a worded refusal', async () => {
  const samples = [
    ...readdirSync(folder)
      .sort()
      .map((name) => readFileSync(`${folder}/${name}`)),
    ...forms.map((form) => Buffer.from(form)),
  ];
  const tokens = [...'{}[]"\':#&*!|>-=,\n\t'.split(''), '---\n', '%%', '[[', '? ', '<<: ', '!!set '];
  const property = fc.asyncProperty(mutationsOf(samples, tokens), async (bytes) => {
    expect((await refusal(() => open(bytes)))[0] ?? 'markdown_').toMatch(/^markdown_/);
  });
  await fc.assert(property, { seed: 17_004, numRuns: 3000 });
}, 60_000);
