import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { useAction } from '@/components/ui/use-action';
import { accounts, defaultAccount } from '@/lib/records/account';
import { newDraft } from '@/lib/records/draft';
import { send } from '@/lib/extension/messages';
import { composerUrl } from '@/lib/extension/pages';
import { fail, type Problem } from '@/lib/strings/problem';
import { readSettings } from '@/lib/records/settings';
import { describe, t } from '@/lib/strings/t';
import { FileButton } from './file-button';

export function MarkdownSection(): JSX.Element {
  const [opened, setOpened] = useState<{ id: string; name: string; notes: Problem[] }>();
  const { run, alert } = useAction();
  const open = async (files: File[]): Promise<void> => {
    setOpened(undefined);
    const { defaultAccountId } = await readSettings();
    const account = defaultAccount(await accounts.all(), defaultAccountId) ?? fail('markdown_no_account');
    const { openFiles } = await import('@/lib/foreground/export/open-files');
    const { post, notes, name } = await openFiles(files);
    const draft = newDraft(account.id, post, { stamp: 'file:1' });
    setOpened({ id: await send('draft.save', { draft, base: '' }), name, notes });
  };
  return (
    <section class="stack">
      <h2>{t('markdown_title')}</h2>
      <p class="muted">{t('markdown_intro')}</p>
      <div class="row">
        <FileButton
          multiple
          label={t('markdown_open')}
          accept=".md,.markdown,.txt,.zip,image/*,audio/*,video/*"
          onChoose={(files) => run(() => open(files))}
        />
      </div>
      {opened && (
        <div class="notice" role="status">
          <p>
            {t('markdown_opened', opened.name)}{' '}
            <a href={composerUrl(opened.id)} target="_blank">
              {t('markdown_continue')}
            </a>
          </p>
          {opened.notes.map((note) => (
            <p>{describe(note)}</p>
          ))}
        </div>
      )}
      {alert}
    </section>
  );
}
