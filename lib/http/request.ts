import { canReportProgress, fetchWithProgress, type OnProgress } from './fetch-with-progress';

export interface Reply {
  kind: 'reply';
  /** 0 for a redirect that was not followed. */
  status: number;
  /** After redirects. */
  url: string;
  wasRedirected?: boolean;
  headers: Headers;
  bytes: Uint8Array<ArrayBuffer>;
  /** The body passed the size limit or broke off, so `bytes` is only its start. */
  isCut: boolean;
}

export type Exchange = Reply | { kind: 'network-error' | 'timeout' };

export interface RequestOptions extends RequestInit {
  timeoutMs?: number;
  maxBytes?: number;
  /** Hears how much of the body has left, where the browser can tell. */
  onProgress?: OnProgress;
}

/**
 * A request with no cookies, a time limit, a size limit, and no throwing. Only files go another way: see
 * `media/download.ts` and `injected/page-file.ts`.
 */
export async function request(url: string, options: RequestOptions = {}): Promise<Exchange> {
  const { timeoutMs = 20_000, maxBytes = 5_000_000, signal, onProgress, ...init } = options;
  const deadline = new AbortController();
  const timer = setTimeout(() => deadline.abort(), timeoutMs);
  try {
    const sent: RequestInit = {
      cache: 'no-store',
      ...init,
      credentials: 'omit',
      referrerPolicy: 'no-referrer',
      signal: signal ? AbortSignal.any([signal, deadline.signal]) : deadline.signal,
    };
    const response = await (onProgress && canReportProgress(sent)
      ? fetchWithProgress(url, sent, maxBytes, onProgress)
      : fetch(url, sent));
    const { status, headers, redirected: wasRedirected } = response;
    return {
      kind: 'reply',
      status,
      headers,
      url: response.url || url,
      wasRedirected,
      ...(await readBody(response, maxBytes)),
    };
  } catch {
    return { kind: deadline.signal.aborted ? 'timeout' : 'network-error' };
  } finally {
    clearTimeout(timer);
  }
}

/** A status that arrived still counts when the body after it does not. */
async function readBody(response: Response, maxBytes: number): Promise<Pick<Reply, 'bytes' | 'isCut'>> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  let isCut = false;
  try {
    for await (const chunk of response.body ?? []) {
      chunks.push(chunk);
      size += chunk.length;
      isCut = size > maxBytes;
      if (isCut) break;
    }
  } catch {
    isCut = true;
  }
  const bytes = new Uint8Array(size);
  chunks.reduce((offset, chunk) => (bytes.set(chunk, offset), offset + chunk.length), 0);
  return { bytes: bytes.subarray(0, maxBytes), isCut };
}

export function utf8({ bytes }: Reply): string {
  return new TextDecoder().decode(bytes);
}
