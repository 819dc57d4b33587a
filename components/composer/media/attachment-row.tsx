import { ArrowDown, ArrowUp, TextCursorInput, X } from 'lucide';
import type { JSX } from 'preact';
import { change, post, warn } from '@/components/composer/state';
import { insertText } from './insert-text';
import { IconButton } from '@/components/ui/icon';
import { featured, moved, removed, replaced } from '@/lib/media/changes';
import { attachmentName } from '@/lib/media/file-name';
import { currentAlt, inlineMarkup, isInText } from '@/lib/media/inline';
import type { Attachment } from '@/lib/post/post';
import { webUrl } from '@/lib/post/url';
import { byteSize } from '@/lib/strings/formats';
import { t } from '@/lib/strings/t';
import { changeAttachments } from './change-attachments';
import { Thumbnail } from './thumbnail';
import { useStoredFile } from './use-stored-file';

interface RowProps {
  attachment: Attachment;
  index: number;
  /** The row is about to go, and the focus with it. */
  onRemove: () => void;
}

function insertInText(attachment: Attachment): void {
  change(replaced(post.value, { ...attachment, isInline: true }));
  insertText(inlineMarkup(attachment, post.value.isHtml));
}

function Actions({ attachment, index, onRemove }: RowProps): JSX.Element {
  const { type, attachments } = post.value;
  const name = attachmentName(attachment);
  const moveTo = (to: number): void => {
    const button = document.activeElement as HTMLButtonElement;
    changeAttachments(moved(post.value, index, to)).catch(warn);
    // Moving a row in the document drops its focus, and at either end the pressed button is disabled.
    requestAnimationFrame(() =>
      (button.disabled ? button.parentElement!.querySelector<HTMLElement>(':enabled') : button)?.focus(),
    );
  };
  const remove = (): void => {
    onRemove();
    changeAttachments(removed(post.value, attachment)).catch(warn);
  };
  return (
    <>
      {(type === 'article' || attachment.isInline) &&
        attachment.kind === 'photo' &&
        !isInText(post.value, attachment) && (
          <IconButton
            icon={TextCursorInput}
            label={t('media_insert', name)}
            onClick={() => insertInText(attachment)}
          />
        )}
      {attachments.length > 1 && (
        <span class="attachment-order">
          <IconButton
            icon={ArrowUp}
            label={t('media_move_up', name)}
            disabled={index === 0}
            onClick={() => moveTo(index - 1)}
          />
          <IconButton
            icon={ArrowDown}
            label={t('media_move_down', name)}
            disabled={index === attachments.length - 1}
            onClick={() => moveTo(index + 1)}
          />
        </span>
      )}
      <IconButton icon={X} label={t('media_remove', name)} onClick={remove} />
    </>
  );
}

export function AttachmentRow(props: RowProps): JSX.Element {
  const { attachment } = props;
  const { id, kind, url, file } = attachment;
  const stored = useStoredFile(id);
  const source = url ? webUrl(url) : stored.url;
  const name = attachmentName(attachment);
  const facts = [
    file && !url ? byteSize(file.size) : t('media_linked'),
    attachment.isInline && t(isInText(post.value, attachment) ? 'media_in_text' : 'media_not_in_text'),
  ];
  const Player = kind === 'video' ? 'video' : 'audio';
  return (
    <li class={`attachment ${kind}`}>
      {kind === 'photo' && <Thumbnail src={source} kind={kind} />}
      <div class="attachment-title">
        <span id={`name-${id}`} class="muted clip" dir="auto" title={url ?? name}>
          {name}
        </span>
        <span class="muted attachment-facts">{facts.filter(Boolean).join(' · ')}</span>
        <Actions {...props} />
      </div>
      {kind === 'photo' ? (
        <div class="attachment-fields">
          <input
            dir="auto"
            autocomplete="off"
            aria-label={t('media_alt')}
            aria-describedby={`name-${id}`}
            placeholder={t('media_alt')}
            value={currentAlt(post.value, attachment)}
            onInput={(event) =>
              change(replaced(post.value, { ...attachment, alt: event.currentTarget.value }))
            }
          />
          <label>
            <input
              type="checkbox"
              aria-describedby={`name-${id}`}
              checked={!!attachment.isFeatured}
              onChange={(event) => change(featured(post.value, event.currentTarget.checked ? id : undefined))}
            />
            {t('media_featured')}
          </label>
        </div>
      ) : (
        // A file on the web is not touched until the user plays it.
        <Player controls src={source} preload={url ? 'none' : 'metadata'} aria-label={name} />
      )}
      {!url && stored.isMissing && (
        <p class="error" role="alert">
          {t('media_missing', name)}
        </p>
      )}
    </li>
  );
}
