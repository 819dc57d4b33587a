import { card, type Entry, withoutBlanks } from './entry';
import { oneLine } from '@/lib/post/text';
import { copyVisible, plainText } from './copy-visible';
import { type EntrySource, linkOf, ownElements } from './source';

function body(element: Element | undefined): Pick<Entry, 'content' | 'category'> {
  if (!element) return { content: { text: '' } };
  const range = element.ownerDocument.createRange();
  range.selectNodeContents(element);
  const links = [...element.querySelectorAll('a')].map((link) => oneLine(link.textContent));
  return {
    content: { text: plainText(copyVisible(range)) },
    category: links.filter((text) => /^#\S+$/.test(text)),
  };
}

const statuses = '.status:has(a.status__relative-time), .detailed-status';
const inStatus = (status: Element, selector: string): Element | undefined =>
  ownElements(status, selector, statuses)[0];

/** Mastodon's web app, known by its markup because it runs on any host. */
export const mastodon: EntrySource = {
  selector: statuses,
  permalink: (status, page) =>
    linkOf(inStatus(status, 'a.status__relative-time, a.detailed-status__datetime'), page),
  read(status, page) {
    const profile = inStatus(status, 'a.status__display-name, a.detailed-status__display-name');
    return withoutBlanks<Entry>({
      type: 'entry',
      url: mastodon.permalink(status, page),
      author: card(inStatus(status, '.display-name__html')?.textContent, linkOf(profile, page)),
      published: inStatus(status, 'time[datetime]')?.getAttribute('datetime') ?? undefined,
      ...body(inStatus(status, '.status__content__text') ?? inStatus(status, '.status__content')),
    });
  },
};

const blueskyPost = /^(https?:\/\/[^/]+\/profile\/[^/]+)\/post\/[^/?#]+/;
const handleOf = (post: Element): string => post.getAttribute('data-testid')!.replace(/^\w+-by-/, '');

export const bluesky: EntrySource = {
  selector: '[data-testid^="feedItem-by-"], [data-testid^="postThreadItem-by-"]',
  permalink(post, page) {
    const links = [...post.querySelectorAll('a[href*="/post/"]')]
      .filter((link) => !link.closest('[data-testid="postText"]'))
      .filter(
        (link) => !post.contains(link.parentElement!.closest('[role="link"]:not([data-testid*="Item-by-"])')),
      )
      .flatMap((link) => blueskyPost.exec(linkOf(link, page))?.[0] ?? []);
    // The post a thread is opened at has no link to itself.
    const opened = post.matches('[data-testid^="postThread"]') ? blueskyPost.exec(page.address)?.[0] : '';
    return links[0] ?? opened ?? '';
  },
  read(post, page) {
    const url = bluesky.permalink(post, page);
    const profile = blueskyPost.exec(url)?.[1];
    const name = [...post.querySelectorAll('a[href]')]
      .filter((link) => linkOf(link, page) === profile)
      // The app wraps names in marks of writing direction.
      .map((link) => oneLine(link.textContent.replace(/[\u200e\u202a-\u202e]/g, '')))
      .find((text) => text && !text.startsWith('@'));
    return withoutBlanks<Entry>({
      type: 'entry',
      url,
      author: card(name ?? `@${handleOf(post)}`, profile),
      ...body(post.querySelector('[data-testid="postText"], [data-word-wrap]') ?? undefined),
    });
  },
};
