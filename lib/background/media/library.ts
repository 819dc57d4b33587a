import { withToken } from '@/lib/background/accounts/authorized';
import { type LibraryItem, pageSize, readLibraryPage } from '@/lib/media/library-page';
import { isUnsupported, query } from '@/lib/micropub/client';
import { type ListPage, pageParams, type Position } from '@/lib/micropub/paging';
import type { Failure } from '@/lib/micropub/result';
import { capabilities } from '@/lib/records/account';
import type { StringKey } from '@/lib/strings/keys';
import { fail } from '@/lib/strings/problem';

function reasonFor(failure: Failure): StringKey {
  if (failure.cause === 'permission') return 'media_library_permission';
  if (failure.kind === 'signed-out') return 'media_library_signed_out';
  return isUnsupported(failure) ? 'media_library_unsupported' : 'media_library_unreachable';
}

/** One page of what is on the account's media endpoint. */
export async function fetchLibraryPage(
  accountId: string,
  position: Position,
  destination: string,
): Promise<ListPage<LibraryItem>> {
  const endpoint = (await capabilities.get(accountId))?.mediaEndpoint ?? fail('media_library_unsupported');
  const params = {
    q: 'source',
    ...pageParams(position, pageSize),
    'mp-destination': destination || undefined,
  };
  const result = await withToken(accountId, (site) => query({ ...site, endpoint }, params));
  if (result.kind !== 'ok') fail(reasonFor(result), new URL(endpoint).host);
  return readLibraryPage(result.value, position, accountId) ?? fail('media_library_unsupported');
}
