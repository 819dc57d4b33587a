import { browser } from 'wxt/browser';
import { originPattern } from '@/lib/extension/permissions';
import { decodeHtml, isHtml } from '@/lib/http/decode';
import { request } from '@/lib/http/request';
import { webUrl } from '@/lib/post/url';
import { fail } from '@/lib/strings/problem';

/** The markup of a linked page, for its preview. */
export async function fetchPage(url: string, isBorrowed: boolean): Promise<{ url: string; html: string }> {
  const { host } = new URL(webUrl(url) ?? fail('capture_preview_not_html'));
  // The composer parses this between two keys, so it gets the start of a long page only.
  const reply = await request(url, { headers: { accept: 'text/html' }, maxBytes: 1_000_000 });
  if (isBorrowed) await browser.permissions.remove({ origins: [originPattern(url)] });
  if (reply.kind !== 'reply') fail('capture_preview_unreachable', host);
  if (reply.status >= 300) fail('capture_preview_status', host, reply.status);
  if (!isHtml(reply)) fail('capture_preview_not_html');
  return { url: reply.url, html: decodeHtml(reply) };
}
