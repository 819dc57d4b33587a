import type { JSX } from 'preact';
import { send } from '@/lib/extension/messages';
import { categories } from '@/lib/records/account';
import { tagHistory } from '@/lib/records/tag-history';
import { rankTags, searchable } from '@/lib/post/rank-tags';
import { read } from '@/lib/storage/database';
import { t } from '@/lib/strings/t';
import { draft } from './state';

export type Suggest = (typed: string, chosen: string[]) => string[];

/** Before anything is typed, only the tags of the page being answered are offered. */
export async function loadSuggestions(): Promise<Suggest> {
  const { accountId, post } = draft.value;
  const [own = [], site = []] = await read((tx) =>
    Promise.all([tx.get(tagHistory, accountId), tx.get(categories, accountId)]),
  );
  const fromPage = (post.context?.url === post.url && post.context.category) || [];
  const { destination } = post;
  let all = searchable([...fromPage, ...own, ...(destination ? [] : site)]);
  // A blog's own categories may have to be asked for, and typing does not wait for that.
  if (destination)
    void send('account.categories', { accountId, destination })
      .then((blog) => (all = searchable([...fromPage, ...own, ...blog])))
      .catch(() => {});
  return (typed, chosen) => rankTags(typed.trim() ? all : searchable(fromPage), typed, chosen);
}

interface SuggestionsProps {
  tags: string[];
  active: number;
  onPick: (tag: string) => void;
}

export default function Suggestions({ tags, active, onPick }: SuggestionsProps): JSX.Element {
  return (
    <ul id="suggestions" role="listbox" aria-label={t('composer_suggestions')}>
      {tags.map((tag, index) => (
        <li
          id={`suggestion-${index}`}
          class="clip"
          role="option"
          aria-selected={index === active}
          onMouseDown={(event) => {
            event.preventDefault();
            onPick(tag);
          }}
        >
          {tag}
        </li>
      ))}
    </ul>
  );
}
