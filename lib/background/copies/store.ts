import type { Citation } from '@/lib/post/post';
import { fail } from '@/lib/strings/problem';
import { write } from '@/lib/storage/database';
import { cleanHtml } from '@/lib/capture/clean-html';
import { copies, copyHtml, copyId, copyPrefix, maxCopyBytes, misses } from '@/lib/records/copy';
import type { Source } from './load-page';

/** Files a page under `url`. Returns false when the newest copy says the same, unless forced. */
export async function storeCopy(
  url: string,
  source: Source,
  { context, force }: { context?: Citation; force?: boolean } = {},
): Promise<boolean> {
  const page = cleanHtml(source.html, source.url);
  const html = new Blob([page.html], { type: 'text/html' });
  if (html.size > maxCopyBytes) fail('copy_too_large');
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(page.essence));
  const fingerprint = btoa(String.fromCharCode(...new Uint8Array(digest)));
  return write(async (tx) => {
    const newest = (await tx.all(copies, copyPrefix(url))).at(-1);
    tx.delete(misses, url);
    if (!force && newest?.fingerprint === fingerprint) return false;
    const copy = {
      url,
      at: Math.max(Date.now(), (newest?.at ?? 0) + 1),
      title: context?.name || page.title,
      size: html.size,
      fingerprint,
      context: context ?? newest?.context,
    };
    tx.set(copies, copyId(copy), copy);
    tx.set(copyHtml, copyId(copy), html);
    return true;
  });
}

export function deleteCopies(ids: string[]): Promise<void> {
  return write((tx) => {
    for (const id of ids) {
      tx.delete(copies, id);
      tx.delete(copyHtml, id);
    }
  });
}
