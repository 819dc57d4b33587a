import { useComputed, useSignal } from '@preact/signals';
import { SlidersHorizontal } from 'lucide';
import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import '@/components/ui/base.css';
import '@/components/ui/parts.css';
import { Icon } from '@/components/ui/icon';
import { lazy } from '@/components/ui/lazy';
import { simpleFields } from '@/lib/post/fields';
import type { Post } from '@/lib/post/post';
import { isOption, showsField } from '@/lib/post/types';
import { t } from '@/lib/strings/t';
import './composer.css';
import { Counter } from './counter';
import PageNotice from './editing/page-notice';
import { loadFormats, shortcutName, showsPreview } from './editor';
import { Fields } from './fields';
import { Header } from './header';
import { account, allAccounts, phase, draft, faults, notice, openings, post, sentId, warn } from './state';
import { placeCursor } from './text-field';
import { TypePicker } from './type-picker';

const AccountNotice = lazy(() => import('./account-notice'));
const Delivery = lazy(() => import('./delivery'));
const EditingBanner = lazy(() => import('./editing/banner'));
const MoreOptions = lazy(() => import('./more-options'));
const OptionsSummary = lazy(() => import('./options-summary'));
const Preview = lazy(() => import('./preview'));

function submit(): void {
  import('./submit').then((module) => module.submit()).catch(warn);
}

type Transfer = Pick<DataTransfer, 'types'> &
  Partial<Pick<DataTransfer, 'getData'>> & { files: Iterable<File> };

/** A browser empties the transfer when the event ends, so it is read before the script that handles it loads. */
export function receive(event: Event, transfer: Transfer | null): void {
  const files = [...(transfer?.files ?? [])];
  const isImage = event.type === 'drop' && /<img\b/i.test(transfer?.getData?.('text/html') ?? '');
  const uri = (isImage && transfer?.getData?.('text/uri-list')) || '';
  // Office programs put a picture of the copied text beside the text itself.
  const isText =
    event.type === 'paste' && transfer?.types.includes('text/html') && transfer.types.includes('text/plain');
  if ((files.length === 0 && !uri) || isText) return;
  event.preventDefault();
  import('./receive-files').then(({ receiveFiles }) => receiveFiles(files, uri)).catch(warn);
}

function onKeyDown(event: KeyboardEvent): void {
  if (
    event.key !== 'Enter' ||
    !(event.ctrlKey || event.metaKey) ||
    event.isComposing ||
    document.querySelector('dialog')
  )
    return;
  event.preventDefault();
  if (!event.repeat) submit();
}

function holdsOptions(shown: Post): boolean {
  const { place, coordinates, syndication, extra, foreign, setAside } = shown;
  const values = [place, coordinates, ...syndication, ...Object.values(extra), foreign, setAside];
  return values.some(Boolean) || simpleFields.some(([name]) => isOption(name) && shown[name]);
}

function Notice(): JSX.Element | null {
  if (!notice.value) return null;
  const { text, isBad } = notice.value;
  return (
    <p class={isBad ? 'notice bad' : 'notice'} role={isBad ? 'alert' : 'status'}>
      {text}
    </p>
  );
}

export function Composer(): JSX.Element {
  const isEditing = useComputed(() => !!draft.value.editing).value;
  const hasContent = useComputed(() => showsField(post.value, 'content')).value;
  const status = useComputed(() => account.value?.status).value;
  const hasAccounts = allAccounts.value.length > 0;
  const hasOptions = useComputed(() => holdsOptions(post.value)).value;
  const hasHiddenFault = useComputed(() => {
    const { summary, published, place, coordinates, syndication, siteOption } = faults.value;
    return !!(summary ?? published ?? place ?? coordinates ?? syndication ?? siteOption);
  }).value;
  const showsOptions = useSignal(false);
  useLayoutEffect(() => void (showsOptions.value ||= hasHiddenFault), [hasHiddenFault]);
  // A first frame that is being taken over has the cursor where the user put it.
  useLayoutEffect(() => (window.early ? undefined : placeCursor()), [openings.value, hasAccounts]);
  useLayoutEffect(() => {
    addEventListener('keydown', onKeyDown);
    addEventListener('keydown', () => void Promise.allSettled([loadFormats(), import('./submit')]), {
      once: true,
    });
  }, []);

  if (!hasAccounts)
    return (
      <main class="composer">
        <AccountNotice />
        <Notice />
      </main>
    );
  return (
    <main
      class="composer"
      onPaste={(event) => receive(event, event.clipboardData)}
      onDrop={(event) => receive(event, event.dataTransfer)}
      onDragOver={(event) => event.dataTransfer?.types.includes('Files') && event.preventDefault()}
    >
      <Header />
      <TypePicker />
      <div class="sheet">
        {isEditing && <EditingBanner />}
        <PageNotice />
        <Fields />
        {showsPreview.value && hasContent && <Preview />}
        {showsOptions.value ? <MoreOptions /> : hasOptions && <OptionsSummary />}
      </div>
      {status !== 'connected' && (!status || !sentId.value) && <AccountNotice />}
      <Notice />
      {sentId.value && <Delivery key={sentId.value} id={sentId.value} />}
      <footer>
        <button
          type="button"
          class="quiet"
          aria-expanded={showsOptions.value}
          // Half a date would be lost with its field.
          onClick={() =>
            (showsOptions.value = !showsOptions.value || !!document.querySelector('.options input:invalid'))
          }
        >
          <Icon of={SlidersHorizontal} />
          {t('composer_options')}
        </button>
        <span class="muted grow counter">{hasContent && <Counter />}</span>
        <button
          type="button"
          class="primary send"
          title={shortcutName('Enter')}
          aria-disabled={phase.value === 'sending'}
          onClick={submit}
        >
          {t(isEditing ? 'composer_update' : 'composer_post')}
        </button>
      </footer>
    </main>
  );
}
