/** Above this, counting by what a reader sees as one character would take too long. */
export const longText = 3000;

export function countCharacters(text: string): number {
  return text.length > longText ? Array.from(text).length : [...new Intl.Segmenter().segment(text)].length;
}
