import type { LibraryPage, Position } from './library-page';

export interface MediaMessages {
  'media.library'(input: { accountId: string; position: Position; destination: string }): LibraryPage;
  /** Limits the size of photos in a refused outbox entry. It does not retry the entry. */
  'media.downscale'(input: { entryId: string; attachmentIds: string[]; maxSide: number }): void;
}
