import { blobs } from '@/lib/media/blobs';
import type { Attachment } from '@/lib/post/post';
import { webUrl } from '@/lib/post/url';

/** Kept for the life of the page: a preview is redrawn on every key. */
const objectUrls = new Map<string, string>();

async function sourceOf({ id, url }: Attachment): Promise<string | undefined> {
  if (url) return webUrl(url);
  const bytes = objectUrls.has(id) ? undefined : await blobs.get(id);
  if (bytes) objectUrls.set(id, URL.createObjectURL(bytes));
  return objectUrls.get(id);
}

/** For previews: `attachment:<id>` becomes an address that this page can show. */
export async function withLocalPictures(text: string, attachments: Attachment[]): Promise<string> {
  let result = text;
  for (const attachment of attachments) {
    const placeholder = `attachment:${attachment.id}`;
    const source = text.includes(placeholder) && (await sourceOf(attachment));
    if (source) result = result.replaceAll(placeholder, () => source);
  }
  return result;
}
