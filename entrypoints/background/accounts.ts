import { browser } from 'wxt/browser';
import { checkAllAccess } from '@/lib/background/accounts/access';
import { blogCategories, refreshCapabilities } from '@/lib/background/accounts/capability-cache';
import { answeredAuthors, siteContacts } from '@/lib/background/accounts/people';
import { removeAccount } from '@/lib/background/remove-account';
import {
  cancelSignIn,
  continueSignIn,
  recoverSignIn,
  startSignIn,
} from '@/lib/background/accounts/sign-in/service';
import { configureAccount } from '@/lib/background/accounts/store';
import { keepAwake } from '@/lib/extension/keep-awake';
import { clearLog } from '@/lib/records/log';
import { handle } from '@/lib/extension/messages';
import { explainFailure } from '@/lib/records/explain-failure';
import { fail } from '@/lib/strings/problem';
import { describe } from '@/lib/strings/t';

export function startAccounts(): void {
  handle({
    'account.connect': ({ request, token }) => startSignIn(request, token),
    'account.continue': continueSignIn,
    'account.cancel': cancelSignIn,
    async 'account.configure'({ accountId, change }) {
      await configureAccount(accountId, change);
      if (change.tokenIn) void refreshCapabilities(accountId, true);
    },
    async 'account.refresh'({ accountId, force }) {
      const failure = await refreshCapabilities(accountId, force);
      if (force && failure) fail('supports_reload_failed', describe(explainFailure(failure)));
    },
    'account.remove': ({ accountId, discardsWriting }) =>
      keepAwake(removeAccount(accountId, discardsWriting)),
    'account.categories': ({ accountId, destination }) => blogCategories(accountId, destination),
    'account.contacts': ({ accountId, typed }) => siteContacts(accountId, typed),
    'account.authors': ({ accountId }) => answeredAuthors(accountId),
    'log.clear': clearLog,
  });

  // A permission can also change while the extension is switched off, so each start looks too.
  const check = (): void => void checkAllAccess();
  browser.permissions.onAdded.addListener(check);
  browser.permissions.onRemoved.addListener(check);
  check();
  void recoverSignIn();
}
