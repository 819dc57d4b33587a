import { misses } from '@/lib/copies/copy';
import { copyPage } from '@/lib/copies/keep-copy';
import { deleteCopies } from '@/lib/copies/store';
import { handle } from '@/lib/messages';
import { write } from '@/lib/storage/database';
import { addVersion } from '@/lib/versions/store';
import { subjectOf } from '@/lib/versions/version';

export function startKeep(): void {
  handle({
    'version.keep': ({ draft }) =>
      write((tx) =>
        addVersion(tx, { subject: subjectOf(draft), at: Date.now(), reason: 'restore', post: draft.post }),
      ),
    'copy.force': (request) => copyPage(request, true),
    'copy.delete': ({ ids }) => deleteCopies(ids),
    'copy.dismiss': ({ url }) => misses.delete(url),
  });
}
