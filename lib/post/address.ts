/** Equal for the spellings of one address: with or without https, www, a last slash or a fragment. Has no spaces. */
export function addressKey(url: string): string {
  return (URL.parse(url)?.href ?? url).replace(/^https?:\/\/(www\.)?|\/?(#(?![!/]).*)?$|\/(?=\?)|\s/g, '');
}

/** The host part of an address's key. */
export function hostKey(url: string): string {
  return addressKey(url).split(/[/?]/)[0]!;
}

/** Like equal keys, but a fragment counts: it may name one entry or comment of a page. */
export function isSameAddress(a: string, b: string): boolean {
  return addressKey(a) === addressKey(b) && a.split('#')[1] === b.split('#')[1];
}
