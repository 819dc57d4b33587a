import { Archive, Feather, Files, Globe, type IconNode, List, Send, SlidersHorizontal } from 'lucide';
import type { ComponentType, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import '@/components/ui/base.css';
import '@/components/ui/parts.css';
import { Icon } from '@/components/ui/icon';
import { lazy } from '@/components/ui/lazy';
import { useRecords } from '@/components/ui/use-records';
import { accounts } from '@/lib/records/account';
import { send } from '@/lib/extension/messages';
import { outbox } from '@/lib/records/outbox';
import { composerUrl, type Section } from '@/lib/extension/pages';
import { t } from '@/lib/strings/t';
import AccountsPage from './accounts/accounts-page';
import './app.css';

const sections: Record<Section, { icon: IconNode; Page: ComponentType }> = {
  accounts: { icon: Globe, Page: AccountsPage },
  drafts: { icon: Files, Page: lazy(() => import('./drafts-page')) },
  outbox: { icon: Send, Page: lazy(() => import('./outbox-page')) },
  posts: { icon: List, Page: lazy(() => import('./posts/posts-page')) },
  preferences: { icon: SlidersHorizontal, Page: lazy(() => import('./preferences-page')) },
  data: { icon: Archive, Page: lazy(() => import('./data/data-page')) },
};

const names = Object.keys(sections) as Section[];
const sectionInUrl = (): Section => names.find((name) => location.hash === `#${name}`) ?? 'accounts';

export function App(): JSX.Element {
  const [current, setCurrent] = useState(sectionInUrl);
  const waiting = useRecords(outbox)?.length;
  const hasAccount = !!useRecords(accounts)?.length;
  useEffect(() => {
    addEventListener('hashchange', () => setCurrent(sectionInUrl()));
    addEventListener('online', () => void send('outbox.online', null));
    setCurrent(sectionInUrl());
  }, []);
  useEffect(() => void (document.title = `${t(`section_${current}`)} · Pinion`), [current]);
  const { Page } = sections[current];
  return (
    <div class="settings">
      <nav aria-label="Pinion">
        <p class="brand">
          <img src="/icon.svg" alt="" width={28} height={28} />
          Pinion
        </p>
        {names.map((name) => (
          <a href={`#${name}`} aria-current={name === current ? 'page' : undefined}>
            <Icon of={sections[name].icon} />
            {t(`section_${name}`)}
            {name === 'outbox' && !!waiting && <span class="tag">{waiting}</span>}
          </a>
        ))}
        {hasAccount && (
          <a class="button primary" href={composerUrl()} target="_blank">
            <Icon of={Feather} />
            {t('section_write')}
          </a>
        )}
      </nav>
      <main>
        <Page />
      </main>
    </div>
  );
}
