/** The code page that Windows programs wrote tags in, by the user's language. */
const codePages: [language: RegExp, encoding: string][] = [
  [/^(ru|uk|bg|be|sr|mk)\b/, 'windows-1251'],
  [/^el\b/, 'windows-1253'],
  [/^he\b/, 'windows-1255'],
  [/^(ar|fa)\b/, 'windows-1256'],
  [/^th\b/, 'windows-874'],
  [/^ja\b/, 'shift_jis'],
  [/^ko\b/, 'euc-kr'],
  [/^zh-(TW|HK|Hant)/, 'big5'],
  [/^zh\b/, 'gbk'],
];

const windows1252 = new TextDecoder('windows-1252');
const characters = windows1252.decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));

function decoded(bytes: Uint8Array, encoding: string): string {
  try {
    // ID3v1 cuts a field at 30 bytes, in the middle of a letter if need be.
    return new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: true });
  } catch {
    return '';
  }
}

/** WAV, AIFF and ID3 promise Latin-1 and hold whatever a program wrote. Text in an unknown code page comes back empty. */
export function mendEncoding(text: string, languages: readonly string[] = navigator.languages): string {
  const codes = Array.from(text, (letter) =>
    letter <= '\xff' ? letter.charCodeAt(0) : characters.indexOf(letter),
  );
  if (codes.includes(-1)) return text;
  const bytes = Uint8Array.from(codes);
  const utf8 = decoded(bytes, 'utf-8');
  if (/[^\0-\x7f]/.test(utf8)) return utf8;
  const western = windows1252.decode(bytes);
  // No Western language has so many accented letters in a row.
  if (!/[À-ÿ]{5}|(^|\s)[À-ÿ]{4}(\s|$)|[À-ÿ][¡-¿][À-ÿ][¡-ÿ]|(ƒ.){3}/.test(western)) return western;
  const [, encoding] =
    languages.flatMap((name) => codePages.filter(([language]) => language.test(name)))[0] ?? [];
  return encoding ? decoded(bytes, encoding) : '';
}
