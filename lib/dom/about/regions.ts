import { ancestry } from '@/lib/dom/rendering';
import { linkOf, type Page } from '@/lib/dom/source';
import { addressKey } from '@/lib/post/address';
import { oneLine } from '@/lib/post/text';

/** Classes that tell of a state, a layout or a post's subjects, not of what the element is. */
const notAName =
  /^(has|no|not|with|without|is|tag|category|author-\d|format|type|js-enable|allow)[-_]|[-_](open|closed|enabled|disabled|on|off)$|[:[]/;

/** An element's classes and id as lower-case words: `postMeta__by-line` is "post meta by line". */
export function nameWords(element: Element): string {
  if (!element.hasAttributes()) return '';
  const names = `${element.getAttribute('class') ?? ''} ${element.getAttribute('data-testid') ?? ''}`.split(
    /\s+/,
  );
  // Manuals make a section's id of its heading, which can be any words.
  const id = element.matches('section, .section, h1, h2, h3, h4') ? '' : element.getAttribute('id');
  return [...names, id ?? '']
    .filter((name) => name && !notAName.test(name))
    .map((name) => name.replace(/([a-z])([A-Z])/g, '$1 $2').replace(/[-_\d]+/g, ' '))
    .join(' , ')
    .toLowerCase();
}

const commentNames =
  /\b(comments?|commentlist|kommentare?|commentaires?|comentarios?|disqus|replies|webmentions?)\b/;
const otherPostNames =
  /\b(related|relatedposts|recommend(ed|ations?)|recirc\w*|teasers?|popular|trending|(more|latest|recent|other) (stories|posts|articles|news|from)|most (read|viewed)|(read|up) next|(next|prev|previous) (post|article|story)|outbrain|taboola|infobox|navbox|testimonials?|reviews)\b/;
const furnitureNames =
  /\b(side ?bar|widget|nav|navbar|navigation|navheader|navfooter|menu|breadcrumbs?|toc|pagination|share|sharing|sharedaddy|social|promo|ads?|advert\w*|sponsored|newsletter|subscribe|signup|paywall|cookies?|consent|gdpr|onetrust|didomi|modal|popup|dropdown|\w*caption|credits?|bibliography|references|copyright|(site|page|global|main) footer)\b|(^|, )footer( ,|$)/;
const bylineNames = /\b(authors?|byline|dateline|date|meta)\b/;

const commentMarkup = '#comments, .p-comment, .u-comment, [itemprop~="comment"], [itemtype$="Comment"]';
const besideMarkup =
  'nav, aside, dialog, [role="navigation"], [role="complementary"], [role="dialog"], [role="alertdialog"], [role="search"], ' +
  '[itemprop~="review"], [itemprop~="suggestedAnswer"], [itemprop~="acceptedAnswer"], .h-cite, .twitter-tweet';
const pageEdges = 'header, footer, [role="banner"], [role="contentinfo"], #header, #masthead';
export const mainParts = 'article, main, [role="main"], .hentry, .h-entry, .post';

export function isComment(element: Element): boolean {
  return element.matches(commentMarkup) || commentNames.test(nameWords(element));
}

/** Says by its markup that it is not the page's own text. */
function isApart(element: Element): boolean {
  if (element.matches('body, html, main')) return false;
  // An end tag is easily forgotten.
  if (element.matches(besideMarkup)) return !element.querySelector('main');
  if (element.matches('footer')) return !element.parentElement?.closest(mainParts);
  return (
    (isComment(element) || otherPostNames.test(nameWords(element))) && !element.querySelector('h1, main')
  );
}

/** Tells whether an element or one around it passes `test`, asking about each only once. */
function within(test: (element: Element) => boolean): (element: Element | null) => boolean {
  const known = new Map<Element, boolean>();
  return function isWithin(element): boolean {
    if (!element) return false;
    if (!known.has(element)) known.set(element, isWithin(element.parentElement) || test(element));
    return known.get(element)!;
  };
}

/** The link that makes a heading lead to another page. */
export function leadsAway(heading: Element, page: Page): boolean {
  const link = heading.closest('a[href]') ?? heading.querySelector('a[href]');
  if (!link || link.textContent.trim().length < heading.textContent.trim().length * 0.8) return false;
  const url = linkOf(link, page);
  return !!url && ![page.address, page.canonical].some((own) => own && addressKey(own) === addressKey(url));
}

/** Which parts of a page are its own text. */
export interface Regions {
  /** Among comments, menus or other posts. */
  isInApart: (element: Element) => boolean;
  /** The length of the page's own paragraphs, by the element they stand in. */
  prose: Map<Element, number>;
  /** The element that has the most of them. */
  body?: Element;
}

export function findRegions({ document }: Page): Regions {
  const isInApart = within(isApart);
  const prose = new Map<Element, number>();
  for (const { parentElement, textContent } of document.querySelectorAll('p')) {
    if (!isInApart(parentElement))
      prose.set(parentElement!, (prose.get(parentElement!) ?? 0) + textContent.trim().length);
  }
  return { isInApart, prose, body: [...prose].sort((a, b) => b[1] - a[1])[0]?.[0] };
}

/** The boxes around headings that lead to other posts. */
function findTeasers(page: Page, spine: Set<Node>): Set<Node> {
  const teasers = new Set<Node>();
  for (const heading of page.document.querySelectorAll('h1, h2, h3, h4')) {
    if (spine.has(heading) || !leadsAway(heading, page)) continue;
    const around = ancestry(heading).slice(0, 4);
    const end = around.findIndex((node) => spine.has(node));
    const boxes = (end < 0 ? around : around.slice(0, end)) as Element[];
    // A short one may be a section's or an author's name.
    const isPost = heading.textContent.trim().length >= 25 || boxes.some((box) => box.matches('article'));
    if (isPost) for (const box of boxes) teasers.add(box);
  }
  return teasers;
}

/**
 * Tells what to pass over in reading the page's own post. Themes call the wrapper of everything "sidebar" or
 * "widget" too, so what holds the heading or the text is never passed over.
 */
export function besideThePost(
  page: Page,
  { body, prose }: Regions,
  heading?: Element,
): (element: Element) => boolean {
  const total = [...prose.values()].reduce((sum, length) => sum + length, 0);
  const isBody = !!body && prose.get(body)! > 400;
  const spine = new Set(
    [heading, isBody ? body : undefined, page.document.querySelector('main')].flatMap(ancestry),
  );
  const teasers = findTeasers(page, spine);
  const article = heading?.closest('article');
  const post = heading?.parentElement?.closest(mainParts);
  // A byline shares its box with sharing buttons, or stands in a column beside the text.
  const holdsByline = (element: Element): boolean =>
    !!post?.contains(element) &&
    !!element.querySelector('[rel~="author"], [class*="byline" i], [class*="author" i]') &&
    !element.querySelector('h2, h3, h4, article, blockquote, [class*="comment" i] p') &&
    oneLine(element.textContent).length < 400;
  const holdsText = (element: Element): boolean =>
    [...element.querySelectorAll('p')].reduce((sum, { textContent }) => sum + textContent.length, 0) >
    Math.max(total / 2, 400);
  return (element) => {
    if (spine.has(element)) return false;
    if (element.localName === 'aside' && holdsByline(element)) return false;
    if (teasers.has(element) || element.matches('figcaption') || isApart(element)) return true;
    if (element.matches(pageEdges)) return !element.parentElement?.closest(mainParts);
    const permalink = element.matches('.h-entry') && element.querySelector('a.u-url');
    if (permalink && leadsAway(permalink, page)) return !holdsText(element);
    if (article && element.matches('article')) return !holdsText(element);
    // Page builders call every piece of a post a widget.
    const words = nameWords(element).replace(/elementor widget/g, '');
    return (
      furnitureNames.test(words) &&
      !bylineNames.test(words) &&
      !holdsText(element) &&
      (words.includes('caption') || !holdsByline(element))
    );
  };
}
