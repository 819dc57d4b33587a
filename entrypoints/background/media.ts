import { log } from '@/lib/records/log';
import { acceptOffer } from '@/lib/media/downscale';
import { freeBytesOnChange, freeUnusedBytes } from '@/lib/background/media/free';
import { fetchLibraryPage } from '@/lib/background/media/library';
import { handle } from '@/lib/extension/messages';
import { toProblem } from '@/lib/strings/problem';
import { onDailyTidy } from './tidy';

export function startMedia(): void {
  handle({
    'media.library': ({ accountId, position, destination }) =>
      fetchLibraryPage(accountId, position, destination),
    'media.downscale': ({ entryId, ...offer }) => acceptOffer(entryId, offer),
  });
  freeBytesOnChange((error) => log('media', 'free-failed', { cause: toProblem(error).key }));
  // For bytes whose draft never came, and for a sweep that a stopped worker missed.
  onDailyTidy(() => freeUnusedBytes());
}
