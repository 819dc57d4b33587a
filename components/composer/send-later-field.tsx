import type { JSX } from 'preact';
import { CheckField } from '@/components/ui/fields';
import { t } from '@/lib/strings/t';
import { change, draft } from './state';

export function canSendLater(): boolean {
  const { post, editing } = draft.value;
  return !editing && Date.parse(post.published) > Date.now();
}

export function SendLaterField(): JSX.Element | null {
  if (!canSendLater()) return null;
  return (
    <CheckField
      label={t('option_send_later')}
      hint={t('option_send_later_hint')}
      value={!!draft.value.post.sendsLater}
      onChange={(sendsLater) => change({ sendsLater })}
    />
  );
}
