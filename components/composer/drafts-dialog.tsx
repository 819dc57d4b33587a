import type { JSX } from 'preact';
import { DraftList } from '@/components/drafts/draft-list';
import { Dialog } from '@/components/ui/dialog';
import { t } from '@/lib/strings/t';
import { draft, show } from './state';

export default function DraftsDialog({ onClose }: { onClose: () => void }): JSX.Element {
  return (
    <Dialog title={t('section_drafts')} onClose={onClose}>
      <DraftList
        accountId={draft.value.accountId}
        onEdit={(chosen) => {
          onClose();
          show(chosen);
        }}
      />
    </Dialog>
  );
}
