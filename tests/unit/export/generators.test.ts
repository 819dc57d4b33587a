import { wipe } from '../backup/storage';
import * as fc from 'fast-check';
import { micromark } from 'micromark';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { escapeShortcodes, unescapeShortcodes } from '@/lib/foreground/export/braces';
import { exportItem } from '@/lib/foreground/export/export';
import { openFiles } from '@/lib/foreground/export/open-files';
import { blankPost, type Post } from '@/lib/post/post';

const url = 'https://example.com/a';

async function exported(fields: Partial<Post>, item = {}) {
  await wipe();
  const post = blankPost({ content: 'Text', published: '2026-03-04T09:30:00+01:00', ...fields });
  const { file } = await exportItem({ post, time: 0, ...item }, 'markdown');
  expect(await openFiles([file])).toMatchObject({ post, notes: [] });
  const [, yaml, body] = (await file.text()).split(/^---\n/m);
  return { fields: parse(yaml!), body: body!.trim() };
}

test.each<[string, Partial<Post>, object]>([
  ['unsent writing', {}, {}],
  ['unsent writing that is meant to be public', { status: 'published', visibility: 'public' }, {}],
  ['an edit under way', {}, { url }],
  ['a draft on the site', { status: 'draft' }, { url, isSent: true }],
  ['a private post', { visibility: 'private' }, { url, isSent: true }],
  ['an unlisted post', { visibility: 'unlisted' }, { url, isSent: true }],
])('no generator builds %s, and it opens as it was', async (_name, post, item) => {
  expect((await exported(post, item)).fields).toMatchObject({
    draft: true,
    published: false,
    permalink: false,
  });
});

test.each([url, undefined])('a public post at %s is built', async (url) => {
  expect((await exported({ content: '100 %%sure%%' }, { url, isSent: true })).fields).not.toHaveProperty(
    'draft',
  );
});

test('braces are text to Jekyll, Eleventy and Hugo', async () => {
  const { fields, body } = await exported({
    content: 'Write {{< tides >}} or `{{% tides %}}`, from `{{<`, not {% x %}.',
  });
  expect(fields).toMatchObject({ render_with_liquid: false, templateEngineOverride: 'md' });
  expect(body).toBe('Write {&#123;< tides >}} or `{{%/* tides */%}}`, from `{\u2060{<`, not {% x %}.');
  expect(micromark(body)).toContain('Write {{&lt; tides &gt;}}');
});

test('any braces are escaped, and come back exactly', async () => {
  const parts = [
    '{{<',
    '{{%',
    '>}}',
    '%}}',
    '{',
    '}',
    '/*',
    '*/',
    '`',
    '\n```\n',
    '\n\n    ',
    ' x ',
    '{&#123;<',
    '&#0123;',
    '\u2060',
    '<',
  ];
  const property = fc.property(
    fc.array(fc.constantFrom(...parts), { maxLength: 14, size: 'max' }),
    (chosen) => {
      const escaped = escapeShortcodes(chosen.join(''));
      expect(escaped.replace(/\{\{<\/\*[^]*?\*\/>\}\}|\{\{%\/\*[^]*?\*\/%\}\}/g, ' ')).not.toMatch(
        /\{\{[<%]/,
      );
      expect(unescapeShortcodes(escaped)).toBe(chosen.join(''));
    },
  );
  await fc.assert(property, { seed: 17_003, numRuns: 1500 });
});
