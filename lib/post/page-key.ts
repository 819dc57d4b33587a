/** Tells a page again without keeping its address: 20 bits of its FNV-1a hash, which countless addresses share. */
export function pageKey(url: string): string {
  let hash = 0x811c9dc5;
  for (const character of url) hash = Math.imul(hash ^ character.codePointAt(0)!, 0x1000193);
  return (hash >>> 12).toString(36);
}
