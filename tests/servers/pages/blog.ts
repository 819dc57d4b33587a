import { html, type Received } from '../host/exchange.ts';
import type { StoredPost, Upload } from '../site.ts';
import { entryMarkup } from './entry.ts';
import { escapeHtml, layout } from './layout.ts';

export interface Blog {
  name: string;
  /** Discovery links, by `rel`. */
  links: Record<string, string>;
  posts: StoredPost[];
  uploads: Upload[];
}

// A post sent as HTML is shown as HTML. It runs no script and loads nothing from other hosts.
const headers = {
  'content-security-policy': "default-src 'self' data:; script-src 'none'; style-src 'unsafe-inline'",
};

/** The public side of a site: its feed, its posts and its files. */
export function blogPage({ path, url }: Received, { name, links, posts, uploads }: Blog): Response {
  const address = url.origin + path;
  const upload = uploads.find((file) => file.url === address);
  if (upload) return new Response(upload.bytes, { headers: { 'content-type': upload.type } });

  const masthead = `<header><h1><a href="/">${escapeHtml(name)}</a></h1></header>`;
  const post = posts.find((candidate) => candidate.url === address);
  if (post) {
    const title = post.properties.name?.[0] ?? name;
    return html(layout(title, `${masthead}<main>${entryMarkup(post)}</main>`), 200, headers);
  }
  if (path !== '/') return html(layout('Not found', `${masthead}<main>There is no such page.</main>`), 404);

  const head = Object.entries(links).map(([rel, href]) => `<link rel="${rel}" href="${escapeHtml(href)}">`);
  const feed = posts
    .filter(({ properties }) => properties['post-status']?.[0] !== 'draft')
    .toReversed()
    .map(entryMarkup);
  const empty = '<p class="quiet">Nothing here yet. Posts appear on this page as you publish them.</p>';
  const body = `${masthead}<main class="h-feed">${feed.join('') || empty}</main>`;
  return html(layout(name, body, head.join('\n')), 200, headers);
}
