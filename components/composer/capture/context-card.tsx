import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { change, draft, page, post, saveNow, surface, warn } from '@/components/composer/state';
import { useRecord } from '@/components/ui/use-records';
import { retarget } from '@/lib/capture/prefill';
import { send } from '@/lib/extension/messages';
import { pickInTab } from '@/lib/extension/read-tab';
import { readableDate } from '@/lib/capture/readable-date';
import type { Citation } from '@/lib/post/post';
import { sourceName } from '@/lib/post/quote';
import { postTypes } from '@/lib/post/types';
import { completeUrl } from '@/lib/post/url';
import { captures, type LastCapture } from '@/lib/records/reading';
import { t } from '@/lib/strings/t';
import { AddPassage } from './add-passage';
import { CurrentTab } from './current-tab';
import { LoadPreview } from './load-preview';
import { applyFilled, captureOf, pageReading, rememberCapture } from './reading';
import { useEndInView } from './use-end-in-view';
import './context-card.css';

function Card({ context }: { context: Citation }): JSX.Element {
  const { name, author, publication, published, start, summary } = context;
  const date = start ? readableDate(start, { withTime: true }) : published && readableDate(published);
  const byline = [...new Set([author?.name, publication, date])]
    .filter((part) => part && part !== name)
    .join(' · ');
  return (
    <div class="context-card" role="group" aria-label={t('capture_context')}>
      {name && (
        <strong class="clip" dir="auto">
          {name}
        </strong>
      )}
      {byline && (
        <p class="muted clip" dir="auto">
          {byline}
        </p>
      )}
      {summary && (
        <p class="excerpt" dir="auto">
          {summary}
        </p>
      )}
    </div>
  );
}

async function pick(tabId: number): Promise<void> {
  if (surface === 'popup') {
    // The popup cannot stay open while the page is in use, so the background takes over.
    await saveNow();
    await send('capture.pick', { tabId, draftId: draft.peek().id });
    return window.close();
  }
  const draftId = draft.peek().id;
  const reading = await pickInTab(tabId);
  if (!reading || draft.peek().id !== draftId) return;
  applyFilled(retarget(draft.peek(), reading));
  await rememberCapture({ draftId, reading });
}

/** A slow page answered after the composer opened. That counts only while nothing has been touched. */
function takeLateReading({ reading, supersedes }: LastCapture): void {
  const { post, prefilled } = draft.peek();
  const isUntouched = (['url', 'title', 'content'] as const).every(
    (field) => post[field] === (prefilled?.[field] ?? ''),
  );
  if (post.url === supersedes && isUntouched) applyFilled(retarget(draft.peek(), reading));
}

export default function ContextCard(): JSX.Element | null {
  const last = captureOf(draft.value.id, useRecord(captures, 'last'));
  useEffect(() => last && takeLateReading(last), [last]);
  useEndInView();

  const url = completeUrl(post.value.url);
  if (!url)
    return surface === 'panel' ? (
      <div class="context">
        <CurrentTab />
      </div>
    ) : null;
  const { type, context: kept } = post.value;
  const context = kept?.url === url ? kept : undefined;
  const readings = [pageReading.value, last?.reading].flatMap((one) => (one?.url === url ? one : []));
  const reading = readings.at(-1);
  // Above a passage, the page's excerpt would say much the same and take its room.
  const isQuoted = type === 'quote' && context && !!post.value.passages?.length;
  const shown = isQuoted ? { ...context, name: context.name || sourceName(context), summary: '' } : context;
  const tabId = reading?.hasOtherEntries && surface !== 'popout' ? page.value?.tabId : undefined;
  const canRsvp = context?.type === 'event' && type !== 'rsvp' && !draft.value.editing;
  return (
    <div class="context">
      {/* The fields of a work or a place say the same. */}
      {!postTypes[type].nests && (shown?.name || shown?.summary || shown?.author) && <Card context={shown} />}
      <div class="row">
        {!context && <LoadPreview key={url} url={url} />}
        {canRsvp && (
          <button
            type="button"
            class="quiet"
            onClick={() => change({ type: 'rsvp', rsvp: post.peek().rsvp || 'yes' })}
          >
            {t('capture_rsvp')}
          </button>
        )}
        {tabId !== undefined && (
          <button type="button" class="quiet" onClick={() => void pick(tabId).catch(warn)}>
            {t('capture_pick')}
          </button>
        )}
        <AddPassage readings={readings} />
      </div>
      {surface === 'panel' && <CurrentTab />}
    </div>
  );
}
