import type { JSX } from 'preact';
import { t } from '@/lib/strings/t';
import { BackupSection } from './backup-section';
import { CopiesSection } from './copies-section';
import { ExportForm } from './export-form';
import { MarkdownSection } from './markdown-section';
import './data.css';

export default function DataPage(): JSX.Element {
  return (
    <div class="stack data-page">
      <header class="stack">
        <h1>{t('data_title')}</h1>
        <p class="muted">{t('data_intro')}</p>
      </header>
      <BackupSection />
      <section class="stack">
        <h2>{t('export_all_title')}</h2>
        <p class="muted">{t('export_all_intro')}</p>
        <ExportForm />
      </section>
      <MarkdownSection />
      <CopiesSection />
    </div>
  );
}
