import { draft, page, surface } from '@/components/composer/state';
import { prefill } from '@/lib/capture/prefill';
import { readTab } from '@/lib/extension/read-tab';
import { hasField } from '@/lib/post/types';
import { captures, type Reading } from '@/lib/records/reading';
import { applyFilled, captureOf, pageReading } from './reading';

async function readCurrentPage(): Promise<Reading | undefined> {
  const tab = page.peek();
  if (!tab) return undefined;
  // The popup closes when the page is touched, so one reading lasts it.
  const known = surface === 'popup' ? pageReading.peek() : undefined;
  pageReading.value = known ?? (await readTab({ tabId: tab.tabId, tabUrl: tab.url, tabTitle: tab.title }));
  return pageReading.peek();
}

let latestCall = 0;

/** Fits the draft to its new type. What the user writes while the page is being read stays as it is. */
export async function fillFromPage(): Promise<void> {
  const call = ++latestCall;
  const { id, editing, post } = draft.peek();
  if (editing) return;
  if (!hasField(post.type, 'url')) return applyFilled(prefill(draft.peek()));
  // A draft begun on a link or an entry stays about that, not about the page around it.
  const reading = captureOf(id, await captures.get('last'))?.reading ?? (await readCurrentPage());
  if (call === latestCall && draft.peek().id === id) applyFilled(prefill(draft.peek(), reading));
}
