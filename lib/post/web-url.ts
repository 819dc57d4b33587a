// Apart from url.ts, since the popup needs only these to open.

/** The URL if it is http(s), the only kind that may become a link. */
export function webUrl(value: unknown, base?: string): string | undefined {
  const url = typeof value === 'string' && value ? URL.parse(value, base) : null;
  return url && /^https?:$/.test(url.protocol) ? url.href : undefined;
}

/** An address as people say it: no scheme, no trailing slash. */
export function shortUrl(url: string): string {
  return url.replace(/^https?:\/\/(www\.)?|\/$/g, '');
}
