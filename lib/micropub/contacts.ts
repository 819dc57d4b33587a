import { hostKey } from '@/lib/post/address';
import type { Person } from '@/lib/post/mentions';
import { isRecord, textOf, valuesOf } from '@/lib/post/mf2';
import { excerpt } from '@/lib/post/text';
import { completeUrl } from '@/lib/post/url';

function readContact(item: unknown): Person | undefined {
  if (!isRecord(item)) return undefined;
  const fields = isRecord(item.properties) ? item.properties : item;
  const first = (name: string): string => textOf(valuesOf(fields[name])[0]).trim();
  const url = completeUrl(first('url'));
  // It goes into the post as it is, so it must be one word with no markup.
  const nickname = /^@?([\p{L}\p{N}_][\p{L}\p{N}\p{M}_.@-]{0,99})$/u.exec(first('nickname'))?.[1];
  const name = excerpt(first('name') || first('nickname') || (url && hostKey(url)), 100);
  return url || nickname ? { name, url, nickname } : undefined;
}

/** Reads the answer to `q=contact`, whose cards are in JF2 or in microformats. */
export function readContacts({ contacts, contact }: Record<string, unknown>): Person[] | undefined {
  const list = contacts ?? contact;
  return list ? valuesOf(list).flatMap((item) => readContact(item) ?? []) : undefined;
}
