import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { lazy } from '@/components/ui/lazy';
import type { Item } from '@/lib/foreground/export/item';
import { t } from '@/lib/strings/t';

const ExportDialog = lazy(() => import('./export-dialog'));

export default function ExportButton({ isQuiet, ...item }: Item & { isQuiet?: boolean }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button type="button" class={isQuiet ? 'quiet' : undefined} onClick={() => setOpen(true)}>
        {t('export_button')}
      </button>
      {isOpen && <ExportDialog item={item} onClose={() => setOpen(false)} />}
    </>
  );
}
