import snarkdown from 'snarkdown';

/** What snarkdown gets wrong: blocks, escapes, raw HTML, references, and brackets that are no link. */
const beyondSnarkdown = /^[ \t]*([>|#=]|[-*+] |\d+[.)] |```|---)|^( {2,}|\t)|[\\<]|\](?!\()/m;

/** Bare URLs, and stars and underscores that are only characters. Links and code spans are skipped whole. */
const literals =
  /!?\[[^\]]*\]\([^)]*\)|`[^`]*`|(https?:\/\/[^\s*]*[^\s*_.,;:!?)])|((?<=^|\s)[*_]+(?=\s|$)|(?<=[\p{L}\p{N}])_+(?=[\p{L}\p{N}]))/gu;

const entities = (text: string): string =>
  text.replace(/[*_~"&]/g, (character) => `&#${character.charCodeAt(0)};`);

/** A preview of a short, simple post, or undefined if it takes the full renderer. Never published. */
export function quickPreview(markdown: string): string | undefined {
  if (markdown.length > 2000 || beyondSnarkdown.test(markdown)) return undefined;
  const guarded = markdown.replace(literals, (found, url?: string, mark?: string) => {
    if (url) return `<a href="${entities(url)}">${entities(url)}</a>`;
    return mark ? entities(mark) : found;
  });
  const paragraphs = guarded.split(/\n\s*\n/).filter((text) => text.trim());
  // snarkdown closes an emphasis that was never meant to open.
  const isUnpaired = (text: string): boolean =>
    [/\*/g, /_/g].some((mark) => (text.match(mark)?.length ?? 0) % 2 === 1);
  return paragraphs.some(isUnpaired)
    ? undefined
    : paragraphs.map((text) => `<p>${snarkdown(text)}</p>`).join('\n');
}
