import { fold } from '@/lib/post/text';
import type { Copy } from '@/lib/records/copy';

/** The copies of one page, newest first. */
export type History = [Copy, ...Copy[]];

export function totalSize(copies: Copy[]): number {
  return copies.reduce((sum, { size }) => sum + size, 0);
}

/** The pages, last kept first, that have every word of `search` in their address, title or reply context. */
export function keptPages(copies: Copy[], search: string): History[] {
  const words = fold(search).split(/\s+/).filter(Boolean);
  const describe = ({ url, title, context }: Copy): string =>
    [url, title, context?.author?.name, context?.summary, context?.category].join(' ');
  const matches = (history: Copy[]): boolean => {
    const text = fold(history.map(describe).join(' '));
    return words.every((word) => text.includes(word));
  };
  const newestFirst = copies.toSorted((a, b) => b.at - a.at);
  const pages = [...Map.groupBy(newestFirst, ({ url }) => url).values()] as History[];
  return words.length > 0 ? pages.filter(matches) : pages;
}
