import type { JSX } from 'preact';
import { DraftList } from '@/components/drafts/draft-list';
import { openComposerTab } from '@/lib/extension/pages';
import { t } from '@/lib/strings/t';
import ExportButton from './data/export-button';

export default function DraftsPage(): JSX.Element {
  return (
    <div class="stack page">
      <h1>{t('section_drafts')}</h1>
      <DraftList
        onEdit={({ id }) => void openComposerTab(id)}
        extraActions={({ post, updatedAt, editing }) => (
          <ExportButton post={post} time={updatedAt} url={editing?.url} />
        )}
      />
    </div>
  );
}
