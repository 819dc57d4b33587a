import type { Citation, Passage } from '@/lib/post/post';
import { table } from '@/lib/storage/database';

/** What Pinion learned about the thing being answered. */
export interface Reading {
  /** Empty when the page has no web address. */
  url: string;
  title: string;
  context?: Citation;
  /** The book, film or recording that the page is about. */
  work?: { name?: string; creator?: string; id?: string };
  /** The place that the page is about. It has the page's address when `isPage` is set. */
  place?: { name: string; coordinates: string; isPage: boolean };
  passage?: Passage;
  imageAlt?: string;
  /** The page holds other entries that could be picked instead. */
  hasOtherEntries?: boolean;
  /** One of several entries is meant, and only the user knows which. */
  isAmbiguous?: boolean;
  /** A frame that gives no permalink or canonical URL: it counts as part of the page around it. */
  isAnonymousFrame?: boolean;
}

/** What the browser told about the user's gesture. */
export interface Gesture {
  linkUrl?: string;
  imageUrl?: string;
  /** Firefox's handle on the right-clicked element. */
  targetElementId?: number;
  ignoresSelection?: boolean;
}

export interface Snapshot {
  url: string;
  type: string;
  /** Null when it is longer than the limit. */
  html: string | null;
}

/** What the injected script offers. */
export interface PageReader {
  read(gesture: Gesture): Reading;
  /** Null when the page is not the one at `url`. */
  snapshot(wanted: { url: string; limit: number }): Snapshot | null;
  /** Null when the user cancels. */
  pick(): Promise<Reading | null>;
  /** Whether the user chose to undo. */
  offerUndo(offer: { message: string; ms: number }): Promise<boolean>;
  tell(message: string): void;
}

/** The reading behind the newest captured draft, so that a change of type can fill it in again. */
export interface LastCapture {
  draftId: string;
  reading: Reading;
  /** Set when the page was slow and the composer opened without it: the URL that was used meanwhile. */
  supersedes?: string;
}

/** One record, `last`. */
export const captures = table<LastCapture>('capture');
