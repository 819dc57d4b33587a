// The toolbar popup's first frame, and the hint that fills it. See docs/performance.md.
import type { PostType } from '@/lib/post/types';

/** The types that have a frame. The others show parts that load later, so theirs would jump. */
export const framedTypes = ['note', 'article'] as const satisfies PostType[];

/** One of a row of like things: a site, a type, a tag or a syndication target. */
export interface HintItem {
  name: string;
  isChosen?: boolean;
  isUnlisted?: boolean;
}

/** What the popup will most likely show. It is only ever drawn: nothing of it is stored or sent. */
export interface Hint {
  accountId: string;
  /** The revision of the draft, or '' for a new one. */
  stamp: string;
  type: PostType;
  title: string;
  content: string;
  cursor: [number, number];
  pendingTag: string;
  sites: HintItem[];
  types: HintItem[];
  wrapsTypes: boolean;
  tags: HintItem[];
  targets: HintItem[];
  /** The keys of the pages where another draft opens. */
  otherPages: string[];
}

export function framePath(language: string, type: PostType): string {
  return `first-frame/${language}/${type}/popup.html`;
}
