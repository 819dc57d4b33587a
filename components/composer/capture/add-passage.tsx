import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { changeDraft, draft, page, post, surface } from '@/components/composer/state';
import { placeCursor } from '@/components/composer/text-field';
import { addPassage, hasPassage } from '@/lib/capture/add-passage';
import { readTab } from '@/lib/extension/read-tab';
import { hasField } from '@/lib/post/types';
import { pageKey } from '@/lib/records/draft';
import type { Reading } from '@/lib/records/reading';
import { t } from '@/lib/strings/t';
import { pageReading } from './reading';

/** A quote that is taken up again on its page may find another passage selected there. */
async function readSelection(): Promise<void> {
  const { post, page: begunOn, editing } = draft.peek();
  const tab = page.peek();
  if (post.type !== 'quote' || editing || !tab?.url || begunOn?.key !== pageKey(tab.url)) return;
  if (surface === 'popup' && pageReading.peek()) return;
  pageReading.value = await readTab({ tabId: tab.tabId, tabUrl: tab.url, tabTitle: tab.title });
}

/** Offers the page's selection when the text does not have it. `readings` are of the post's page, the newest first. */
export function AddPassage({ readings }: { readings: Reading[] }): JSX.Element | null {
  useEffect(() => {
    const look = (): void => void readSelection();
    look();
    // The side panel stays open while the selection changes.
    addEventListener('focus', look);
    return () => removeEventListener('focus', look);
  }, [draft.value.id]);

  const { type, content, isHtml } = post.value;
  const passage = readings.find((reading) => reading.passage)?.passage;
  if (!passage || isHtml || !content.trim() || !hasField(type, 'content')) return null;
  // Only a quote knows its passages again once they are edited.
  if (hasPassage(post.value, passage) || (type !== 'quote' && draft.value.prefilled?.content)) return null;
  const add = (): void => {
    changeDraft(addPassage(post.peek(), passage));
    placeCursor();
  };
  return (
    <button type="button" class="quiet" onClick={add}>
      {t('capture_add_passage')}
    </button>
  );
}
