import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { browser } from 'wxt/browser';
import { CheckField } from '@/components/ui/fields';
import { useAction } from '@/components/ui/use-action';
import { useRecords } from '@/components/ui/use-records';
import { send } from '@/lib/extension/messages';
import { originPattern } from '@/lib/extension/permissions';
import { snapshotTab } from '@/lib/extension/read-tab';
import { canKeepCopy, copies, copyPrefix, filingUrl, wantsCopy } from '@/lib/records/copy';
import { relativeTime } from '@/lib/strings/formats';
import { t } from '@/lib/strings/t';
import { account, changeDraft, draft } from './state';

/** What stands between the user and a copy of this page: a permission, or a copy that is there already. */
function Prospects({ url }: { url: string }): JSX.Element {
  const { page, post } = draft.value;
  const newest = useRecords(copies, copyPrefix(url))?.at(-1);
  const [isAllowed, setAllowed] = useState(true);
  const { run, button, isBusy, alert } = useAction();
  const access = { origins: [originPattern(url)] };
  useEffect(() => {
    let isCurrent = true;
    const check = async (): Promise<void> => {
      const canRead =
        (await browser.permissions.contains(access)) || !!(await snapshotTab(page?.tabId, url, 0));
      if (isCurrent) setAllowed(canRead);
    };
    // Half a host name, as it is being typed, may be no valid pattern.
    check().catch(() => {});
    return () => void (isCurrent = false);
  }, [url]);
  return (
    <>
      {!isAllowed && (
        <div class="row">
          <p class="muted grow">{t('copy_needs_access')}</p>
          {button(t('copy_allow'), () => browser.permissions.request(access).then(setAllowed))}
        </div>
      )}
      {newest && isAllowed && (
        <div class="row">
          <p class="muted grow">{t('copy_last_kept', relativeTime(newest.at))}</p>
          <button
            type="button"
            disabled={isBusy}
            onClick={() => run(() => send('copy.force', { url, page, context: post.context }))}
          >
            {t('copy_now')}
          </button>
        </div>
      )}
      {alert}
    </>
  );
}

export default function KeepCopyField(): JSX.Element | null {
  if (!canKeepCopy(draft.value.post)) return null;
  const isOn = wantsCopy(draft.value, account.value);
  const url = filingUrl(draft.value.post.url);
  return (
    <>
      <CheckField
        label={t('copy_field')}
        hint={t('copy_field_hint')}
        value={isOn}
        onChange={(keepCopy) => changeDraft({ keepCopy })}
      />
      {isOn && url && <Prospects url={url} />}
    </>
  );
}
