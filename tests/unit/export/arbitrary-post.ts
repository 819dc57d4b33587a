import * as fc from 'fast-check';
import { type Attachment, blankPost, type Post } from '@/lib/post/post';
import { hasField, type PostType, postTypes } from '@/lib/post/types';

/** Text that YAML, JSON, file systems or Liquid give a meaning to. */
const traps = [
  ...'no ~ null 1.10 0x1F 2024-01-02 1:30 --- ... # : - [a] {b} *c &d !e %f @g `h | > \' " \\ / .. CON'.split(
    ' ',
  ),

  'a: b',
  ' #4',
  '{{ x }}',
  '\n',
  '\n---\n',
  '\t',
  ' ',
  ',',
  'é',
  '日本語',
  '🙂',
  '\u0085',
  '\u2028',
  '\u007f',
  '"$base64": "',
  'title: x',
];

export const text = fc
  .array(
    fc.oneof(
      fc.constantFrom(...traps),
      fc.string({ unit: 'grapheme', maxLength: 6 }),
      fc.lorem({ maxCount: 2 }),
    ),
    {
      maxLength: 5,
    },
  )
  .map((parts) => parts.join(''));

const words = text.map((value) => value.trim()).filter(Boolean);
const sometimes = (value: fc.Arbitrary<string>) => fc.oneof(fc.constant(''), value);
const url = fc.nat(999).map((n) => `https://example.com/p/${n}?a=b_c#part`);
const stamp = fc
  .tuple(
    fc.date({ min: new Date('1990-01-01'), max: new Date('2090-01-01'), noInvalidDate: true }),
    fc.constantFrom('Z', '+02:00', '-09:30'),
  )
  .map(([date, offset]) => date.toISOString().slice(0, 19) + offset);

const attachment: fc.Arbitrary<Attachment> = fc.oneof(
  fc.record(
    { id: fc.uuid(), kind: fc.constantFrom('photo', 'audio', 'video'), alt: text, url },
    { noNullPrototype: true },
  ),
  fc.tuple(fc.uuid(), text, text, fc.boolean()).map(([id, alt, name, isInline]) => ({
    id,
    kind: 'photo' as const,
    alt,
    isInline,
    file: { name: `${name}.png`, type: 'image/png', size: 36 },
  })),
);

export const post: fc.Arbitrary<Post> = fc
  .record({
    type: fc.constantFrom(...(Object.keys(postTypes) as PostType[])),
    url,
    title: text,
    content: words,
    isHtml: fc.nat(5).map((n) => n === 0),
    tags: fc.uniqueArray(words, { minLength: 1, maxLength: 3 }),
    attachments: fc.uniqueArray(attachment, { maxLength: 3, selector: ({ id }) => id }),
    syndicateTo: fc.option(fc.uniqueArray(url, { maxLength: 2 }), { nil: undefined }),
    syndication: fc.uniqueArray(url, { maxLength: 2 }),
    summary: text,
    slug: text,
    status: fc.constantFrom('', 'draft', 'published'),
    visibility: fc.constantFrom('', 'unlisted'),
    published: sometimes(stamp),
    destination: sometimes(url),
    channel: sometimes(words),
    place: text,
    coordinates: fc.constantFrom('', '52.52, 13.405', '-33.9, 151.2'),
    creator: text,
    workId: fc.constantFrom('', '978-3-16-148410-0', '10.1000/182'),
    readStatus: fc.constantFrom('', 'reading'),
    featured: fc.nat(4),
    rsvp: fc.constantFrom('yes', 'maybe'),
    start: stamp,
    end: sometimes(stamp),
    extra: fc.dictionary(fc.constantFrom('ai-text-level', 'ai-tools'), words, { noNullPrototype: true }),
    foreign: fc.dictionary(
      fc.constantFrom('mood', 'listen-of', 'cookTime'),
      fc.array(
        fc.oneof(
          words,
          words.map((name) => ({ type: ['h-card'], properties: { name: [name] } })),
        ),
        { minLength: 1, maxLength: 2 },
      ),
      { noNullPrototype: true },
    ),
    cited: fc.option(words, { nil: undefined }),
  })
  .map(({ cited, featured, ...fields }) => {
    const inline = hasField(fields.type, 'media')
      ? fields.attachments.filter(({ isInline }) => isInline)
      : [];
    return blankPost({
      ...fields,
      attachments: fields.attachments.map((one, index) =>
        index === featured && one.kind === 'photo' ? { ...one, isFeatured: true } : one,
      ),
      ...(fields.type === 'own' && {
        siteType: {
          type: 'recipe',
          name: fields.slug || 'Recipe',
          h: 'recipe',
          properties: ['mood'],
          lacks: [],
        },
      }),
      content: fields.content + inline.map(({ id }) => `\n\n![A picture](attachment:${id})`).join(''),
      ...(cited && {
        context: { type: 'entry', url: fields.url, name: cited, author: { type: 'card', name: cited } },
      }),
    });
  });
