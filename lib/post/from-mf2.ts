import { discoverType, plainTextOf } from './discovery';
import type { FieldSpec } from './fields';
import { isRecord, type Mf2, textOf, valuesOf } from './mf2';
import { type Attachment, blankPost, type Citation, type Post } from './post';
import { hasField, type PostType, postTypes, simpleFieldsOf } from './types';
import { webUrl } from './url';

export const mediaKinds = ['photo', 'audio', 'video'] as const;

const isExtra = (name: string): boolean => /^(ai|id3)-/.test(name);

/** A member of a nested object, whether it is written as microformats or as JF2. */
function member(value: unknown, name: string): unknown {
  if (!isRecord(value)) return undefined;
  return valuesOf((isRecord(value.properties) ? value.properties : value)[name])[0];
}

function readContent(value: unknown): Pick<Post, 'content' | 'isHtml'> {
  if (isRecord(value) && typeof value.markdown === 'string') return { content: value.markdown };
  if (isRecord(value) && typeof value.html === 'string' && value.html.trim()) {
    return { content: value.html, isHtml: true };
  }
  return { content: textOf(value) };
}

export function readLocation(value: unknown): Pick<Post, 'place' | 'coordinates'> {
  if (isRecord(value)) {
    const point = member(value, 'geo') ?? value;
    const pair = ['latitude', 'longitude'].map((name) => textOf(member(point, name)));
    const address = ['street-address', 'locality', 'region', 'country-name'];
    const parts = address.map((name) => textOf(member(value, name))).filter(Boolean);
    return {
      place: textOf(member(value, 'name') ?? member(value, 'label')) || parts.join(', '),
      coordinates: pair.every(Boolean) ? pair.join(', ') : '',
    };
  }
  const text = textOf(value);
  const geo = /^geo:(-?[\d.]+),(-?[\d.]+)/i.exec(text);
  if (!geo) return { place: text, coordinates: '' };
  const name = new URLSearchParams(text.replaceAll(';', '&')).get('name');
  return { place: name ?? '', coordinates: `${geo[1]}, ${geo[2]}` };
}

function readCitation(value: unknown, url: string): Citation | undefined {
  const name = textOf(member(value, 'name'));
  const author = member(value, 'author');
  const authorName = typeof author === 'string' ? author : textOf(member(author, 'name'));
  if (!name && !authorName) return undefined;
  return {
    type: 'entry',
    url,
    ...(name && { name }),
    ...(authorName && { author: { type: 'card', name: authorName } }),
  };
}

/** The address of a photo, audio or video value. `base` resolves one that is relative to the site. */
export function mediaUrl(value: unknown, base?: string): string {
  const text = textOf(value).trim();
  return URL.canParse(text) ? text : (webUrl(text, base) ?? text);
}

export function altOf(value: unknown): string {
  return textOf(member(value, 'alt'));
}

/** A person tag is a nested card. It has no chip, and is left as it is. */
export function isTag(value: unknown): value is string | number {
  return typeof value === 'number' || (typeof value === 'string' && value.trim() !== '');
}

/** Brings into view what the post holds beyond its type: a reply's title, a like's text, a bookmark's photo. */
export function withHeldFields(post: Post): Post {
  const held = { title: post.title.trim(), content: post.content.trim(), media: post.attachments.length };
  const extraFields = (['title', 'content', 'media'] as const).filter(
    (field) => held[field] && !hasField(post.type, field),
  );
  return extraFields.length > 0 ? { ...post, extraFields } : post;
}

interface Options {
  /** The post's own address, or its site's. */
  base?: string;
  /** The type, where more is known than discovery can tell. */
  type?: PostType;
}

/** A microformats object as the composer shows it. HTML content stays HTML; what has no field goes to `foreign`. */
export function fromMf2(mf2: Mf2, { base, type = discoverType(mf2) }: Options = {}): Post {
  const unread = new Map(Object.entries(mf2.properties));
  const all = (name: string): unknown[] => {
    unread.delete(name);
    return valuesOf(mf2.properties[name]);
  };
  const one = (name: string): string => textOf(all(name)[0]);
  const texts = (values: unknown[]): string[] => [...new Set(values.map(textOf).filter(Boolean))];
  const simple = ({ property, input, isKeyword }: FieldSpec): string => {
    const text = isKeyword ? one(property).trim().toLowerCase() : one(property);
    return input === 'date' ? text.replace(/^(\d{4}-\d\d-\d\d) (?=\d)/, '$1T') : text;
  };

  const { target } = postTypes[type];
  const cited = target ? all(target)[0] : undefined;
  const context = readCitation(cited, textOf(cited));
  const content = all('content')[0];
  const title = one('name');
  // Parsers and some servers repeat a note's whole text as its name.
  const isImpliedTitle =
    !postTypes[type].requires.includes('title') && plainTextOf(title) === plainTextOf(content);
  const photoAlts = all('mp-photo-alt');
  const attachments = mediaKinds.flatMap((kind) =>
    all(kind).map((value, index): Attachment => ({
      id: `${kind}-${index}`,
      kind,
      url: mediaUrl(value, base),
      alt: altOf(value) || (kind === 'photo' ? textOf(photoAlts[index]) : ''),
    })),
  );
  const syndicateTo = texts(all('mp-syndicate-to'));

  const post = blankPost({
    type,
    url: textOf(cited),
    title: isImpliedTitle ? '' : title,
    ...readContent(content),
    tags: texts(all('category').filter(isTag)),
    attachments: attachments.filter(({ url }) => url),
    ...(syndicateTo.length > 0 && { syndicateTo }),
    syndication: texts(all('syndication')),
    ...Object.fromEntries(
      simpleFieldsOf(type)
        .map(([name, spec]) => [name, simple(spec)])
        .filter(([, text]) => text),
    ),
    ...readLocation(all('location')[0]),
    extra: Object.fromEntries([...unread.keys()].filter(isExtra).map((name) => [name, one(name)])),
    ...(context && { context }),
  });
  const foreign = [...unread]
    .map(([name, values]) => [name, valuesOf(values)] as const)
    .filter(([, values]) => values.length > 0);
  return foreign.length > 0 ? { ...post, foreign: Object.fromEntries(foreign) } : post;
}
