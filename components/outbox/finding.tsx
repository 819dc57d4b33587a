import type { JSX } from 'preact';
import { WebLink } from '@/components/ui/link';
import { useAction } from '@/components/ui/use-action';
import { send } from '@/lib/extension/messages';
import { hostKey } from '@/lib/post/address';
import type { Receipt } from '@/lib/records/outbox';
import { findingText, type PageCheck } from '@/lib/records/page-check';
import { t } from '@/lib/strings/t';
interface FindingProps {
  check: PageCheck;
  /** Hears of the job that an answer starts. */
  onJob?: (id: string) => void;
  /** Names the post, where nothing around it does. */
  isAlone?: boolean;
}

/** What a look at a post's page found, with its remedy. */
export function FindingNotice({ check: { url, finding }, onJob, isAlone }: FindingProps): JSX.Element | null {
  const { button, alert } = useAction();
  if (!finding) return null;
  const resolve = (action: 'delete' | 'mend' | 'dismiss') => async (): Promise<void> => {
    const id = await send('check.resolve', { url, action });
    if (id) onJob?.(id);
  };
  return (
    <div class={finding.kind === 'markdown' ? 'notice' : 'notice bad'} role="alert">
      {isAlone && (
        <p class="clip">
          <WebLink url={url} />
        </p>
      )}
      <p>{findingText(finding)}</p>
      <div class="row">
        {finding.kind === 'exposed' && button(t('finding_delete'), resolve('delete'), { class: 'danger' })}
        {finding.kind === 'markdown' && button(t('finding_mend'), resolve('mend'), { class: 'primary' })}
        {button(t('finding_dismiss'), resolve('dismiss'))}
      </div>
      {alert}
    </div>
  );
}

export function Copies({ receipt: { copies = [] } }: { receipt: Receipt }): JSX.Element | null {
  return copies.length === 0 ? null : (
    <p class="row">
      <span class="muted">{t('finding_copies')}</span>
      {copies.map((url) => (
        <WebLink url={url}>{hostKey(url)}</WebLink>
      ))}
    </p>
  );
}
