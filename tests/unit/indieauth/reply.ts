import type { Reply } from '@/lib/http/request';

interface Parts {
  url?: string;
  status?: number;
  headers?: Record<string, string>;
}

export function reply(
  body: string | object,
  { url = 'https://example.com/', status = 200, headers }: Parts = {},
): Reply {
  const isText = typeof body === 'string';
  return {
    kind: 'reply',
    status,
    url,
    headers: new Headers({ 'content-type': isText ? 'text/html' : 'application/json', ...headers }),
    bytes: new TextEncoder().encode(isText ? body : JSON.stringify(body)),
    isCut: false,
    wasRedirected: false,
  };
}
