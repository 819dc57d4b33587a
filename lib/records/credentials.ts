import type { AuthServer } from '@/lib/indieauth/discovery';
import type { Grant } from '@/lib/indieauth/tokens';
import { table } from '@/lib/storage/database';

export interface Credentials {
  grant: Grant;
  /** Unknown for a pasted token, unless the site names one. */
  server?: AuthServer;
  /** The id that the grant was issued to. Refreshing must repeat it. */
  clientId?: string;
}

/** By account id. Only the background reads these. */
export const credentials = table<Credentials>('credentials');
