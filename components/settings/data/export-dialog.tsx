import type { JSX } from 'preact';
import { Dialog } from '@/components/ui/dialog';
import type { Item } from '@/lib/foreground/export/item';
import { headline } from '@/lib/post/headline';
import { t } from '@/lib/strings/t';
import { ExportForm } from './export-form';

export default function ExportDialog({ item, onClose }: { item: Item; onClose: () => void }): JSX.Element {
  return (
    <Dialog title={t('export_title')} onClose={onClose}>
      <p dir="auto">{headline(item.post) || t('untitled')}</p>
      {item.post.attachments.some(({ file }) => file) && <p class="muted">{t('export_zip_hint')}</p>}
      <ExportForm item={item} />
    </Dialog>
  );
}
