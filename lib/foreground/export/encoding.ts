/** The Unicode encoding that the first bytes of a file mark or betray; UTF-8 when they say nothing. */
export function sniffEncoding(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // UTF-16 without a mark: every space, digit and line break has a zero byte, always on the same side.
  const zeros = [0, 0];
  bytes.subarray(0, 4096).forEach((byte, index) => byte === 0 && zeros[index % 2]!++);
  const [even, odd] = zeros as [number, number];
  // A stray zero or two in ordinary text is not that.
  if (odd + even < Math.max(3, Math.min(bytes.length, 4096) / 50)) return 'utf-8';
  if (odd > even * 4) return 'utf-16le';
  return even > odd * 4 ? 'utf-16be' : 'utf-8';
}

/** Windows-1252. A file edited on two systems is mostly UTF-8, and then only its stray bytes are read that way. */
function decodeLegacy(bytes: Uint8Array): string {
  const legacy = new TextDecoder('windows-1252');
  const utf8 = new TextDecoder();
  const whole = legacy.decode(bytes);
  const guessed = utf8.decode(bytes);
  const count = (pattern: RegExp): number => guessed.match(pattern)?.length ?? 0;
  if (count(/[^\0-\x7f\ufffd]/g) < count(/\ufffd/g)) return whole.replace(/^ï»¿/, '');
  // One character is one byte here, so a match's position is its place in the file.
  return whole.replace(
    /[Â-ß][^\0-\x7fÀ-ÿ]|[à-ï][^\0-\x7fÀ-ÿ]{2}|[ð-ô][^\0-\x7fÀ-ÿ]{3}/g,
    (run, at: number) => {
      const character = utf8.decode(bytes.subarray(at, at + run.length));
      return character === '\ufffd' || character.length > 2 ? run : character;
    },
  );
}

export interface Decoded {
  /** With LF line ends and no byte-order mark. */
  text: string;
  /** It was not Unicode, so Windows-1252 is a guess that the user should hear of. */
  isLegacy: boolean;
}

/** Undefined when the bytes are not text. */
export function decodeText(bytes: Uint8Array): Decoded | undefined {
  const encoding = sniffEncoding(bytes);
  let text: string;
  let isLegacy = false;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    if (encoding !== 'utf-8') return undefined;
    text = decodeLegacy(bytes);
    isLegacy = true;
  }
  if ((isLegacy || encoding !== 'utf-8' ? /[\0-\x08]/ : /\0/).test(text)) return undefined;
  // Ctrl-Z is how old DOS tools end a file.
  return { text: text.replace(/^\ufeff+|\x1a$/g, '').replace(/\r\r\n|\r\n?/g, '\n'), isLegacy };
}
