import { Download, RefreshCw, Trash2 } from 'lucide';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Dialog } from '@/components/ui/dialog';
import { IconButton } from '@/components/ui/icon';
import { WebLink } from '@/components/ui/link';
import { useAction } from '@/components/ui/use-action';
import { type Copy, copyId } from '@/lib/records/copy';
import { type History, totalSize } from '@/lib/foreground/copies/listing';
import type { CopyViews } from '@/lib/foreground/copies/open-copy';
import { send } from '@/lib/extension/messages';
import { shortUrl } from '@/lib/post/url';
import { byteSize, dateTime } from '@/lib/strings/formats';
import { plural, t } from '@/lib/strings/t';
import { copyAgain } from './copy-again';
import { saveFile } from './save-file';

const openCopy = (): Promise<typeof import('@/lib/foreground/copies/open-copy')> =>
  import('@/lib/foreground/copies/open-copy');

function Viewer({ copy, views, name }: { copy: Copy; views: CopyViews; name: string }): JSX.Element {
  const [view, setView] = useState<keyof CopyViews>(views.article ? 'article' : 'whole');
  return (
    <>
      <div class="row">
        <p class="muted grow">{t('copy_viewer_note', dateTime(copy.at))}</p>
        {views.article &&
          (['article', 'whole'] as const).map((one) => (
            <button
              type="button"
              class="quiet"
              key={one}
              aria-pressed={one === view}
              onClick={() => setView(one)}
            >
              {t(`copy_view_${one}`)}
            </button>
          ))}
      </div>
      <iframe
        key={view}
        class={`copy-frame ${view}`}
        title={t('copy_frame', name)}
        sandbox=""
        srcdoc={views[view]}
      />
    </>
  );
}

export function KeptPage({ history }: { history: History }): JSX.Element {
  const [{ url, title, context }] = history;
  const name = title || shortUrl(url);
  const [shown, setShown] = useState<{ copy: Copy; views: CopyViews }>();
  const [deleting, setDeleting] = useState<Copy[]>();
  const { run, isBusy, alert } = useAction();
  const view = async (copy: Copy): Promise<void> =>
    setShown({ copy, views: await (await openCopy()).inertViews(copy) });
  const download = async (copy: Copy): Promise<void> => saveFile(await (await openCopy()).copyFile(copy));
  const erase = (): void => {
    run(() => send('copy.delete', { ids: deleting!.map(copyId) }));
    setDeleting(undefined);
  };
  return (
    <div class="kept-page">
      <div class="row">
        <div class="grow">
          <h3 dir="auto">{name}</h3>
          <p class="muted clip">
            <WebLink url={url}>{shortUrl(url)}</WebLink>
            {context?.author?.name && ` · ${context.author.name}`}
            {history.length > 1 &&
              ` · ${plural('copy_count', history.length)} · ${byteSize(totalSize(history))}`}
          </p>
        </div>
        <IconButton
          icon={RefreshCw}
          label={t('copy_now')}
          disabled={isBusy}
          onClick={() => run(() => copyAgain(url))}
        />
        {history.length > 1 && (
          <IconButton icon={Trash2} label={t('copy_delete_all')} onClick={() => setDeleting(history)} />
        )}
      </div>
      {history.map((copy) => {
        const label = (action: 'view' | 'download' | 'delete'): string =>
          t(`copy_${action}_named`, name, dateTime(copy.at));
        return (
          <div class="row kept-copy" key={copy.at}>
            <span class="grow muted">
              {dateTime(copy.at)} · {byteSize(copy.size)}
            </span>
            <button
              type="button"
              class="quiet"
              aria-label={label('view')}
              onClick={() => run(() => view(copy))}
            >
              {t('copy_view')}
            </button>
            <IconButton icon={Download} label={label('download')} onClick={() => run(() => download(copy))} />
            <IconButton icon={Trash2} label={label('delete')} onClick={() => setDeleting([copy])} />
          </div>
        );
      })}
      {alert}
      {shown && (
        <Dialog title={name} onClose={() => setShown(undefined)}>
          <Viewer {...shown} name={name} />
        </Dialog>
      )}
      {deleting && (
        <Dialog title={t('copy_delete_title')} onClose={() => setDeleting(undefined)}>
          <p>{plural('copy_delete_warning', deleting.length, name)}</p>
          <div class="row">
            <button type="button" class="danger" onClick={erase}>
              {t('delete')}
            </button>
            <button type="button" onClick={() => setDeleting(undefined)}>
              {t('cancel')}
            </button>
          </div>
        </Dialog>
      )}
    </div>
  );
}
