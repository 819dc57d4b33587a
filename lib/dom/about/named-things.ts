import type { Page } from '@/lib/dom/source';
import { comparableText } from '@/lib/post/text';
import type { About } from './about';
import { jsonLd, microdataItem, type Thing } from './schema';

/** The page's schema.org items of every kind. */
export function everyThing(page: Page, { regions }: About): Thing[] {
  const scopes = [...page.document.querySelectorAll('[itemscope][itemtype]')].slice(0, 40);
  const own = scopes.filter((scope) => !regions.isInApart(scope));
  return [...jsonLd(page), ...own.map((scope) => microdataItem(scope, regions))];
}

/** How much of a title of the page a name makes up, from 0 to 1. Related items and lists score nothing. */
export function shareOfTitle(name: string, { title, titles }: About): number {
  const key = comparableText(name);
  const holding = [title.text, ...titles].map(comparableText).filter((each) => key && each.includes(key));
  return Math.max(0, ...holding.map((each) => key.length / each.length));
}
