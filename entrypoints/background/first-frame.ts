import { renewHint, withdrawHint } from '@/lib/background/first-frame/popup-address';
import { accounts, capabilities } from '@/lib/records/account';
import { drafts, resume } from '@/lib/records/draft';
import { settingsTable } from '@/lib/records/settings';
import { onChange } from '@/lib/storage/changes';

export function startFirstFrame(): void {
  for (const table of [drafts, resume, accounts, capabilities, settingsTable]) onChange(table, withdrawHint);
  renewHint();
}
