import { trustedCanonical } from '@/lib/capture/canonical';
import { cleanUrl } from '@/lib/post/clean-url';
import type { Entry } from './entry';
import { webUrl } from '@/lib/post/url';

/** A document with its addresses. A fetched one does not know them itself. */
export interface Page {
  document: Document;
  address: string;
  base: string;
  canonical?: string;
  /** An address that it had before a script changed it. */
  loadedAs?: string;
}

/** One way of marking up entries. */
export interface EntrySource {
  selector: string;
  /** Runs for every entry of a feed, so it is cheap. Empty when there is none. */
  permalink(element: Element, page: Page): string;
  read(element: Element, page: Page): Entry;
}

export function canonicalClaims(document: Document, base: string): string[] {
  const links = [...document.querySelectorAll('head link[rel~="canonical" i]')].map((link) =>
    link.getAttribute('href'),
  );
  const claims =
    links.length > 0 ? links : [document.querySelector('meta[property="og:url"]')?.getAttribute('content')];
  return claims.flatMap((claim) => webUrl(claim, base) ?? []);
}

export function toPage(document: Document, url: string, loadedAs?: string): Page {
  const address = cleanUrl(url);
  const declared = document.querySelector('base[href]')?.getAttribute('href');
  const base = webUrl(declared, url) ?? webUrl(url) ?? document.baseURI;
  const canonical = trustedCanonical(canonicalClaims(document, base), address, loadedAs);
  return { document, address, base, canonical, loadedAs };
}

export function linkOf(element: Element | undefined, { base }: Page): string {
  return cleanUrl(element?.getAttribute('href') ?? '', base);
}

/** The matches inside `root` that do not belong to a `boundary` nested in it. */
export function ownElements(root: Element, selector: string, boundary: string): Element[] {
  return [...root.querySelectorAll(selector)].filter((element) => {
    const owner = element.parentElement!.closest(boundary);
    return owner === root || !root.contains(owner);
  });
}

/** A document that loads no image and runs no script for the nodes copied into it. */
export function inertDocument(): Document {
  return document.implementation.createHTMLDocument('');
}

export function isHomePage(url: string): boolean {
  const { pathname = '', search, hash = '' } = URL.parse(url) ?? {};
  return /^\/([a-z]{2}(-[a-z]{2})?\/)?(index\.\w+)?$/i.test(pathname) && !search && !/^#[!/]./.test(hash);
}
