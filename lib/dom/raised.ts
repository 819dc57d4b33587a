/** Whether an element follows the text before it with no space between. */
const isAttached = ({ previousSibling }: Element): boolean => /\S$/.test(previousSibling?.textContent ?? '');

/** Whether CSS alone draws an element as a superscript or a subscript. */
export function scriptByStyle(
  element: Element,
  style?: CSSStyleDeclaration,
  outer?: CSSStyleDeclaration,
): 'sup' | 'sub' | undefined {
  if (!style || element.textContent.trim().length > 12) return undefined;
  if (/^(super|sub)$/.test(style.verticalAlign)) return style.verticalAlign === 'sub' ? 'sub' : 'sup';
  const size = parseFloat(style.fontSize);
  // Badges are small and nudged too, but they stand apart.
  if (
    !(size < parseFloat(outer?.fontSize ?? '')) ||
    !isAttached(element) ||
    parseFloat(style.paddingLeft) > 2
  )
    return undefined;
  const rise =
    (parseFloat(style.verticalAlign) || 0) - ((style.position === 'relative' && parseFloat(style.top)) || 0);
  return Math.abs(rise) < size * 0.2 ? undefined : rise > 0 ? 'sup' : 'sub';
}
