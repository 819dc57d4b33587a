import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromMf2 } from '@/lib/post/from-mf2';
import type { Mf2, Properties } from '@/lib/post/mf2';
import type { Post } from '@/lib/post/post';
import { toMf2 } from '@/lib/post/to-mf2';
import { type PostType, postTypes } from '@/lib/post/types';
import { changesOf } from '@/lib/post/update-changes';
import { changedElsewhere, ignoredChanges } from '@/lib/post/update-check';
import { planUpdate } from '@/lib/post/update-plan';
import { adaptUpdate } from '@/lib/servers/adapt';
import { servers } from './update-models';

const requests = (source: Mf2, changes: any, style: any): any[] =>
  planUpdate(source, changes, style).map((operation) => adaptUpdate(operation, source, url, {}));

const url = 'https://example.com/posts/1';
const settings = { seed: 8, numRuns: 300 };

const text = fc.oneof(
  fc.string({ unit: 'grapheme', maxLength: 12 }),
  fc.constantFrom('a + b', '100% sure', 'C:\\x', '*hi*'),
);
const words = text.map((some) => `w${some}.`);
const title = text.map((some) => `T${some}.`);
const tag = fc.constantFrom('a', 'b', 'B', 'two words', '日本語', '2030');
const link = fc.integer({ min: 1, max: 5 }).map((n) => `https://example.org/${n}`);
const date = fc.constantFrom('2030-01-02T09:00:00+02:00', '2020-05-06T07:08:09.123Z');
const one = <T>(value: fc.Arbitrary<T>) => value.map((each) => [each]);
const some = <T>(value: fc.Arbitrary<T>) => fc.uniqueArray(value, { minLength: 1, maxLength: 4 });
const orEmpty = (value: fc.Arbitrary<string>) => fc.oneof(fc.constant(''), value);

const person = { type: ['h-card'], properties: { name: ['A friend'], url: ['https://example.net/'] } };
const target = one(
  fc.oneof(
    link,
    link.map((to) => ({ type: ['h-cite'], properties: { url: [to], name: ['Page'] } })),
  ),
);
const photo = fc.oneof(
  link,
  fc.record({ value: link, alt: words }),
  fc.record({ url: fc.constantFrom('/media/1.jpg', '/media/2.jpg'), alt: words, width: fc.nat() }),
);

const known = fc.record(
  {
    name: one(title),
    content: one(
      fc.oneof(
        words,
        words.map((value) => ({ html: `<p class="x">${value}</p>`, value })),
      ),
    ),
    summary: one(words),
    category: some(fc.oneof(tag, fc.constant(person))),
    syndication: some(link),
    published: one(date),
    'post-status': one(fc.constantFrom('draft', 'published')),
    visibility: one(fc.constantFrom('public', 'unlisted')),
    location: one(
      fc.constantFrom('Lyon', 'geo:1.5,2.5;u=30', { type: ['h-adr'], properties: { locality: ['Oslo'] } }),
    ),
    photo: fc.array(photo, { minLength: 1, maxLength: 3 }),
    'ai-tools': one(words),
  },
  { requiredKeys: [] },
);
const response = fc.oneof(
  fc.dictionary(fc.constantFrom('read-of', 'watch-of', 'listen-of'), target, { maxKeys: 1 }),
  fc.constant({ checkin: [person] }),
  fc.constant({}),
  fc.dictionary(fc.constantFrom('in-reply-to', 'like-of', 'repost-of', 'bookmark-of'), target, {
    maxKeys: 1,
  }),
  fc.record({ 'in-reply-to': target, rsvp: one(fc.constantFrom('yes', 'no')) }),
);
const unknown = fc.dictionary(
  fc.constantFrom('mood', 'uid', 'x-weather', 'x-company'),
  fc.array(fc.oneof(text, fc.nat(), fc.constant(person)), { minLength: 1 }),
);
const anySource = fc
  .tuple(known, response, unknown)
  .map((parts): Mf2 => ({ type: ['h-entry'], properties: structuredClone(Object.assign({}, ...parts)) }))
  // Beside a work or a place, a post's own name or location has no field, and stays whatever the edit.
  .filter((source) => !['name', 'location'].some((name) => fromMf2(source).foreign?.[name]));

