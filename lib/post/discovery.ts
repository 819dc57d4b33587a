import { isRecord, type Mf2, textOf, valuesOf } from './mf2';
import type { PostType } from './types';
import { webUrl } from './url';

const rsvpAnswers = ['yes', 'no', 'maybe', 'interested'];

/** The first match wins. Bookmark and audio are not in the algorithm; they sit where no field of theirs is hidden. */
const typeByProperty = [
  ['repost-of', 'repost'],
  ['like-of', 'like'],
  ['in-reply-to', 'reply'],
  ['bookmark-of', 'bookmark'],
  ['video', 'video'],
  ['audio', 'audio'],
  ['photo', 'photo'],
] as const;

const entities: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ' };

function decodeEntity(whole: string, name: string): string {
  if (!name.startsWith('#')) return Object.hasOwn(entities, name) ? entities[name]! : whole;
  const code = Number(name.replace('#', '0'));
  return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : whole;
}

/** Enough of an HTML reader for comparing and listing, in places that have no DOM. */
export function stripTags(html: string): string {
  return html
    .replace(/<\/?(p|div|br|li|h\d|blockquote|tr|td|th|pre|figcaption)\b[^<>]*>/gi, ' ')
    .replace(/<[/!a-z][^<>]*>/gi, '')
    .replace(/&(#?\w+);/g, decodeEntity);
}

/** The words of a text or content value, with white space collapsed. */
export function plainTextOf(value: unknown): string {
  const isOnlyHtml = isRecord(value) && typeof value.html === 'string' && !value.value && !value.text;
  return (isOnlyHtml ? stripTags(value.html as string) : textOf(value)).replace(/\s+/g, ' ').trim();
}

/** Post Type Discovery (W3C Note), limited to the types Pinion writes. */
export function discoverType({ type, properties }: Mf2): PostType {
  const all = (name: string): unknown[] => valuesOf(properties[name]);
  if (type.includes('h-event')) return 'event';
  if (all('rsvp').some((value) => rsvpAnswers.includes(plainTextOf(value).toLowerCase()))) return 'rsvp';
  // Some servers give their own media relative to the site.
  const hasUrl = (name: string): boolean =>
    all(name).some((value) => webUrl(textOf(value), name.includes('-') ? undefined : 'https://example.com/'));
  const found = typeByProperty.find(([name]) => hasUrl(name));
  if (found) return found[1];
  const text = [...all('content'), ...all('summary')].map(plainTextOf).find(Boolean);
  const name = plainTextOf(all('name')[0]);
  return text && name && !text.startsWith(name) ? 'article' : 'note';
}
