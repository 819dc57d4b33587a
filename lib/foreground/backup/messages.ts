import type { CopyRequest } from '@/lib/background/copies/keep-copy';
import type { Draft } from '@/lib/records/draft';
import type { ImportReport } from '@/lib/records/backup';

export interface KeepMessages {
  /** Merges the backup that the page has staged under this id. */
  'backup.import'(input: { id: string }): ImportReport;
  /** Keeps the draft as it stands, because an earlier version is about to replace it. */
  'version.keep'(input: { draft: Draft }): void;
  /** Adds a copy even if the page has not changed. */
  'copy.force'(input: CopyRequest): void;
  'copy.delete'(input: { ids: string[] }): void;
  'copy.dismiss'(input: { url: string }): void;
}
