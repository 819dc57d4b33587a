import type { Reply } from './request';

import sniffHtmlEncoding from 'html-encoding-sniffer';

type Body = Pick<Reply, 'bytes' | 'headers'>;

/** The standard asks for the first 1024 bytes, but browsers also honour a later declaration. */
const maxPrescanBytes = 16_384;

function guessed(bytes: Uint8Array): string {
  try {
    // Streaming forgives a character that the size limit cut in half.
    new TextDecoder('utf-8', { fatal: true }).decode(bytes, { stream: true });
    return 'utf-8';
  } catch {
    return 'windows-1252';
  }
}

/** A fetched page as text. As in a browser: byte order mark, then Content-Type, then `<meta>`, then a guess. */
export function decodeHtml({ bytes, headers }: Body): string {
  const encoding = sniffHtmlEncoding(bytes, {
    transportLayerEncodingLabel: /charset\s*=\s*["']?\s*([\w.:-]+)/i.exec(
      headers.get('content-type') ?? '',
    )?.[1],
    maxPrescanBytes,
    defaultEncoding: guessed(bytes),
  });
  // Browsers show nothing of a page in one of the encodings that they have retired.
  return encoding === 'replacement' ? '' : new TextDecoder(encoding).decode(bytes);
}

export function isHtmlType(type: string): boolean {
  return /^\s*(?:text\/html|application\/xhtml\+xml)\s*(?:[;,]|$)/i.test(type);
}

/** Whether a reply is a web page. With no Content-Type, browsers go by a leading tag, and so does this. */
export function isHtml({ bytes, headers }: Body): boolean {
  const type = headers.get('content-type');
  return type ? isHtmlType(type) : /^\s*</.test(new TextDecoder().decode(bytes.subarray(0, 512)));
}
