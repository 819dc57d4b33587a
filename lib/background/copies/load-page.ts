import { browser } from 'wxt/browser';
import { originPattern } from '@/lib/extension/permissions';
import { snapshotTab } from '@/lib/extension/read-tab';
import { decodeHtml, isHtml, isHtmlType } from '@/lib/http/decode';
import { request } from '@/lib/http/request';
import { maxCopyBytes } from '@/lib/records/copy';
import { fail } from '@/lib/strings/problem';

export interface Source {
  html: string;
  /** Where it really came from, for its relative links. */
  url: string;
}

/** The page as the user sees it, if a tab that Pinion may read still shows it; otherwise as the site serves it. */
export async function readPage(url: string, tabId?: number): Promise<Source> {
  const page = await snapshotTab(tabId, url, maxCopyBytes);
  if (!page) return fromSite(url);
  if (!isHtmlType(page.type)) fail('copy_not_html', page.type);
  if (page.html === null || new Blob([page.html]).size > maxCopyBytes) fail('copy_too_large');
  return { html: page.html, url: page.url };
}

async function fromSite(url: string): Promise<Source> {
  const { host } = new URL(url);
  const reply = await request(url, { maxBytes: maxCopyBytes, headers: { accept: 'text/html, */*;q=0.1' } });
  if (reply.kind !== 'reply') {
    const isAllowed = await browser.permissions.contains({ origins: [originPattern(url)] });
    fail(isAllowed ? 'copy_unreachable' : 'copy_no_permission', host);
  }
  if (reply.status < 200 || reply.status > 299) fail('copy_status', host, reply.status);
  if (!isHtml(reply)) fail('copy_not_html', reply.headers.get('content-type')?.split(';')[0] || '?');
  if (reply.isCut) fail(reply.bytes.length >= maxCopyBytes ? 'copy_too_large' : 'copy_unreachable', host);
  return { html: decodeHtml(reply), url: reply.url };
}
