import type { JSX } from 'preact';
import { chosenTargets } from '@/lib/records/targets';
import { t } from '@/lib/strings/t';
import { account, change, phase, draft, post, siteCapabilities } from './state';

export function Syndication(): JSX.Element | null {
  const listed = siteCapabilities.value.syndicateTo ?? [];
  // One from a file, or that the site has stopped listing, is sent all the same.
  const unlisted =
    post.value.syndicateTo?.filter((uid) => !listed.some((target) => target.uid === uid)) ?? [];
  const offered = [...listed, ...unlisted.map((uid) => ({ uid, name: uid }))];
  if (offered.length === 0 || !account.value || draft.value.editing) return null;
  const chosen = chosenTargets(post.value, account.value, siteCapabilities.value);
  const toggle = (uid: string): void =>
    change({ syndicateTo: chosen.includes(uid) ? chosen.filter((each) => each !== uid) : [...chosen, uid] });
  return (
    <div class="targets" role="group" aria-label={t('composer_syndicate')} inert={phase.value === 'sending'}>
      <span class="muted">{t('composer_syndicate')}</span>
      {offered.map(({ uid, name }) => (
        <label class="chip" key={uid}>
          <input type="checkbox" checked={chosen.includes(uid)} onChange={() => toggle(uid)} />
          <bdi class="clip">{name}</bdi>
        </label>
      ))}
    </div>
  );
}
