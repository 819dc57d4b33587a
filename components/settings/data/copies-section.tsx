import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { TextField } from '@/components/ui/fields';
import { WebLink } from '@/components/ui/link';
import { PagedList } from '@/components/ui/paged-list';
import { useAction } from '@/components/ui/use-action';
import { useRecords } from '@/components/ui/use-records';
import { copies, type Miss, misses } from '@/lib/records/copy';
import { keptPages, totalSize } from '@/lib/foreground/copies/listing';
import { send } from '@/lib/extension/messages';
import { shortUrl } from '@/lib/post/url';
import { byteSize } from '@/lib/strings/formats';
import { describe, plural, t } from '@/lib/strings/t';
import { copyAgain } from './copy-again';
import { KeptPage } from './kept-page';

function Missed({ url, problem, context }: Miss): JSX.Element {
  const { button, isBusy, alert } = useAction();
  return (
    <div class="notice bad">
      <strong>
        <WebLink url={url}>{t('copy_missed', shortUrl(url))}</WebLink>
      </strong>
      <div class="row">
        <p class="grow">{describe(problem)}</p>
        {button(t('retry'), () => copyAgain(url, context), { disabled: isBusy })}
        {button(t('copy_dismiss'), () => send('copy.dismiss', { url }))}
      </div>
      {alert}
    </div>
  );
}

export function CopiesSection(): JSX.Element {
  const all = useRecords(copies);
  const missed = useRecords(misses);
  const [search, setSearch] = useState('');
  return (
    <section class="stack">
      <h2>{t('copy_list_title')}</h2>
      {missed?.map((miss) => (
        <Missed key={miss.url} {...miss} />
      ))}
      {all?.length === 0 && <p class="muted">{t('copy_list_none')}</p>}
      {!!all?.length && (
        <>
          <p class="muted">
            {[
              plural('copy_pages', new Set(all.map(({ url }) => url)).size),
              plural('copy_count', all.length),
              t('copy_space', byteSize(totalSize(all))),
            ].join(' · ')}
          </p>
          <TextField type="search" label={t('copy_search')} value={search} onChange={setSearch} />
          <PagedList items={keptPages(all, search)} keyOf={([newest]) => newest.url} empty={t('no_matches')}>
            {(history) => <KeptPage history={history} />}
          </PagedList>
        </>
      )}
    </section>
  );
}
