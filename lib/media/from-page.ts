import { browser } from 'wxt/browser';
import { keepAwake } from '@/lib/keep-awake';
import type { Attachment } from '@/lib/post/post';
import { webUrl } from '@/lib/post/url';
import { fail } from '@/lib/problem';
import { t } from '@/lib/strings/t';
import { linkedAttachment, storeFile } from './attachment';
import { download } from './download';
import { nameInUrl } from './file-name';
import { bytesFromPage } from './page-bytes';

export interface PageImage {
  srcUrl: string;
  pageUrl?: string;
  tabId?: number;
  frameId?: number;
  alt?: string;
}

/** Resolves at once, without a prompt, when the origin is granted already. Firefox ignores a pattern with a port. */
function askForOrigin(url: string): Promise<boolean> {
  const { protocol, hostname } = new URL(url);
  return browser.permissions.request({ origins: [`${protocol}//${hostname}/*`] }).catch(() => false);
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
  // Firefox allows the question only before the first await. Chromium carries the click through
  // extension calls, so there it can wait until the page has proved unable to read the image.
  const earlyAnswer = import.meta.env.FIREFOX && isElsewhere ? askForOrigin(srcUrl) : undefined;
  const fromPage = tabId === undefined ? undefined : await bytesFromPage(srcUrl, { tabId, frameId });
  if (fromPage || !isWeb) return fromPage;
  if (isElsewhere && !(await (earlyAnswer ?? askForOrigin(srcUrl)))) return undefined;
  return download(srcUrl);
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
