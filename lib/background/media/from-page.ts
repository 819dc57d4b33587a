import { browser } from 'wxt/browser';
import { keepAwake } from '@/lib/extension/keep-awake';
import { originPattern } from '@/lib/extension/permissions';
import { linkedAttachment, storeFile } from '@/lib/media/attachment';
import { download } from '@/lib/media/download';
import { nameInUrl } from '@/lib/media/file-name';
import type { Attachment } from '@/lib/post/post';
import { webUrl } from '@/lib/post/url';
import { fail } from '@/lib/strings/problem';
import { t } from '@/lib/strings/t';
import { bytesFromPage } from './page-bytes';

export interface PageImage {
  srcUrl: string;
  pageUrl?: string;
  tabId?: number;
  frameId?: number;
  alt?: string;
}

async function fetchImage({
  srcUrl,
  pageUrl = '',
  tabId,
  frameId = 0,
}: PageImage): Promise<Blob | undefined> {
  if (srcUrl.startsWith('data:')) return download(srcUrl);
  const isWeb = !!webUrl(srcUrl);
  const isElsewhere = isWeb && new URL(srcUrl).origin !== URL.parse(pageUrl)?.origin;
  let isAllowed: Promise<boolean> | undefined;
  const ask = (): void => {
    if (isElsewhere)
      isAllowed ??= browser.permissions.request({ origins: [originPattern(srcUrl)] }).catch(() => false);
  };
  // Firefox allows the question only during the click. Chromium can first see whether the page may read the image.
  if (import.meta.env.FIREFOX || tabId === undefined) ask();
  const fromPage = tabId === undefined ? undefined : await bytesFromPage(srcUrl, { tabId, frameId }, ask);
  if (fromPage || !isWeb) return fromPage;
  return isElsewhere && !(await isAllowed) ? undefined : download(srcUrl);
}

/** A copy of a right-clicked image, or failing that its URL. Call it in the menu click, before any await. */
export async function attachmentFromPage(image: PageImage): Promise<Attachment> {
  const { srcUrl, alt = '' } = image;
  const bytes = await keepAwake(fetchImage(image));
  try {
    return await storeFile(
      bytes ?? fail('media_page_image_unreadable'),
      nameInUrl(srcUrl) || t('media_unnamed'),
      alt,
    );
  } catch (error) {
    if (!webUrl(srcUrl)) throw error;
    return { ...linkedAttachment(srcUrl, 'photo', alt), kind: 'photo' };
  }
}
