/** Makes plain text safe to put in Markdown, so that it renders as it reads. */
export function escapeMarkdown(text: string): string {
  return text
    .replace(/[\\`*[\]<~]|&(?=#?\w+;)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, '\\$&')
    .replace(/^([ \t]*)([>#+=|-]|:(?=-))/gm, '$1\\$2')
    .replace(/^([ \t]*\d+)([.)])(?=\s|$)/gm, '$1\\$2');
}

/** A URL that cannot end a Markdown link early. */
export function linkDestination(url: string): string {
  return url.replace(/[()<> \\]/g, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`);
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
