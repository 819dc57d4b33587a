/** An ISBN or a DOI as people write it, as the `uid` of an h-cite. Undefined for anything else. */
export function workUid(text: string): string | undefined {
  const [, doi] = /^(?:doi:?\s*|https?:\/\/(?:dx\.)?doi\.org\/)?(10\.\d{4,9}\/\S+)$/i.exec(text.trim()) ?? [];
  if (doi) return `doi:${doi}`;
  const isbn = text.replace(/^\s*(urn:)?isbn(-1[03])?:?|[\s\p{Pd}]/giu, '').toUpperCase();
  return /^(\d{9}[\dX]|97[89]\d{10})$/.test(isbn) ? `isbn:${isbn}` : undefined;
}
