/** Tags from typed or pasted text: "a, b", one a line, or "#a #b". */
export function splitTags(text: string): string[] {
  return text
    .split(/[,，、،;\n\t]|\s(?=[#＃])/)
    .map((tag) => tag.trim().replace(/^[#＃]+\s*/, ''))
    .filter(Boolean);
}

/** Keeps the first spelling of tags that differ only in case. */
export function addTags(tags: string[], added: string[]): string[] {
  const all = [...tags];
  for (const tag of added) {
    if (!all.some((known) => known.toLowerCase() === tag.toLowerCase())) all.push(tag);
  }
  return all;
}
