import type { Mf2 } from '@/lib/post/mf2';
import type { Habits } from '@/lib/servers/server';

interface Detail {
  status?: number;
  /** The server's own words, as short plain text. */
  said?: string;
  /** The answer names no error, as one from a Micropub server would. */
  isUnexplained?: boolean;
}

export type Failure = Detail &
  (
    | { kind: 'not-delivered'; cause: 'unreachable' | 'busy'; retryAfter?: number }
    // The site may have stored it.
    | { kind: 'unknown'; cause: 'dropped' | 'timeout' | 'server-error' | 'odd-reply' }
    | { kind: 'signed-out'; cause: 'token' | 'scope' | 'header-stripped' | 'permission' }
    | { kind: 'refused'; cause: 'rejected' | 'too-large' | 'encoding' | 'blocked' | 'redirected' | 'local' }
  );

export type Result<T> = { kind: 'ok'; value: T } | Failure;

export function ok<T>(value: T): Result<T> {
  return { kind: 'ok', value };
}

/** What a site has said about its own record of a post. Only some do. */
export interface SiteRecord {
  id?: string;
  isPublic?: boolean;
  isDraft?: boolean;
  /** The address under which it looks for a deleted post. */
  guid?: string;
  /** The `updated` in its source after Pinion's last change. */
  updated?: string;
}

/** What a site answers to a create, update, delete or upload. */
export interface Acceptance {
  url?: string;
  /** 202: taken, but perhaps not live yet. */
  isPending?: boolean;
  onSite?: SiteRecord;
}

/** An endpoint and the right to use it. */
export interface Site {
  endpoint: string;
  token: string;
  /** `body` is for hosts that strip the Authorization header. Never both. */
  tokenIn: 'header' | 'body';
  /** The server's habits, also as far as one of its posts shows them. */
  habits?: (source?: Mf2) => Habits;
  /** The new addresses of endpoints that redirect, by their old ones. */
  moves?: Record<string, string>;
  /** Hears of each addition to `moves`. */
  onMove?: (moves: Record<string, string>) => Promise<void>;
}
