import { send } from '@/lib/extension/messages';
import { defaultSettings, type Settings, settingsTable } from '@/lib/records/settings';
import { useOptimistic } from './use-optimistic';
import { useRecord } from './use-records';

export function useSettings(): [Settings, (change: Partial<Settings>) => void] {
  return useOptimistic({ ...defaultSettings, ...useRecord(settingsTable, 'global') }, (change) =>
    send('settings.change', change),
  );
}
