import type { Attachment } from '@/lib/post/post';
import { percentDecoded, webUrl } from '@/lib/post/url';

/** The last part of a web address's path, or else its host. Empty for data: and blob: URLs. */
export function nameInUrl(url: string): string {
  if (!webUrl(url)) return '';
  const { pathname, hostname } = new URL(url);
  return percentDecoded(pathname.split('/').findLast(Boolean) ?? hostname);
}

export function attachmentName({ file, url }: Attachment): string {
  return file?.name ?? nameInUrl(url ?? '');
}