const entryTypes = (Object.keys(postTypes) as PostType[]).filter((type) => !postTypes[type].h);
const fields = fc.record({
  type: fc.constantFrom(...entryTypes),
  url: orEmpty(link),
  title: orEmpty(title),
  content: orEmpty(words),
  summary: orEmpty(words),
  tags: fc.uniqueArray(tag),
  syndication: fc.uniqueArray(link),
  published: orEmpty(date),
  status: fc.constantFrom('draft', 'published'),
  visibility: orEmpty(fc.constant('private')),
  place: orEmpty(words),
  rsvp: fc.constantFrom('yes', 'maybe'),
  extra: fc.record({ 'ai-tools': orEmpty(words) }),
});
type MediaStep = (files: Post['attachments']) => Post['attachments'];
const mediaStep = fc.oneof(
  fc.constant<MediaStep>((files) => files.slice(1)),
  fc.constant<MediaStep>((files) => files.toReversed()),
  orEmpty(words).map(
    (alt): MediaStep =>
      (files) =>
        files.map((file, at) => (at === 0 ? { ...file, alt } : file)),
  ),
  fc.tuple(link, orEmpty(words)).map(([to, alt]): MediaStep => (files) => [
    ...files,
    { id: `new-${files.length}`, kind: 'photo', url: to, alt },
  ]),
);
const anyEdit = fc
  .tuple(
    fields.chain((all) => fc.subarray(Object.entries(all))),
    fc.array(mediaStep, { maxLength: 2 }),
  )
  .map(([changed, steps]) => (post: Post): Post => ({
    ...post,
    ...Object.fromEntries(changed),
    attachments: steps.reduce((files, step) => step(files), post.attachments),
  }));

/** What the composer's fields say. Tags and syndication URLs have no order. */
function meaning(post: Post): Properties {
  const sorted = {
    ...post,
    foreign: undefined,
    tags: post.tags.toSorted(),
    syndication: post.syndication.toSorted(),
  };
  return toMf2(sorted, { contentFormat: 'text' }).properties;
}

function setUp(source: Mf2, edit: (post: Post) => Post) {
  const original = fromMf2(source, { base: url });
  const basis = { url, source, original };
  const edited = edit(original);
  return { basis, original, edited, changes: changesOf(basis, edited) };
}

test.each(servers)(
  'on %s, the update gives the edited post and changes nothing else',
  async (_name, apply, style) => {
    await fc.assert(
      fc.property(anySource, anyEdit, (source, edit) => {
        const { original, edited, changes } = setUp(source, edit);
        const properties = requests(source, changes, style).reduce(apply, source.properties);
        const result = { ...source, properties };

        expect(meaning(fromMf2(result, { base: url, type: edited.type }))).toEqual(meaning(edited));

        // A change of type can uncover a title, text or photos, and the user may then remove them.
        const { name, content, photo } = meaning({ ...original, type: edited.type });
        const [before, after]: Properties[] = [
          { name, content, photo, ...meaning(original) },
          meaning(edited),
        ];
        for (const name of Object.keys({ ...source.properties, ...properties })) {
          const isUntouched = JSON.stringify(before[name]) === JSON.stringify(after[name]);
          if (isUntouched) expect(properties[name], name).toEqual(source.properties[name]);
        }
        const people = (all: Properties) => (all.category ?? []).filter((value) => typeof value === 'object');
        expect(people(properties)).toEqual(people(source.properties));
        expect(ignoredChanges(changes, source, result, url)).toEqual([]);
      }),
      settings,
    );
  },
);

test.each(servers)(
  'on %s, an update that breaks off anywhere resumes to the same post',
  async (_name, apply, style) => {
    await fc.assert(
      fc.property(anySource, anyEdit, fc.nat(), (source, edit, cut) => {
        const { basis, changes } = setUp(source, edit);
        const operations = requests(source, changes, style);
        const done = operations.slice(0, cut % (operations.length + 1));
        const halfway = { ...source, properties: done.reduce(apply, source.properties) };

        expect(changedElsewhere(basis, halfway, changes, true)).toEqual([]);
        expect(requests(halfway, changes, style).reduce(apply, halfway.properties)).toEqual(
          operations.reduce(apply, source.properties),
        );
      }),
      settings,
    );
  },
);

test('a post that is opened and left alone has no changes', async () => {
  await fc.assert(
    fc.property(anySource, (source) => {
      expect(setUp(source, (post) => JSON.parse(JSON.stringify(post))).changes).toEqual([]);
    }),
    settings,
  );
});

test('a server that drops the update is found out', async () => {
  await fc.assert(
    fc.property(anySource, anyEdit, (source, edit) => {
      const { changes } = setUp(source, edit);
      const needsRequests = planUpdate(source, changes).length > 0;
      expect(ignoredChanges(changes, source, source, url).length > 0).toBe(needsRequests);
    }),
    settings,
  );
});
