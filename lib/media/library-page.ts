import { type ListPage, type Position, readPageOfList } from '@/lib/micropub/paging';
import type { Attachment } from '@/lib/post/post';
import { webUrl } from '@/lib/post/url';
import { kindOf, kindOfUrl } from './formats/table';

export interface LibraryItem {
  url: string;
  kind: Attachment['kind'];
  alt: string;
  thumbnail?: string;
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
): ListPage<LibraryItem> | undefined {
  const page = readPageOfList(answer, position);
  return page && { ...page, items: page.items.flatMap((raw) => readItem(raw, base) ?? []) };
}
