import { send } from '@/lib/extension/messages';
import { finalPost } from '@/lib/foreground/composer/finalize';
import { validate } from '@/lib/foreground/composer/validate';
import { pasted } from './editor';
import { finishFields } from './finishing';
import { attachingDone } from './media/attaching';
import { account, dispatch, draft, faults, notice, phase, siteCapabilities, warn } from './state';

function focusFault(): void {
  requestAnimationFrame(() => document.querySelector<HTMLElement>('[aria-invalid=true]')?.focus());
}

export async function submit(): Promise<void> {
  await pasted;
  if (!(await attachingDone())) return;
  if (phase.value !== 'sending' && !finishFields()) return focusFault();
  if (phase.value === 'refused') return send('outbox.retry', { id: draft.value.id }).catch(warn);
  if (phase.value === 'sending') return;
  if (!account.value) return document.querySelector<HTMLElement>('.move-question')?.focus();
  const post = finalPost(draft.value, account.value, siteCapabilities.value);
  faults.value = validate(post, siteCapabilities.value, draft.value.editing?.original);
  if (Object.keys(faults.value).length > 0) return focusFault();
  notice.value = undefined;
  dispatch({ kind: 'posted', post });
}
