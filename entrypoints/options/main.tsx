import { render } from 'preact';
import { App } from '@/components/settings/app';
import NoStorage from '@/components/ui/no-storage';
import { checkStorage } from '@/lib/storage/database';
import { markLanguage } from '@/lib/strings/t';

markLanguage();
checkStorage().then(
  () => render(<App />, document.body),
  (error: unknown) => render(<NoStorage error={error} />, document.body),
);
