interface Detail {
  status?: number;
  /** The server's own words, as short plain text. */
  said?: string;
}

export type Failure = Detail &
  (
    | { kind: 'not-delivered'; cause: 'unreachable' | 'busy'; retryAfter?: number }
    // The site may have stored it.
    | { kind: 'unknown'; cause: 'dropped' | 'timeout' | 'server-error' | 'odd-reply' }
    | { kind: 'signed-out'; cause: 'token' | 'scope' | 'header-stripped' | 'permission' }
    | { kind: 'refused'; cause: 'rejected' | 'too-large' | 'encoding' | 'local' }
  );

export type Result<T> = { kind: 'ok'; value: T } | Failure;

export function ok<T>(value: T): Result<T> {
  return { kind: 'ok', value };
}

/** What a site answers to a create, update, delete or upload. */
export interface Acceptance {
  url?: string;
  /** 202: taken, but perhaps not live yet. */
  isPending?: boolean;
}

/** An endpoint and the right to use it. */
export interface Site {
  endpoint: string;
  token: string;
  /** `body` is for hosts that strip the Authorization header. Never both. */
  tokenIn: 'header' | 'body';
}
