import { discoverType, plainTextOf } from './discovery';
import type { FieldSpec } from './fields';
import { readLocation } from './location';
import { isRecord, member, type Mf2, textOf, valuesOf } from './mf2';
import { type Attachment, blankPost, type Citation, type Post, type SiteType } from './post';
import { readSubject } from './subject';
import { simpleFieldsOf } from './properties';
import { type PostType, postTypes, showsField } from './types';
import { webUrl } from './url';

export const mediaKinds = ['photo', 'audio', 'video'] as const;

/** The properties whose values are files. */
export const fileProperties: string[] = [...mediaKinds, 'featured'];

const isExtra = (name: string): boolean => /^(ai|id3)-/.test(name);

function readContent(value: unknown): Pick<Post, 'content' | 'isHtml'> {
  if (isRecord(value) && typeof value.markdown === 'string') return { content: value.markdown };
  if (isRecord(value) && typeof value.html === 'string' && value.html.trim()) {
    return { content: value.html, isHtml: true };
  }
  return { content: textOf(value) };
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
  const { title, content, tags, attachments } = post;
  const held = { title: title.trim(), content: content.trim(), tags: tags.length, media: attachments.length };
  const extraFields = (['title', 'content', 'tags', 'media'] as const).filter(
    (field) => held[field] && !showsField(post, field),
  );
  return extraFields.length > 0 ? { ...post, extraFields } : post;
}

/** Marks the featured picture among the photos, or adds it to them. */
function withFeatured(attachments: Attachment[], value: unknown, base?: string): Attachment[] {
  const url = mediaUrl(value, base);
  const photo = attachments.find((each) => each.kind === 'photo' && each.url === url);
  const alt = photo?.alt || altOf(value);
  const featured: Attachment = {
    id: 'featured',
    ...photo,
    kind: 'photo',
    url,
    alt,
    isFeatured: true,
    isAlsoPhoto: !!photo,
  };
  return photo ? attachments.with(attachments.indexOf(photo), featured) : [...attachments, featured];
}

interface Options {
  /** The post's own address, or its site's. */
  base?: string;
  /** The type, where more is known than discovery can tell. */
  type?: PostType;
  siteType?: SiteType;
}

/** A microformats object as the composer shows it. HTML content stays HTML; what has no field goes to `foreign`. */
export function fromMf2(mf2: Mf2, { base, type = discoverType(mf2), siteType }: Options = {}): Post {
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

  const { target, nests } = postTypes[type];
  const cited = target ? all(target)[0] : undefined;
  const context = !nests && readCitation(cited, textOf(cited));
  const content = all('content')[0];
  // The title field of a post about a work is the work's.
  const title = nests === 'cite' ? '' : one('name');
  // Parsers and some servers repeat a note's whole text as its name.
  const isImpliedTitle =
    !postTypes[type].requires.includes('title') && !siteType && plainTextOf(title) === plainTextOf(content);
  const photoAlts = all('mp-photo-alt');
  const files = mediaKinds.flatMap((kind) =>
    all(kind).map((value, index): Attachment => ({
      id: `${kind}-${index}`,
      kind,
      url: mediaUrl(value, base),
      alt: altOf(value) || (kind === 'photo' ? textOf(photoAlts[index]) : ''),
    })),
  );
  // Some sites use the word for a yes or no.
  const hasFeatured = /[./]/.test(textOf(valuesOf(mf2.properties.featured)[0]));
  const attachments = hasFeatured ? withFeatured(files, all('featured')[0], base) : files;
  const syndicateTo = texts(all('mp-syndicate-to'));

  const post = blankPost({
    type,
    ...(siteType && { siteType }),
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
    ...(nests !== 'card' && readLocation(all('location')[0])),
    ...(nests && readSubject(type, cited)),
    extra: Object.fromEntries([...unread.keys()].filter(isExtra).map((name) => [name, one(name)])),
    ...(context && { context }),
  });
  const foreign = [...unread]
    .map(([name, values]) => [name, valuesOf(values)] as const)
    .filter(([, values]) => values.length > 0);
  return foreign.length > 0 ? { ...post, foreign: Object.fromEntries(foreign) } : post;
}
