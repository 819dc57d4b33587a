import { finalPost } from '@/lib/foreground/composer/finalize';
import { validate } from '@/lib/foreground/composer/validate';
import { send } from '@/lib/extension/messages';
import { handOver } from './send-save';
import { attachingDone } from './media/attaching';
import { account, custody, draft, faults, notice, sentId, siteCapabilities, stamped, warn } from './state';

export async function submit(): Promise<void> {
  if (!(await attachingDone())) return;
  if (custody.value === 'refused') return send('outbox.retry', { id: draft.value.id }).catch(warn);
  if (custody.value === 'locked' || !account.value) return;
  const post = finalPost(draft.value, account.value, siteCapabilities.value);
  faults.value = validate(post, siteCapabilities.value, draft.value.editing?.original);
  if (Object.keys(faults.value).length > 0) {
    requestAnimationFrame(() => document.querySelector<HTMLElement>('[aria-invalid=true]')?.focus());
    return;
  }
  custody.value = 'locked';
  notice.value = sentId.value = undefined;
  const handover = stamped();
  try {
    const id = await handOver({ draft: { ...handover.draft, post }, base: handover.base, isPost: true });
    if (draft.value.id !== handover.draft.id) return;
    draft.value = { ...draft.value, id };
    sentId.value = id;
  } catch (error) {
    custody.value = 'ours';
    warn(error);
  }
}
