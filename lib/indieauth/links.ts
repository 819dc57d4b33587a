import { Parser } from 'htmlparser2';
import LinkHeader from 'http-link-header';
import { decodeHtml, isHtml } from '@/lib/http/decode';
import { headerText } from '@/lib/http/headers';
import type { Reply } from '@/lib/http/request';
import { webUrl } from '@/lib/post/url';

export interface PageLinks {
  /** The first URL for each relation: from the Link header if it is there, else from a `<link>`. */
  rels: Map<string, string>;
  /** What the page says it was made with. */
  generator: string;
}

type Link = [rel: string, url: string | undefined];

/** One link of a header, up to the next comma that is outside quotes and angle brackets. */
const headerLink = /<[^<>]*>(?:"(?:[^"\\]|\\.)*"|[^,"])*/g;

/** Elements whose content is not part of the page's own markup. */
const inert = new Set(['template', 'svg', 'math', 'iframe', 'noembed', 'noframes']);

function headerLinks(header: string, base: string): Link[] {
  // Parsed one at a time: the parser gives up on a whole header when any link in it is malformed.
  return (header.match(headerLink) ?? []).flatMap((text) => {
    try {
      return LinkHeader.parse(text.trim())
        .refs.filter(({ rel, anchor }) => rel && !anchor)
        .map(({ rel, uri }): Link => [rel.trim().toLowerCase(), webUrl(uri || base, base)]);
    } catch {
      return [];
    }
  });
}

function readMarkup(html: string, pageUrl: string): { links: Link[]; generator: string } {
  const found: [rel: string, href: string][] = [];
  let base: string | undefined;
  let generator = '';
  let inertDepth = 0;
  new Parser({
    onopentag(name, { rel = '', href, ...attributes }) {
      if (inert.has(name)) inertDepth++;
      if (inertDepth > 0) return;
      if (name === 'meta' && attributes.name?.toLowerCase() === 'generator') {
        generator += ` ${attributes.content ?? ''}`;
      }
      if (href === undefined) return;
      if (name === 'base') base ??= webUrl(href, pageUrl) ?? pageUrl;
      if (name === 'link') for (const word of rel.toLowerCase().match(/\S+/g) ?? []) found.push([word, href]);
    },
    onclosetag(name) {
      if (inert.has(name)) inertDepth--;
    },
  }).end(html);
  const against = base ?? pageUrl;
  return { links: found.map(([rel, href]) => [rel, webUrl(href || against, against)]), generator };
}

/** `<a rel>` is left out on purpose: anyone who can leave a comment on a page can write one. */
export function readLinks(reply: Pick<Reply, 'url' | 'headers' | 'bytes'>): PageLinks {
  const markup = readMarkup(isHtml(reply) ? decodeHtml(reply) : '', reply.url);
  const rels = new Map<string, string>();
  for (const [rel, url] of [...headerLinks(headerText(reply.headers, 'link'), reply.url), ...markup.links]) {
    if (url && !rels.has(rel)) rels.set(rel, url.replace(/#.*/s, ''));
  }
  return { rels, generator: `${markup.generator} ${reply.headers.get('x-powered-by') ?? ''}`.trim() };
}
