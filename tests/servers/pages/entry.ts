import type { StoredPost } from '../site.ts';
import { escapeHtml } from './layout.ts';

const targetLabels = {
  'in-reply-to': 'In reply to',
  'like-of': 'Liked',
  'repost-of': 'Reposted',
  'bookmark-of': 'Bookmarked',
  'quotation-of': 'Quoted from',
  syndication: 'Also at',
};

/** A URL may come bare, as `{ value }` or `{ url }`, or inside an h-cite. Only http(s) is linked. */
function href(value: any, base: string): string {
  const url = URL.parse(value.url ?? value.properties?.url?.[0] ?? value.value ?? value, base);
  return url && /^https?:$/.test(url.protocol) ? escapeHtml(url.href) : '';
}

function content(value: any): string {
  if (value.html) return `<div class="e-content">${value.html}</div>`;
  return `<div class="e-content plain">${escapeHtml(value.text ?? value.value ?? value)}</div>`;
}

export function entryMarkup({ url, type, properties }: StoredPost): string {
  const each = (name: string, render: (value: any) => string): string =>
    (properties[name] ?? []).map(render).join(' ');
  const time = (name: string): string =>
    each(name, (value) => {
      const shown = new Date(value).toLocaleString('en', { dateStyle: 'medium', timeStyle: 'short' });
      return `<time class="dt-${name}" datetime="${escapeHtml(value)}">${shown}</time>`;
    });
  const targets = Object.entries(targetLabels).map(([name, label]) =>
    each(name, (value) => {
      const target = href(value, url);
      return `<p class="quiet">${label} <a class="u-${name}" href="${target}">${target}</a></p>`;
    }),
  );

  return `<article class="${escapeHtml(type.join(' '))}">
    ${each('name', (name) => `<h2 class="p-name">${escapeHtml(name)}</h2>`)}
    ${targets.join('')}
    ${each('rsvp', (answer) => `<p>RSVP: <span class="p-rsvp">${escapeHtml(answer)}</span></p>`)}
    ${time('start')} ${time('end')}
    ${each('summary', (summary) => `<p class="p-summary">${escapeHtml(summary)}</p>`)}
    ${each('content', content)}
    ${each('photo', (photo) => `<img class="u-photo" src="${href(photo, new URL('/', url).href)}" alt="${escapeHtml(photo.alt ?? '')}">`)}
    ${each('audio', (audio) => `<audio class="u-audio" controls src="${href(audio, new URL('/', url).href)}"></audio>`)}
    ${each('video', (video) => `<video class="u-video" controls src="${href(video, new URL('/', url).href)}"></video>`)}
    <footer>
      <a class="u-url" href="${escapeHtml(url)}">${time('published') || 'Permalink'}</a>
      ${each('category', (tag) => `<span class="p-category">${escapeHtml(tag)}</span>`)}
    </footer>
  </article>`;
}
