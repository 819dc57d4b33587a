import { TriangleAlert } from 'lucide';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { account, post, siteCapabilities, surface } from '@/components/composer/state';
import { Icon } from '@/components/ui/icon';
import { useSettings } from '@/components/ui/use-settings';
import { notesOn } from '@/lib/media/notes';
import { habitsOf } from '@/lib/records/habits';
import { describe, t } from '@/lib/strings/t';
import { AddButtons } from './add-buttons';
import { fileInProgress } from './attaching';
import { AttachmentRow } from './attachment-row';
import { AudioFields } from './audio-fields';
import { firstAudio } from './change-attachments';
import { PreviewOffer } from './thumbnail';
import './attachments.css';

/** The popup sent the user here to choose files. A page cannot open the dialog without a click or key. */
const cameToAttach = new URLSearchParams(location.search).has('attach');

export default function Attachments(): JSX.Element {
  const { attachments } = post.value;
  const [{ keepPhotoMetadata }] = useSettings();
  const notes = notesOn(post.value, keepPhotoMetadata, siteCapabilities.value);
  const habits = account.value && habitsOf(account.value, siteCapabilities.value);
  const losesAlt =
    habits?.lacks?.includes('alt') && attachments.some(({ kind, isInline }) => kind === 'photo' && !isInline);
  const chooseButton = useRef<HTMLButtonElement>(null);
  const focusChoose = (): void => chooseButton.current?.focus();
  useEffect(() => {
    if (cameToAttach) focusChoose();
  }, []);

  return (
    <section class={`attachments in-${surface}`} aria-label={t('media_attachments')}>
      {/* Above the files, which can push whatever follows them out of view. */}
      <div class="attachment-notes" aria-live="polite">
        {notes
          .filter(({ isWarning }) => isWarning)
          .map((note) => (
            <p key={note.key} class="attachment-warning">
              <Icon of={TriangleAlert} />
              {describe(note)}
            </p>
          ))}
      </div>
      {attachments.length > 0 && (
        <ul>
          {attachments.map((attachment, index) => (
            <AttachmentRow key={attachment.id} attachment={attachment} index={index} onRemove={focusChoose} />
          ))}
        </ul>
      )}
      {post.value.type === 'audio' && firstAudio(post.value) && <AudioFields isOpen={surface !== 'popup'} />}
      <div class="attachment-notes" aria-live="polite">
        {notes
          .filter(({ isWarning }) => !isWarning)
          .map((note) => (
            <p key={note.key} class="muted">
              {describe(note)}
            </p>
          ))}
        {losesAlt && <p class="attachment-warning">{t('servers_no_alt')}</p>}
        {cameToAttach && attachments.length === 0 && <p class="muted">{t('media_moved_to_tab')}</p>}
      </div>
      <PreviewOffer urls={attachments.map(({ url }) => url)} />
      {fileInProgress.value && (
        <p class="muted clip" role="status">
          {t('media_adding', fileInProgress.value)}
        </p>
      )}
      <AddButtons chooseButton={chooseButton} />
    </section>
  );
}
