import DOMPurify from 'dompurify';
import { tidyBlocks } from '@/lib/post/html-blocks';
import { webUrl } from '@/lib/post/url';
import { t } from '@/lib/strings/t';

/** Nothing here can run, take input or load anything, apart from what is replaced or checked below. */
const allowed = {
  ALLOWED_TAGS:
    'a abbr audio b blockquote br caption cite code dd del details dfn div dl dt em figcaption figure h1 h2 h3 h4 h5 h6 hr i iframe img input ins kbd li mark ol p pre q rp rt ruby s samp section small source span strong sub summary sup table tbody td tfoot th thead time tr u ul var video'.split(
      ' ',
    ),
  ALLOWED_ATTR: [
    'href',
    'src',
    'alt',
    'title',
    'start',
    'align',
    'dir',
    'lang',
    'checked',
    'type',
    'open',
    'colspan',
    'rowspan',
  ],
  ALLOW_DATA_ATTR: false,
  ALLOW_ARIA_ATTR: false,
  // Links and images are checked one by one below.
  ALLOW_UNKNOWN_PROTOCOLS: true,
};

export interface PreviewRules {
  /** Relative addresses mean the user's site. */
  base: string;
  /** Sets the image's source, or returns false to show its description instead. */
  showImage(image: HTMLImageElement, source: string): boolean;
}

function standIn(className: string, textContent: string): HTMLElement {
  return Object.assign(document.createElement('span'), { className, textContent });
}

function sanitized(html: string, rules: PreviewRules): HTMLElement {
  // The fragment belongs to an inert document, so nothing loads until it is placed.
  const fragment =
    DOMPurify.sanitize(html, { ...allowed, RETURN_DOM_FRAGMENT: true }) ?? new DocumentFragment();
  // These are published, so the preview shows where they will be.
  for (const player of fragment.querySelectorAll('iframe, audio, video')) {
    const source = player.getAttribute('src') ?? player.querySelector('source')?.getAttribute('src') ?? '';
    player.replaceWith(standIn('embedded', t('preview_embedded', source)));
  }
  for (const input of fragment.querySelectorAll('input, source'))
    input.replaceWith(input.matches('[type=checkbox]') ? (input.hasAttribute('checked') ? '☑' : '☐') : '');
  for (const link of fragment.querySelectorAll('a')) {
    const url = webUrl(link.getAttribute('href'), rules.base);
    if (url) Object.assign(link, { href: url, target: '_blank', rel: 'noreferrer' });
    else link.replaceWith(...link.childNodes);
  }
  for (const image of fragment.querySelectorAll('img')) {
    const source = image.getAttribute('src') ?? '';
    image.removeAttribute('src');
    Object.assign(image, { referrerPolicy: 'no-referrer', alt: image.alt });
    if (rules.showImage(image, source)) continue;
    image.replaceWith(standIn('withheld', image.alt || source));
  }
  const block = Object.assign(document.createElement('div'), { dir: 'auto' });
  block.append(fragment);
  return block;
}

function topLevelBlocks(html: string): string[] {
  const template = document.createElement('template');
  template.innerHTML = html;
  const nodes = [...template.content.childNodes].filter(
    (node) => node instanceof Element || (node instanceof Text && node.data.trim()),
  );
  // Text between the elements belongs with them, as in "a <b>b</b>".
  return nodes.every((node) => node instanceof Element) ? nodes.map((node) => node.outerHTML) : [html];
}

/** Redraws only the blocks that differ from `before`, and returns the new blocks for next time. */
export function patchPreview(
  container: HTMLElement,
  before: string[],
  html: string,
  rules: PreviewRules,
): string[] {
  const after = tidyBlocks(html) ?? topLevelBlocks(html);
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;

  const children = [...container.children];
  const fresh = document.createDocumentFragment();
  for (const block of after.slice(head, after.length - tail)) fresh.append(sanitized(block, rules));
  container.insertBefore(fresh, children[children.length - tail] ?? null);
  for (const stale of children.slice(head, children.length - tail)) stale.remove();
  return after;
}
