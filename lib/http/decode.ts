import type { Reply } from './request';

type Body = Pick<Reply, 'bytes' | 'headers'>;

const byteOrderMarks = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16be', [0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
] as const;

/** The standard asks for the first 1024 bytes, but browsers also honour a later declaration. */
const prescanBytes = 16_384;

/** The encoding's standard name, if the label is one that can be decoded. */
function encodingNamed(label: string | undefined): string | undefined {
  try {
    return label ? new TextDecoder(label).encoding : undefined;
  } catch {
    return undefined;
  }
}

function charsetIn(text: string): string | undefined {
  return encodingNamed(/charset\s*=\s*["']?\s*([\w.:-]+)/i.exec(text)?.[1]);
}

function declaredInMarkup(bytes: Uint8Array): string | undefined {
  const start = new TextDecoder('windows-1252')
    .decode(bytes.subarray(0, prescanBytes))
    .replace(/<!--.*?(?:-->|$)/gs, '');
  const declared =
    (start.match(/<meta[\s/][^<>]*/gi) ?? [])
      .filter((tag) => !/\s(?:name|property)\s*=/i.test(tag))
      .map(charsetIn)
      .find(Boolean) ?? encodingNamed(/^<\?xml[^>]*encoding=["']([\w.:-]+)/.exec(start)?.[1]);
  // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
  return declared?.startsWith('utf-16') ? 'utf-8' : declared;
}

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
  const encoding =
    byteOrderMarks.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte))?.[0] ??
    charsetIn(headers.get('content-type') ?? '') ??
    declaredInMarkup(bytes) ??
    guessed(bytes);
  return new TextDecoder(encoding).decode(bytes);
}

/** Whether a reply is a web page. With no Content-Type, browsers go by a leading tag, and so does this. */
export function isHtml({ bytes, headers }: Body): boolean {
  const type = headers.get('content-type');
  if (type) return /^\s*(?:text\/html|application\/xhtml\+xml)\s*(?:[;,]|$)/i.test(type);
  return /^\s*</.test(new TextDecoder().decode(bytes.subarray(0, 512)));
}
