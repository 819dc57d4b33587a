import type { JSX } from 'preact';
import { tightestLimit } from '@/lib/foreground/composer/length-limits';
import { t } from '@/lib/strings/t';
import { siteCapabilities } from './state';

/** How full the text makes the ticked target with the least room, if any has a known limit. */
export function targetLimit(text: string, uids: string[]): JSX.Element | undefined {
  const targets = uids.map(
    (uid) => siteCapabilities.value.syndicateTo?.find((target) => target.uid === uid) ?? { uid, name: uid },
  );
  const network = tightestLimit(text, targets);
  if (!network) return undefined;
  const isOver = network.count > network.limit;
  return (
    <span
      class={isOver ? 'limit over' : 'limit'}
      title={t(isOver ? 'composer_limit_passed' : 'composer_limit_hint', network.name, network.limit)}
    >
      {t('composer_limit', network.count, network.limit, network.name)}
    </span>
  );
}
