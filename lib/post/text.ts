export function oneLine(text: string | null | undefined): string {
  return (text ?? '').replace(/\s+/g, ' ').trim();
}

/** One line of at most `length` characters, cut between words where there are any. */
export function excerpt(text: string | null | undefined, length: number): string {
  const line = oneLine(text);
  if (line.length <= length) return line;
  const start = line.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '');
  return `${start.replace(/ \S{0,20}$/, '')}…`;
}

/** Without case or accents, for searching. */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase();
}

/** Only the letters, digits and emoji, which survive a server's rendering, escaping and typography. */
export function comparableText(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}\p{Extended_Pictographic}]/gu, '');
}
