import { fail } from '@/lib/strings/problem';

/** Characters that ride along unseen when an address is copied from a page or a chat. */
const invisible = /[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;

const isIpAddress = (hostname: string): boolean => /^(?:\d+(?:\.\d+){3}|\[.*])$/.test(hostname);

function isLoopback(url: string): boolean {
  return /^(?:(?:.+\.)?localhost|127(?:\.\d+){3}|\[::1])$/.test(new URL(url).hostname);
}

/** Whether someone on the network could read what is sent to it. */
export function isUnencrypted(url: string): boolean {
  return url.startsWith('http:') && !isLoopback(url);
}

function withScheme(text: string): string {
  // One slash, three, or no colon: slips that can only mean one thing.
  const [, scheme, rest] = /^(https?)(?::\/*|\/\/)(.*)$/is.exec(text) ?? [];
  if (scheme) return `${scheme}://${rest}`;
  if (/^[a-z][a-z\d+-]*:(?!\d+(?:[/?#]|$))/i.test(text)) fail('connect_address_scheme', text);

  const bare = text.replace(/^\/\//, '');
  const url = URL.parse(`https://${bare}`);
  if (!url || url.username) return `https://${bare}`;
  // The URL parser reads a lone number as an IP address; a person does not.
  const isNumber = isIpAddress(url.hostname) && !/^(?:\d+(?:\.\d+){3}|\[)/.test(bare.normalize('NFKC'));
  const isWord = !/[.[]/.test(url.hostname) && !url.port && !isLoopback(url.href);
  if (isNumber || isWord) fail('connect_address_invalid', text);
  // Machines known by number or by a one-word name seldom have a certificate.
  const isLocal = isLoopback(url.href) || isIpAddress(url.hostname) || !url.hostname.includes('.');
  return `${isLocal && !/^[^/]*:443(?:[/?#]|$)/.test(bare) ? 'http' : 'https'}://${bare}`;
}

/**
 * The canonical URL for an address as people type it. Throws a problem that says what is wrong.
 * IndieAuth forbids ports and IP hosts in profile URLs; they pass here so that a site can be tried before it is public.
 */
export function parseAddress(typed: string): string {
  const text = typed
    .replace(invisible, '')
    .trim()
    .replace(/^[<"'“‘](.*)[>"'”’]$/s, '$1');
  if (!text) fail('connect_address_empty');
  const url = URL.parse(withScheme(text));
  // Chromium, unlike the standard, lets spaces and stars into a host name by escaping them.
  if (!url || !/^(?:[\w-]+(?:\.[\w-]+)*\.?|\[.*])$/.test(url.hostname)) fail('connect_address_invalid', text);
  if (url.username || url.password) fail('connect_address_credentials', url.host);
  url.hostname = url.hostname.replace(/\.$/, '');
  url.hash = '';
  return url.href;
}

/** A token as people paste it: perhaps in quotes, with its header, or wrapped over several lines. */
export function parseToken(pasted: string): string {
  const token = pasted
    .replace(invisible, '')
    .trim()
    .replace(/^["'“‘](.*)["'”’]$/s, '$1')
    .replace(/^(?:authorization:\s*)?bearer\s+/i, '')
    .replace(/\s+/g, '');
  if (!token) fail('connect_token_empty');
  if (/[^!-~]/.test(token)) fail('connect_token_characters');
  return token;
}
