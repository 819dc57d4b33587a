import type { JSX } from 'preact';
import { Dialog } from '@/components/ui/dialog';
import { CopyButton } from '@/components/ui/link';
import { useSettings } from '@/components/ui/use-settings';
import type { Account } from '@/lib/records/account';
import { finalPost } from '@/lib/foreground/composer/finalize';
import type { Payload } from '@/lib/micropub/payload';
import { sentAttachments } from '@/lib/post/to-mf2';
import { habitsOf } from '@/lib/records/habits';
import { createEncoding, outgoingPayload } from '@/lib/records/outgoing';
import { t } from '@/lib/strings/t';
import { account, draft, siteCapabilities } from './state';

function payloadText(payload: Payload, isMultipart: boolean): string {
  if (payload.encoding === 'json')
    return `Content-Type: application/json\n\n${JSON.stringify(payload.body, null, 2)}`;
  const fields = payload.fields.map(
    ([name, value]) => `${name}=${typeof value === 'string' ? value : value.name}`,
  );
  return `Content-Type: ${isMultipart ? 'multipart/form-data' : 'application/x-www-form-urlencoded'}\n\n${fields.join('\n')}`;
}

function requestText(sender: Account, sendContext: boolean): string {
  const post = finalPost(draft.value, sender, siteCapabilities.value);
  const files = sentAttachments(post).filter(({ url }) => !url);
  const uploads = Object.fromEntries(files.map(({ id, file }) => [id, `[${file?.name ?? id}]`]));
  const isMultipart = files.length > 0 && !siteCapabilities.value.mediaEndpoint;
  const { settings } = sender;
  const habits = habitsOf(sender, siteCapabilities.value);
  const encoding = createEncoding(post, settings, habits, isMultipart);
  const payload = outgoingPayload(post, { settings, habits, encoding, sendContext, uploads });
  return `POST ${sender.micropub}\n${payloadText(payload, isMultipart)}`;
}

export default function RequestDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const [{ sendContext }] = useSettings();
  const text = account.value ? requestText(account.value, sendContext) : '';
  return (
    <Dialog title={t('request_title')} onClose={onClose}>
      <div class="row">
        <p class="muted grow">{t(draft.value.editing ? 'request_hint_update' : 'request_hint')}</p>
        <CopyButton text={text} label={t('request_copy')} />
      </div>
      <pre>{text}</pre>
    </Dialog>
  );
}
