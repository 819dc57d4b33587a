import { webUrl } from './web-url';

export { shortUrl, webUrl } from './web-url';

/** A URL as people type it: trimmed, and given its scheme. Undefined when it is no web address. */
export function completeUrl(typed: string): string | undefined {
  const text = typed.trim();
  if (/^https?:\/\/[^\s/]/i.test(text)) return /\s/.test(text) ? webUrl(text) : webUrl(text) && text;
  if (/^(localhost|127(\.\d+){3})(:\d+)?([/?#]|$)/i.test(text)) return webUrl(`http://${text}`);
  return /^(\/\/)?[^\s/:@?#]+\.[^\s/:@?#]+(:\d+)?([/?#]|$)/.test(text)
    ? webUrl(`https://${text.replace(/^\/\//, '')}`)
    : undefined;
}

export function withoutFragment(url: string): string {
  return url.split('#')[0]!;
}

/** Text that is not validly percent-encoded stays as it is. */
export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
