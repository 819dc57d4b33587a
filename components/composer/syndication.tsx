import type { JSX } from 'preact';
import { chosenTargets } from '@/lib/foreground/composer/finalize';
import { t } from '@/lib/strings/t';
import { account, change, phase, draft, post, siteCapabilities } from './state';

export function Syndication(): JSX.Element | null {
  const offered = siteCapabilities.value.syndicateTo;
  if (!offered?.length || !account.value || draft.value.editing) return null;
  const chosen = chosenTargets(post.value, account.value, siteCapabilities.value);
  const toggle = (uid: string): void =>
    change({ syndicateTo: chosen.includes(uid) ? chosen.filter((each) => each !== uid) : [...chosen, uid] });
  return (
    <div class="targets" role="group" aria-label={t('composer_syndicate')} inert={phase.value === 'sending'}>
      <span class="muted">{t('composer_syndicate')}</span>
      {offered.map(({ uid, name }) => (
        <label class="chip">
          <input type="checkbox" checked={chosen.includes(uid)} onChange={() => toggle(uid)} />
          <bdi class="clip">{name}</bdi>
        </label>
      ))}
    </div>
  );
}
