import { Globe, KeyRound, ShieldCheck } from 'lucide';
import type { JSX } from 'preact';
import { Icon } from '@/components/ui/icon';
import { WebLink } from '@/components/ui/link';
import { t } from '@/lib/strings/t';

const facts = [
  { icon: Globe, title: 'welcome_micropub_title', text: 'welcome_micropub' },
  { icon: KeyRound, title: 'welcome_needs_title', text: 'welcome_needs' },
  { icon: ShieldCheck, title: 'welcome_privacy_title', text: 'welcome_privacy' },
] as const;

export function WelcomeHeading(): JSX.Element {
  return (
    <div class="welcome-heading">
      <img src="/icon.svg" alt="" width={64} height={64} />
      <h1>{t('welcome_title')}</h1>
      <p>{t('welcome_promise')}</p>
    </div>
  );
}

export function WelcomeFacts(): JSX.Element {
  return (
    <div class="welcome-facts">
      {facts.map(({ icon, title, text }) => (
        <section key={title}>
          <Icon of={icon} />
          <h2>{t(title)}</h2>
          <p class="muted">{t(text)}</p>
        </section>
      ))}
      <p class="muted">
        {t('welcome_no_site')}{' '}
        <WebLink url="https://indieweb.org/Micropub/Servers">{t('welcome_servers')}</WebLink>
      </p>
    </div>
  );
}
