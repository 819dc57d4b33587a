import type { Reply } from './request';

/** Browsers read headers as Latin-1, and servers put raw UTF-8 in them. */
export function headerText(headers: Headers, name: string): string {
  const text = headers.get(name) ?? '';
  const bytes = Uint8Array.from(text, (character) => character.charCodeAt(0));
  const decoded = new TextDecoder().decode(bytes);
  return decoded.includes('\ufffd') || /[^\0-\xff]/.test(text) ? text : decoded;
}

/** Browsers hide the status of a redirect that was not followed. */
export function isRedirect({ status }: Reply): boolean {
  return status === 0 || (status >= 300 && status < 400);
}
