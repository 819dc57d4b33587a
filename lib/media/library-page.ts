import type { Attachment } from '@/lib/post/post';
import { webUrl } from '@/lib/post/url';
import { kindOf, kindOfUrl } from './formats/table';

export interface LibraryItem {
  url: string;
  kind: Attachment['kind'];
  alt: string;
  thumbnail?: string;
}

/** Where a page begins: at the server's cursor if it gives one, else after so many items. */
export type Position = { after: string } | { offset: number };

export interface LibraryPage {
  items: LibraryItem[];
  next?: Position;
}

export const pageSize = 24;

const members = (value: unknown): Record<string, unknown> =>
  value && typeof value === 'object' ? (value as Record<string, unknown>) : {};

/** Servers send flat objects, microformats, or bare URLs. */
function readItem(raw: unknown, base: string): LibraryItem | undefined {
  const fields =
    typeof raw === 'string' ? { url: raw } : { ...members(raw), ...members(members(raw).properties) };
  const text = (...names: string[]): string =>
    names.flatMap((name) => members(fields)[name]).find((value) => typeof value === 'string') ?? '';
  const url = webUrl(text('url'), base);
  if (!url) return undefined;
  const type = text('media-type', 'content-type', 'mime_type');
  // Without a type or a telling name, a picture is the likeliest. A PDF has no place in a post.
  const isUntyped =
    (!type || type === 'application/octet-stream') && !/\.\w{2,4}$/.test(new URL(url).pathname);
  const kind = kindOf(type) ?? kindOfUrl(url) ?? (isUntyped ? 'photo' : undefined);
  return kind && { url, kind, alt: text('alt'), thumbnail: webUrl(text('thumbnail', 'poster'), base) };
}

/** Undefined when the answer is no list at all. Relative URLs are on the site, `base`. */
export function readLibraryPage(
  answer: Record<string, unknown>,
  position: Position,
  base: string,
): LibraryPage | undefined {
  if (!Array.isArray(answer.items)) return undefined;
  const items = answer.items.flatMap((raw) => readItem(raw, base) ?? []);
  const { after } = members(answer.paging);
  if (answer.items.length === 0) return { items };
  if (after && (typeof after === 'string' || typeof after === 'number')) {
    return { items, next: { after: String(after) } };
  }
  if (!('offset' in position)) return { items };
  const offset = position.offset + answer.items.length;
  // A server may cap the page below what was asked, so without a total only an empty page is surely the last.
  const isLast = typeof answer.total === 'number' && offset >= answer.total;
  return isLast ? { items } : { items, next: { offset } };
}

/** A server that ignores paging sends the same items again; that ends the list. */
export function addPage(shown: LibraryItem[], page: LibraryPage): LibraryPage {
  const byUrl = new Map([...shown, ...page.items].map((item) => [item.url, item]));
  const isRepeat = page.items.length > 0 && byUrl.size === shown.length;
  return { items: [...byUrl.values()], next: isRepeat ? undefined : page.next };
}
