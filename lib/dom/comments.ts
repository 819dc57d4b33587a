import { namesComment } from '@/lib/capture/canonical';
import { addressKey } from '@/lib/post/address';
import { percentDecoded } from '@/lib/post/url';
import { shownCredits, toCard } from './about/author';
import { readPostText } from './about/opening';
import { localeOf, shownDates } from './about/published';
import { isComment } from './about/regions';
import { firstParagraph } from './about/summary';
import type { Found } from './find-entries';
import { ancestry, isElement } from './rendering';
import { type EntrySource, linkOf, type Page } from './source';

const hasCommentId = (element: Element): boolean => {
  const id = element.getAttribute('id') ?? '';
  const isOne = /\d/.test(id) && (isComment(element) || element.matches('article article'));
  return (namesComment(id) || isOne) && !element.querySelector('h1');
};

/** A comment or a forum post that has an address but no microformats. */
const comments: Pick<EntrySource, 'read'> = {
  read(element, page) {
    const replies = (inner: Element): boolean => inner.matches('ol, ul') && !!inner.querySelector('[id]');
    const idOf = (one: Element): string | undefined => /\d+/.exec(one.getAttribute('id') ?? '')?.[0];
    const text = readPostText(
      element,
      (inner) =>
        inner.matches('blockquote blockquote') ||
        replies(inner) ||
        (hasCommentId(inner) && idOf(inner) !== idOf(element)),
    );
    return {
      author: toCard(shownCredits(text, page).near),
      published: shownDates(text, localeOf(page)).near,
      content: { text: firstParagraph(text) },
    };
  },
};

/** Numbered paragraphs have such ids too, but no author or date. */
function asComment(element: Element, url: string, page: Page): Found | undefined {
  const { author, published } = comments.read(element, page);
  return author || published || isComment(element) ? { element, source: comments, url } : undefined;
}

/** The comment that the address names. */
export function namedComment(page: Page): Found | undefined {
  const id = percentDecoded(page.address.split('#')[1] ?? '');
  const anchor = id ? page.document.getElementById(id) : null;
  if (!anchor || !hasCommentId(anchor)) return undefined;
  // An empty anchor stands in the comment, or just before it.
  const isFirst = !anchor.previousElementSibling && !anchor.parentElement?.matches('body, main, ol, ul');
  const element = anchor.textContent.trim()
    ? anchor
    : isFirst
      ? anchor.parentElement
      : anchor.nextElementSibling;
  return element ? asComment(element, page.address, page) : undefined;
}

/** The comment around a node, if the page itself links to it. */
export function commentAround(node: Node | null | undefined, page: Page): Found | undefined {
  for (const element of ancestry(node).filter(isElement).filter(hasCommentId)) {
    const url = [...element.querySelectorAll('a[href*="#"]')]
      .map((link) => linkOf(link, page))
      .find((one) => one.endsWith(`#${element.getAttribute('id')}`));
    const isHere =
      url && [page.address, page.canonical].some((own) => own && addressKey(own) === addressKey(url));
    if (isHere) return asComment(element, url, page);
  }
  return undefined;
}
