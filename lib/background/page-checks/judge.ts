import { addressKey } from '@/lib/post/address';
import { htmlToText } from '@/lib/post/html-text';
import { renderMarkdown } from '@/lib/post/markdown';
import type { Post } from '@/lib/post/post';
import { comparableText } from '@/lib/post/text';
import { sentAttachments } from '@/lib/post/to-mf2';
import { hasField } from '@/lib/post/types';
import { percentDecoded, webUrl } from '@/lib/post/url';
import { slugOf } from '@/lib/servers/slug';
import { descendants, hasClass, type FlatPage, type PageElement, flattenPage, textIn } from './page';

/** What a page shows of a post. */
export interface Sight {
  /** It is this post's page, though perhaps from before the last edit. */
  showsPost: boolean;
  /** It has all of the post's words. */
  isCurrent: boolean;
  /** The post's files and target that it does not link to. */
  missing: string[];
  showsMarkdown: boolean;
  copies: string[];
}

/** The addresses of the files in a post, and of the page that it is about. */
export function linksOf(post: Post): string[] {
  const files = sentAttachments(post).map(({ url }) => url);
  return [hasField(post.type, 'url') && post.url, ...files].flatMap((url) => webUrl(url) ?? []);
}

function isLinked(page: FlatPage, post: Post, url: string): boolean {
  // Sites serve a file in other sizes and formats, under names that begin like its own.
  const name = percentDecoded(slugOf(url.split('?')[0]!)).replace(/-scaled$/, '');
  const isMatch = (link = ''): boolean =>
    url === webUrl(post.url)
      ? addressKey(link) === addressKey(url)
      : percentDecoded(link).includes(`/${name}`);
  return page.elements.some(
    ({ name, attributes: { href, src, srcset, value, cite, 'data-src': lazy } }) =>
      name !== 'link' &&
      name !== 'script' &&
      [href, src, srcset, value, cite, lazy].some((link) => link && isMatch(link)),
  );
}

/** The post's words, rendered and as typed. Its title stands in where it has none. */
function wordings(post: Post): string[] {
  const content = hasField(post.type, 'content') ? post.content : '';
  const texts = post.isHtml ? [htmlToText(content)] : [htmlToText(renderMarkdown(content)), content];
  const words = texts.map(comparableText).filter(Boolean);
  return words.length > 0
    ? words
    : [comparableText(hasField(post.type, 'title') ? post.title : '')].filter(Boolean);
}

function showsWords(page: FlatPage, all: string, words: string): boolean {
  if (words.length >= 20) return all.includes(words);
  // A few letters are found on any page, so they must be all that an element holds.
  return page.elements.some(
    (each) => each.end - each.start < 400 && comparableText(textIn(page, each)) === words,
  );
}

function showsMarkdown(shown: string, { content, isHtml }: Post): boolean {
  const marks = isHtml ? [] : (content.match(/\*\*[^*\n]+\*\*|\[[^[\]\n]+\]\(https?:/g) ?? []);
  // In code, or escaped, they are meant to show.
  const meant = marks.length > 0 ? htmlToText(renderMarkdown(content)) : '';
  return marks.some((mark) => shown.includes(mark) && !meant.includes(mark));
}

export function judgePage(html: string, url: string, post: Post): Sight {
  const page = flattenPage(html);
  const all = comparableText(page.text);
  const words = wordings(post);
  const links = linksOf(post);
  const missing = links.filter((link) => !isLinked(page, post, link));
  const shows = (length?: number): boolean =>
    words.length > 0
      ? words.some((each) => showsWords(page, all, each.slice(0, length)))
      : missing.length < links.length;

  // Other posts may be on the page too, and a heading may repeat a note's text unrendered.
  const around = (pattern: RegExp): PageElement | undefined =>
    page.elements
      .filter((each) => hasClass(each, pattern))
      .slice(0, 50)
      .find(
        (each) =>
          words.length === 0 ||
          words.some((text) => comparableText(textIn(page, each)).includes(text.slice(0, 60))),
      );
  const [entry, content] = [around(/^h-(entry|event)$/), around(/^(e|entry)-content$/)];
  const copies = (entry ? descendants(page, entry) : page.elements)
    .filter((each) => hasClass(each, /^u-syndication$/) || /\bsyndication\b/.test(each.attributes.rel ?? ''))
    .flatMap(({ attributes }) => webUrl(attributes.href ?? attributes.value, url) ?? []);
  return {
    showsPost: shows(60),
    isCurrent: shows(),
    missing,
    showsMarkdown: showsMarkdown(content ? textIn(page, content) : page.text, post),
    copies: [...new Set(copies)].slice(0, 10),
  };
}
