// Apart from the defaults, which the popup does not need to open.
import { table } from '@/lib/storage/database';
import type { Settings } from './settings';

/** One record, `global`, holding only what the user changed. */
export const settingsTable = table<Partial<Settings>>('settings');
