import { Images, Link, Upload } from 'lucide';
import type { JSX, Ref } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { useFinishing } from '@/components/composer/finishing';
import { popOut } from '@/components/composer/pop-out';
import { post, siteCapabilities } from '@/components/composer/state';
import { Icon } from '@/components/ui/icon';
import { lazy } from '@/components/ui/lazy';
import { postTypes } from '@/lib/post/types';
import { describeError, t } from '@/lib/strings/t';
import { attachFiles, attachUrl } from './attach-files';
import { openFileDialog, wouldClosePopup } from './file-dialog';

const Library = lazy(() => import('./library'));

function UrlEntry({ onDone }: { onDone: () => void }): JSX.Element {
  const [typed, setTyped] = useState('');
  const [error, setError] = useState<string>();
  const add = (): boolean => {
    try {
      attachUrl(typed);
    } catch (failure) {
      setError(describeError(failure));
      return false;
    }
    onDone();
    return true;
  };
  useFinishing(() => !typed.trim() || add());
  return (
    <>
      <div class="row">
        <input
          ref={focusOnce}
          aria-invalid={!!error}
          class="grow"
          dir="auto"
          inputMode="url"
          autocomplete="off"
          aria-label={t('media_address')}
          placeholder="https://example.com/photo.jpg"
          value={typed}
          onInput={(event) => setTyped(event.currentTarget.value)}
          onKeyDown={(event) => {
            if (event.key !== 'Enter' || event.isComposing) return;
            // With any modifier: the post must not leave without the address that was just typed.
            event.preventDefault();
            event.stopPropagation();
            add();
          }}
        />
        <button type="button" onClick={add}>
          {t('media_add')}
        </button>
      </div>
      {error && (
        <p class="error" role="alert">
          {error}
        </p>
      )}
    </>
  );
}

function focusOnce(input: HTMLInputElement | null): void {
  input?.focus();
}

export function AddButtons({ chooseButton }: { chooseButton: Ref<HTMLButtonElement> }): JSX.Element {
  const [open, setOpen] = useState<'url' | 'library'>();
  const input = useRef<HTMLInputElement>(null);
  const urlButton = useRef<HTMLButtonElement>(null);
  const { type, attachments } = post.value;
  const choose = (): void => (wouldClosePopup() ? void popOut('attach=1') : openFileDialog(input.current!));
  const onChosen = (): void => {
    const files = [...input.current!.files!];
    // Or choosing the same file again would go unnoticed.
    input.current!.value = '';
    if (files.length > 0) void attachFiles(files);
  };
  return (
    <>
      <div
        class={`row add-attachments ${attachments.length === 0 && postTypes[type].media ? 'is-empty' : ''}`}
      >
        <input
          ref={input}
          type="file"
          multiple
          hidden
          accept="image/*,audio/*,video/*,.heic,.heif"
          onChange={onChosen}
        />
        <button ref={chooseButton} type="button" onClick={choose}>
          <Icon of={Upload} />
          {t('media_choose')}
        </button>
        <button
          ref={urlButton}
          type="button"
          class="quiet"
          aria-expanded={open === 'url'}
          onClick={() => setOpen(open === 'url' ? undefined : 'url')}
        >
          <Icon of={Link} />
          {t('media_from_web')}
        </button>
        {siteCapabilities.value?.mediaEndpoint && (
          <button type="button" class="quiet" onClick={() => setOpen('library')}>
            <Icon of={Images} />
            {t('media_library')}
          </button>
        )}
        <p class="muted">{t('media_drop_hint')}</p>
      </div>
      {open === 'url' && <UrlEntry onDone={() => (setOpen(undefined), urlButton.current!.focus())} />}
      {open === 'library' && <Library onClose={() => setOpen(undefined)} />}
    </>
  );
}
