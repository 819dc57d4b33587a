export interface LogDetails {
  url?: string;
  status?: number;
  /** A fixed word such as `timeout`, or the key of a problem. */
  cause?: string;
}

export interface LogEntry extends LogDetails {
  at: number;
  area: string;
  event: string;
}

/** The parts of a path that are kept. Any other could be a post's title or a secret. */
const endpointWord =
  /^(?:|micropub|media|indieauth|auth|authorize|authorization|oauth2?|token|revoke|revocation|metadata|endpoint|api|wp-json|v?\d(?:\.\d)?|\.well-known|oauth-authorization-server|index)(?:\.php)?$/;

const queryName = /^(?:config|source|category|channel|post-types|syndicate-to)$/;

function safeUrl(text: string): string | undefined {
  const url = URL.parse(text);
  if (!url || !/^https?:$/.test(url.protocol)) return undefined;
  const path = url.pathname.split('/').map((part) => (endpointWord.test(part) ? part : '…'));
  const q = url.searchParams.get('q') ?? '';
  return url.origin + path.join('/') + (queryName.test(q) ? `?q=${q}` : '');
}

/** Keeps only what is known to be harmless, so that the log is safe to publish whatever a caller passes. */
export function safeEntry(
  at: number,
  area: string,
  event: string,
  { url, status, cause }: LogDetails,
): LogEntry {
  return {
    at,
    area,
    event,
    url: url && safeUrl(url),
    status,
    cause: cause && (/^[a-z]{1,16}(?:[_-][a-z]{1,16}){0,5}$/.test(cause) ? cause : '…'),
  };
}

export function logLine({ at, area, event, status, cause, url }: LogEntry): string {
  const time = new Date(at).toISOString().replace(/\.\d+/, '');
  return [time, `${area}:`, event, status && `HTTP ${status}`, cause && `(${cause})`, url]
    .filter(Boolean)
    .join(' ');
}
