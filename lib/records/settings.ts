import type { Transaction } from '@/lib/storage/database';
import { settingsTable } from './settings-table';

export interface Settings {
  defaultAccountId: string;
  /** Days until an untouched draft moves to "Recently removed"; 0 is never. */
  draftDays: 7 | 30 | 0;
  notify: boolean;
  /** Likes and reposts from the menu go out without the composer. */
  instantReactions: boolean;
  /** Send the reply context as a nested h-cite. */
  sendContext: boolean;
  keepPhotoMetadata: boolean;
  /** The longest side of an uploaded photo in pixels; 0 leaves the size alone. */
  maxPhotoSide: number;
}

export const defaultSettings: Settings = {
  defaultAccountId: '',
  draftDays: 7,
  notify: true,
  instantReactions: false,
  sendContext: false,
  keepPhotoMetadata: false,
  maxPhotoSide: 2560,
};

export { settingsTable };

export async function readSettings(tx?: Transaction): Promise<Settings> {
  return {
    ...defaultSettings,
    ...(await (tx ? tx.get(settingsTable, 'global') : settingsTable.get('global'))),
  };
}

export async function changeSettings(tx: Transaction, change: Partial<Settings>): Promise<void> {
  tx.set(settingsTable, 'global', { ...(await tx.get(settingsTable, 'global')), ...change });
}
