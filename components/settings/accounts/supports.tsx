import type { JSX } from 'preact';
import { useAction } from '@/components/ui/use-action';
import { useRecord } from '@/components/ui/use-records';
import { type Account, capabilities, categories } from '@/lib/records/account';
import { send } from '@/lib/extension/messages';
import { list, relativeTime } from '@/lib/strings/formats';
import type { StringKey } from '@/lib/strings/keys';
import { plural, t } from '@/lib/strings/t';

const shownItems = 15;

const names = (items?: { name: string }[]): string[] | undefined => items?.map(({ name }) => name);

function summary(items: string[]): string {
  const rest = items.length - shownItems;
  if (rest > 0) return list([...items.slice(0, shownItems), plural('supports_more', rest)]);
  return list(items, 'narrow') || t('supports_none');
}

export function Supports({ account }: { account: Account }): JSX.Element {
  const offer = useRecord(capabilities, account.id);
  const tags = useRecord(categories, account.id);
  const action = useAction();
  const rows: [StringKey, string[] | undefined][] = [
    ['supports_post_types', names(offer?.postTypes)],
    ['supports_syndication', names(offer?.syndicateTo)],
    ['supports_destinations', names(offer?.destinations)],
    ['supports_channels', names(offer?.channels)],
    ['supports_visibility', offer?.visibility],
    ['supports_tags', tags],
    ['supports_queries', offer?.queries],
    ['supports_scopes', account.scopes],
    ['connect_micropub_endpoint', [account.micropub]],
    ['connect_media_endpoint', offer?.mediaEndpoint ? [offer.mediaEndpoint] : undefined],
  ];
  const reload = (): Promise<void> => send('account.refresh', { accountId: account.id, force: true });
  const checked = offer?.fetchedAt
    ? t('supports_checked', relativeTime(offer.fetchedAt))
    : t('supports_never');

  return (
    <details>
      <summary>{t('supports_title')}</summary>
      <div class="stack">
        <dl class="supports">
          {rows.map(([label, items]) => (
            <div key={label}>
              <dt>{t(label)}</dt>
              <dd class={items ? undefined : 'unknown'}>{items ? summary(items) : t('supports_unknown')}</dd>
            </div>
          ))}
        </dl>
        <div class="row">
          {action.button(t('supports_reload'), reload)}
          <span class="muted" aria-live="polite">
            {action.isBusy ? t('supports_reloading') : checked}
          </span>
        </div>
        {action.alert}
      </div>
    </details>
  );
}
