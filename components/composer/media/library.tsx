import { Check } from 'lucide';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { draft, post } from '@/components/composer/state';
import { Dialog } from '@/components/ui/dialog';
import { Icon } from '@/components/ui/icon';
import { useAction } from '@/components/ui/use-action';
import { send } from '@/lib/extension/messages';
import { ensureRoom } from '@/lib/media/changes';
import { nameInUrl } from '@/lib/media/file-name';
import { type LibraryItem, pageSize } from '@/lib/media/library-page';
import { addPage, type ListPage } from '@/lib/micropub/paging';
import { t } from '@/lib/strings/t';
import { attachLinked } from './attach-files';
import { PreviewOffer, Thumbnail } from './thumbnail';

const pictureOf = ({ thumbnail, kind, url }: LibraryItem): string | undefined =>
  thumbnail ?? (kind === 'photo' ? url : undefined);

/** The grid grows a page at a time, whether the server sends fewer items than asked or all it has. */
function useLibrary(): { items: LibraryItem[]; hasMore: boolean; loadMore: () => Promise<void> } {
  const [list, setList] = useState<ListPage<LibraryItem> & { count: number }>({
    items: [],
    next: { offset: 0 },
    count: 0,
  });
  return {
    items: list.items.slice(0, list.count),
    hasMore: !!list.next || list.items.length > list.count,
    async loadMore() {
      const count = list.count + pageSize;
      let known: ListPage<LibraryItem> = list;
      for (let asked = 0; known.next && known.items.length < count && asked < 4; asked++) {
        const input = {
          accountId: draft.value.accountId,
          position: known.next,
          destination: post.value.destination,
        };
        known = addPage(known.items, await send('media.library', input), ({ url }) => url);
        setList({ ...known, count: Math.min(count, known.items.length) });
      }
      setList({ ...known, count });
    },
  };
}

export default function Library({ onClose }: { onClose: () => void }): JSX.Element {
  const { items, hasMore, loadMore } = useLibrary();
  const [chosen, setChosen] = useState<LibraryItem[]>([]);
  const loading = useAction();
  const attaching = useAction();
  useEffect(() => loading.run(loadMore), []);

  const attach = async (): Promise<void> => {
    ensureRoom(post.value, chosen.length);
    for (const { url, kind, alt } of chosen) attachLinked({ id: crypto.randomUUID(), url, kind, alt });
    onClose();
  };
  const tile = (item: LibraryItem): JSX.Element => {
    const others = chosen.filter(({ url }) => url !== item.url);
    const isAttached = post.value.attachments.some(({ url }) => url === item.url);
    const isChosen = others.length < chosen.length;
    return (
      <li key={item.url}>
        <button
          type="button"
          title={item.alt || item.url}
          aria-pressed={isChosen || isAttached}
          disabled={isAttached}
          onClick={() => setChosen(isChosen ? others : [...chosen, item])}
        >
          <Thumbnail src={pictureOf(item)} kind={item.kind} />
          <span class="clip">{nameInUrl(item.url)}</span>
          {(isChosen || isAttached) && <Icon of={Check} />}
        </button>
      </li>
    );
  };

  return (
    <Dialog title={t('media_library_title')} onClose={onClose}>
      <div class="library stack">
        {items.length > 0 && <ul>{items.map(tile)}</ul>}
        {!hasMore && items.length === 0 && <p class="empty">{t('media_library_empty')}</p>}
        {loading.alert}
        {loading.isBusy && (
          <p class="muted" role="status">
            {t('media_library_loading')}
          </p>
        )}
        {hasMore && (items.length > 0 || !loading.isBusy) && (
          <button type="button" onClick={() => loading.isBusy || loading.run(loadMore)}>
            {t(loading.alert ? 'retry' : 'show_more')}
          </button>
        )}
      </div>
      {attaching.alert}
      <div class="row">
        <div class="grow">
          <PreviewOffer urls={items.map(pictureOf)} />
        </div>
        <button
          type="button"
          class="primary"
          disabled={chosen.length === 0}
          onClick={() => attaching.run(attach)}
        >
          {chosen.length > 1 ? t('media_attach_count', chosen.length) : t('media_attach')}
        </button>
      </div>
    </Dialog>
  );
}
