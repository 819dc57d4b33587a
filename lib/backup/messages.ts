import type { CopyRequest } from '@/lib/copies/keep-copy';
import type { Draft } from '@/lib/drafts/draft';

export interface KeepMessages {
  /** Keeps the draft as it stands, because an earlier version is about to replace it. */
  'version.keep'(input: { draft: Draft }): void;
  /** Adds a copy even if the page has not changed. */
  'copy.force'(input: CopyRequest): void;
  'copy.delete'(input: { ids: string[] }): void;
  'copy.dismiss'(input: { url: string }): void;
}
