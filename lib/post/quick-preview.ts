import snarkdown from 'snarkdown';

/** What snarkdown gets wrong: blocks, breaks, escapes, raw HTML, references, and links it cannot delimit or misses. */
const beyondSnarkdown =
  /^[ \t]*([>|#=]|([-*+]|\d+[.)])(\s|$)|```|[-*_:|][-*_:| ]*$)|^[ \t]|[ \t]\n|[\\<]|\](?!\()|:\/\/\S*\(|(?<!\/)www\.|\w@\w/m;

/** Text without spaces, where it takes more to tell the end of an address. */
const unspacedLink = /:\/\/\S*[…“”\u2e00-\uffff]/;

/** Bare URLs, and stars and underscores that are only characters. Links and code spans are skipped whole. */
const literals =
  /!?\[[^\]]*\]\([^)]*\)|`[^`]*`|(https?:\/\/[^\s*]*[^\s*_.,;:!?)])|((?<=^|\s)[*_]+(?=\s|$)|(?<=[\p{L}\p{N}])_+(?=[\p{L}\p{N}]))/gu;

/** What it gets right: plain links, code spans, and emphasis around whole words. */
const simpleMarkup =
  /\[[^[\]*_~`]+\]\([^\s()]+\)|(?<!`)`[^\s`](?:[^`\n]*[^\s`])?`(?!`)|(?<![\p{L}\p{N}*_~])(\*\*?|__?|~~)(?=[\p{L}\p{N}])[^*_~`[\]<\n]*[\p{L}\p{N}]\1(?![\p{L}\p{N}*_~])/gu;

const entities = (text: string): string =>
  text.replace(/[*_~"&]/g, (character) => `&#${character.charCodeAt(0)};`);

/** A preview of a short, simple post, or undefined if it takes the full renderer. Never published. */
export function quickPreview(markdown: string): string | undefined {
  if (markdown.length > 2000 || beyondSnarkdown.test(markdown) || unspacedLink.test(markdown))
    return undefined;
  const guarded = markdown.replace(literals, (found, url?: string, mark?: string) => {
    if (url) return `<a href="${entities(url)}">${entities(url)}</a>`;
    return mark ? entities(mark) : found;
  });
  // snarkdown pairs any two marks, and closes an emphasis that was never meant to open.
  if (/[*_~`[\]]/.test(guarded.replace(simpleMarkup, ''))) return undefined;
  const paragraphs = guarded.split(/\n\s*\n/).filter((text) => text.trim());
  return paragraphs.map((text) => `<p>${snarkdown(text)}</p>`).join('\n');
}
