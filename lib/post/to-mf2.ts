import { linkDestination } from './escape';
import { locationValue } from './location';
import { hasFormatting, renderMarkdown } from './markdown';
import type { Mf2, Properties } from './mf2';
import type { Attachment, Citation, Post } from './post';
import { sourceText } from './source-text';
import { subjectValue } from './subject';
import { simpleFieldsOf } from './properties';
import { type Field, postTypes, showsField } from './types';
import { completeUrl } from './url';

export interface Mf2Options {
  contentFormat: 'text' | 'html' | 'both';
  sendContext?: boolean;
  /** URLs of uploaded attachments, by id. An attachment with no URL yet is left out. */
  uploads?: Record<string, string>;
}

/** The attachments that go out with the post's current type. */
export function sentAttachments(post: Post): Attachment[] {
  return post.attachments.filter(
    ({ id, isInline, isFeatured }) =>
      (isInline && showsField(post, 'content') && post.content.includes(`attachment:${id}`)) ||
      ((!isInline || isFeatured) && showsField(post, 'media')),
  );
}

/** The post's microformat, such as `h-entry`. */
export function microformatOf({ type, siteType }: Post): string {
  return `h-${siteType?.h ?? postTypes[type].h ?? 'entry'}`;
}

/** Servers take an article with a `photo` for a photo post, so its featured picture is only that. */
export function isListed({ isInline, isFeatured, isAlsoPhoto }: Attachment, { type }: Post): boolean {
  return !isInline && (!isFeatured || (isAlsoPhoto ?? type !== 'article'));
}

/** Only the fields of the post's current type, and nothing empty. */
export function toMf2(post: Post, options: Mf2Options): Mf2 {
  const spec = postTypes[post.type];
  const ifShown = <T>(field: Field, value: T): T | '' => (showsField(post, field) ? value : '');
  const url = completeUrl(post.url) ?? post.url.trim();
  const cited = options.sendContext && post.context?.url === url ? hCite(post.context) : url;
  const extra = Object.entries(post.extra).filter(
    ([name]) => post.type === 'audio' || !name.startsWith('id3-'),
  );
  const properties = withoutEmpty({
    name: [spec.nests === 'cite' ? '' : ifShown('title', post.title.trim())],
    content: [ifShown('content', contentValue(post, options))],
    ...(spec.target && {
      [spec.target]: [spec.nests ? subjectValue(post) : cited],
    }),
    ...mediaProperties(post, options.uploads),
    category: showsField(post, 'tags') ? post.tags : [],
    ...Object.fromEntries(
      simpleFieldsOf(post.type).map(([name, { property }]) => [property, [post[name]?.trim()]]),
    ),
    location: [spec.nests === 'card' ? '' : locationValue(post.place, post.coordinates)],
    syndication: post.syndication,
    ...Object.fromEntries(extra.map(([name, value]) => [name, [value.trim()]])),
    'mp-syndicate-to': post.syndicateTo ?? [],
  });
  const foreign = Object.entries(withoutEmpty(post.foreign ?? {})).filter(
    ([name]) => !Object.hasOwn(properties, name),
  );
  return { type: [microformatOf(post)], properties: { ...properties, ...Object.fromEntries(foreign) } };
}

function withoutEmpty(properties: Properties): Properties {
  return Object.fromEntries(
    Object.entries(properties)
      .map(
        ([name, values]) =>
          [name, values.filter((value) => value !== '' && value !== undefined && value !== null)] as const,
      )
      .filter(([, values]) => values.length > 0),
  );
}

function contentValue(post: Post, { contentFormat, uploads }: Mf2Options): unknown {
  const text = sourceText(post).replace(/attachment:([\w-]+)/g, (placeholder, id: string) => {
    const url = uploads?.[id] ?? post.attachments.find((attachment) => attachment.id === id)?.url;
    return url ? linkDestination(url) : placeholder;
  });
  if (!text) return '';
  if (post.isHtml) return { html: text };
  if (contentFormat === 'both') return { markdown: text, html: renderMarkdown(text) };
  return contentFormat === 'html' && hasFormatting(text) ? { html: renderMarkdown(text) } : text;
}

function mediaProperties(post: Post, uploads: Mf2Options['uploads']): Properties {
  const properties: Properties = {};
  for (const attachment of sentAttachments(post)) {
    const value = uploads?.[attachment.id] ?? attachment.url;
    if (!value) continue;
    const alt = attachment.kind === 'photo' ? attachment.alt.trim() : '';
    const described = alt ? { value, alt } : value;
    if (isListed(attachment, post)) (properties[attachment.kind] ??= []).push(described);
    if (attachment.isFeatured) properties.featured = [described];
  }
  return properties;
}

function hCite({ url, name, author, published, summary }: Citation): Mf2 {
  const card = author && {
    type: ['h-card'],
    properties: withoutEmpty({ name: [author.name], url: [author.url] }),
  };
  return {
    type: ['h-cite'],
    properties: withoutEmpty({
      url: [url],
      name: [name],
      author: [card],
      published: [published],
      summary: [summary],
    }),
  };
}
