import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { SelectField, TextField } from '@/components/ui/fields';
import { useAction } from '@/components/ui/use-action';
import { send } from '@/lib/extension/messages';
import { completeUrl } from '@/lib/post/url';
import { fail } from '@/lib/strings/problem';
import { t } from '@/lib/strings/t';

const queries = [
  ['config', 'posts_query_config'],
  ['syndicate-to', 'posts_query_targets'],
  ['source', 'posts_query_source'],
] as const;

/** Sends one query and shows the answer as it came, for people who are building or debugging a server. */
export function Inspector({ accountId }: { accountId: string }): JSX.Element {
  const { run, alert } = useAction();
  const [q, setQuery] = useState<string>('config');
  const [typedUrl, setUrl] = useState('');
  const [names, setNames] = useState('');
  const [answer, setAnswer] = useState('');

  async function ask(): Promise<void> {
    setAnswer('');
    const properties = names.split(/[\s,]+/).filter(Boolean);
    const about = q === 'source' && { url: completeUrl(typedUrl) ?? fail('posts_bad_address'), properties };
    setAnswer(JSON.stringify(await send('posts.query', { accountId, params: { q, ...about } }), null, 2));
  }

  return (
    <details>
      <summary>{t('posts_inspect')}</summary>
      <form class="stack" onSubmit={(event) => (event.preventDefault(), run(ask))}>
        <SelectField
          label={t('posts_query')}
          value={q}
          options={queries.map(([name, key]) => [name, t(key)])}
          onChange={setQuery}
        />
        {q === 'source' && (
          <>
            <TextField label={t('posts_query_url')} value={typedUrl} onChange={setUrl} />
            <TextField
              label={t('posts_query_properties')}
              hint={t('posts_query_properties_hint')}
              value={names}
              onChange={setNames}
            />
          </>
        )}
        <div class="row">
          <button>{t('posts_ask')}</button>
        </div>
        {alert}
        {answer && (
          <section aria-label={t('posts_answer')}>
            <pre>{answer}</pre>
          </section>
        )}
      </form>
    </details>
  );
}
