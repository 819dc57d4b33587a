import { ArrowUpRight, Files, List, PanelRight, Plus, Settings, type IconNode } from 'lucide';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Icon, IconButton } from '@/components/ui/icon';
import { lazy } from '@/components/ui/lazy';
import { outbox } from '@/lib/records/outbox';
import type { Section } from '@/lib/extension/pages';
import { shortUrl } from '@/lib/post/web-url';
import { onChange } from '@/lib/storage/changes';
import { read } from '@/lib/storage/database';
import { plural, t } from '@/lib/strings/t';
import { openSidePanel } from './side-panel';
import { account, allAccounts, draft, sentId, startNew, surface, warn } from './state';

const DraftsDialog = lazy(() => import('./drafts-dialog'));

const AccountSwitcher = lazy(() => import('./account-switcher'));

function Heading(): JSX.Element {
  return allAccounts.value.length > 1 && account.value ? (
    <h1>
      <AccountSwitcher />
    </h1>
  ) : (
    <h1 class="clip">{shortUrl(draft.value.accountId)}</h1>
  );
}

function OutboxCount(): JSX.Element | null {
  const [ids, setIds] = useState<string[]>([]);
  useEffect(() => {
    const count = (): void => void read((tx) => tx.ids(outbox)).then(setIds);
    count();
    return onChange(outbox, count);
  }, []);
  const others = ids.filter((id) => id !== sentId.value && id !== draft.peek().id).length;
  return others > 0 ? (
    <a class="tag" href="/options.html#outbox" target="_blank">
      {plural('composer_waiting', others)}
    </a>
  ) : null;
}

function SectionLink({
  section,
  icon,
  label,
}: {
  section: Section;
  icon: IconNode;
  label: string;
}): JSX.Element {
  return (
    <a
      class="button quiet"
      href={`/options.html#${section}`}
      target="_blank"
      title={label}
      aria-label={label}
    >
      <Icon of={icon} />
    </a>
  );
}

export function Header(): JSX.Element {
  const [showsDrafts, setShowsDrafts] = useState(false);
  return (
    <header>
      <img src="/icon/48.png" alt="" width={20} height={20} />
      <Heading />
      <OutboxCount />
      <span class="grow" />
      <IconButton icon={Plus} label={t('composer_new')} onClick={startNew} />
      <IconButton icon={Files} label={t('section_drafts')} onClick={() => setShowsDrafts(true)} />
      <SectionLink section="posts" icon={List} label={t('composer_your_posts')} />
      {surface === 'popup' && (
        <IconButton
          icon={PanelRight}
          label={t('composer_side_panel')}
          onClick={() => void openSidePanel().catch(warn)}
        />
      )}
      {surface !== 'popout' && (
        <IconButton
          icon={ArrowUpRight}
          label={t('composer_pop_out')}
          onClick={() => void import('./pop-out').then(({ popOut }) => popOut(), warn)}
        />
      )}
      <SectionLink section="accounts" icon={Settings} label={t('composer_settings')} />
      {showsDrafts && <DraftsDialog onClose={() => setShowsDrafts(false)} />}
    </header>
  );
}
