import type { ComponentChildren, JSX } from 'preact';
import { useId, useState } from 'preact/hooks';
import { TextField } from '@/components/ui/fields';
import { PagedList } from '@/components/ui/paged-list';
import { useAction } from '@/components/ui/use-action';
import { useRecords } from '@/components/ui/use-records';
import { send } from '@/lib/extension/messages';
import { headline } from '@/lib/post/headline';
import { shortUrl } from '@/lib/post/url';
import { type Draft, drafts, isBlank, removedDraftDays } from '@/lib/records/draft';
import { isErasable } from '@/lib/records/draft-expiry';
import { relativeTime } from '@/lib/strings/formats';
import { plural, t } from '@/lib/strings/t';
import { typeName } from '@/lib/strings/type-name';

interface DraftListProps {
  /** Shows only this account's drafts. */
  accountId?: string;
  onEdit: (draft: Draft) => void;
  extraActions?: (draft: Draft) => ComponentChildren;
}

function matches({ post }: Draft, words: string[]): boolean {
  if (words.length === 0) return true;
  const text = [post.title, post.content, post.url, post.summary, post.context?.name, ...post.tags]
    .join(' ')
    .toLowerCase();
  return words.every((word) => text.includes(word));
}

function DraftRow({
  draft,
  accountId,
  onEdit,
  extraActions,
}: DraftListProps & { draft: Draft }): JSX.Element {
  const { id, post, editing, removedAt, updatedAt } = draft;
  const { run, alert } = useAction();
  const titleId = useId();
  const button = (label: string, onClick: () => void): JSX.Element => (
    <button type="button" aria-describedby={titleId} onClick={onClick}>
      {label}
    </button>
  );
  // A like can hold text from before its type was changed.
  const title = headline(post) || headline({ ...post, type: 'note' }) || t('untitled');
  const facts = [
    editing ? t('outbox_action_update') : typeName(post),
    !accountId && shortUrl(draft.accountId),
    relativeTime(removedAt ?? updatedAt),
    removedAt && !isErasable(draft) && t('drafts_kept'),
  ];
  return (
    <div class="row">
      <div class="grow summary">
        <p id={titleId} class="clip" dir="auto">
          {title}
        </p>
        <p class="muted clip">{facts.filter(Boolean).join(' · ')}</p>
      </div>
      {removedAt
        ? button(t('restore'), () => run(() => send('draft.restore', { id })))
        : button(t('edit'), () => onEdit(draft))}
      {!removedAt && extraActions?.(draft)}
      {button(t(removedAt ? 'drafts_erase' : 'delete'), () =>
        run(() => send(removedAt ? 'draft.erase' : 'draft.remove', { id })),
      )}
      {alert}
    </div>
  );
}

export function DraftList(props: DraftListProps): JSX.Element | null {
  const all = useRecords(drafts);
  const [search, setSearch] = useState('');
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  const shown = (all ?? [])
    .filter(
      (draft) =>
        !isBlank(draft) && draft.accountId === (props.accountId ?? draft.accountId) && matches(draft, words),
    )
    .toSorted((a, b) => (b.removedAt ?? b.updatedAt) - (a.removedAt ?? a.updatedAt));
  const removed = shown.filter(({ removedAt }) => removedAt);
  const list = (items: Draft[]): JSX.Element => (
    <PagedList items={items} keyOf={({ id }) => id} empty={t(search ? 'no_matches' : 'drafts_empty')}>
      {(draft) => <DraftRow draft={draft} {...props} />}
    </PagedList>
  );
  return (
    <>
      <TextField type="search" label={t('search')} value={search} autofocus onChange={setSearch} />
      {all && list(shown.filter(({ removedAt }) => !removedAt))}
      {removed.length > 0 && (
        <details>
          <summary>{t('drafts_removed', removed.length)}</summary>
          <div class="stack">
            <p class="muted">{plural('drafts_removed_hint', removedDraftDays)}</p>
            {list(removed)}
          </div>
        </details>
      )}
    </>
  );
}
