import { cleanHtml } from '@/lib/capture/clean-html';
import { slugify } from '@/lib/foreground/export/file-names';
import { localDay } from '@/lib/post/dates';
import { shortUrl } from '@/lib/post/url';
import { type Copy, copyHtml, copyId } from '@/lib/records/copy';
import { fail } from '@/lib/strings/problem';

/** Cleaned again on the way out, because a copy may have come from a backup file that anyone could edit. */
async function cleaned(copy: Copy, isInert: boolean): Promise<string> {
  const stored = (await copyHtml.get(copyId(copy))) ?? fail('copy_gone');
  return cleanHtml(await stored.text(), copy.url, { isInert, opensAt: copy.title }).html;
}

export interface CopyViews {
  article?: string;
  whole: string;
}

/** For the viewer: with no address left in them, not even a click or a hover can reach the network. */
export async function inertViews(copy: Copy): Promise<CopyViews> {
  const whole = await cleaned(copy, true);
  const article = (await import('./reading-view')).readingView(whole, copy);
  return { article: article && cleanHtml(article, copy.url, { isInert: true }).html, whole };
}

/** For download: its links work, and a comment says where and when it is from. */
export async function copyFile(copy: Copy): Promise<File> {
  const { url, at, title, context } = copy;
  const origin = JSON.stringify({ url, kept: new Date(at).toISOString(), context });
  const comment = `\n<!-- ${origin.replaceAll('<', '\\u003c').replaceAll('>', '\\u003e')} -->\n`;
  const name = `${localDay(at)}-${slugify(title) || slugify(shortUrl(url))}.html`;
  return new File([await cleaned(copy, false), comment], name, { type: 'text/html' });
}
