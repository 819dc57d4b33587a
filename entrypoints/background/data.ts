import { browser } from 'wxt/browser';
import { importStaged, sweepStaged } from '@/lib/background/backup/merge';
import { misses } from '@/lib/records/copy';
import { copyNotificationPrefix, copyPage } from '@/lib/background/copies/keep-copy';
import { deleteCopies } from '@/lib/background/copies/store';
import { handle } from '@/lib/extension/messages';
import { openSettings } from '@/lib/extension/pages';
import { write } from '@/lib/storage/database';
import { addVersion, sweepVersions } from '@/lib/background/versions/store';
import { subjectOf } from '@/lib/records/version';
import { onDailyTidy } from './tidy';

export function startData(): void {
  onDailyTidy(sweepVersions);
  onDailyTidy(sweepStaged);
  browser.notifications.onClicked.addListener((id) => {
    if (id.startsWith(copyNotificationPrefix)) void openSettings('data');
  });
  handle({
    'backup.import': ({ id }) => importStaged(id),
    'version.save': ({ draft }) =>
      write((tx) =>
        addVersion(tx, { subject: subjectOf(draft), at: Date.now(), reason: 'restore', post: draft.post }),
      ),
    'copy.force': (request) => copyPage(request, true),
    'copy.delete': ({ ids }) => deleteCopies(ids),
    'copy.dismiss': ({ url }) => misses.delete(url),
  });
}
