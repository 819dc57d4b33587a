const synonyms = { i: 'em', b: 'strong', s: 'del' };
const isWordEdge = (character = ''): boolean => /[^\s\p{P}\p{S}]/u.test(character);

/** Markdown ignores a mark with punctuation on its inner side and a letter on its outer: `**Note:**this`. */
function movePunctuationOut(mark: Element): void {
  const { firstChild, lastChild, previousSibling, nextSibling } = mark;
  if (firstChild?.nodeName === '#text' && isWordEdge(previousSibling?.textContent?.at(-1))) {
    const [edge] = /^[\p{P}\p{S}]*/u.exec(firstChild.nodeValue!)!;
    firstChild.nodeValue = firstChild.nodeValue!.slice(edge.length);
    mark.before(edge);
  }
  if (lastChild?.nodeName === '#text' && isWordEdge(nextSibling?.textContent?.[0])) {
    const [edge] = /[\p{P}\p{S}]{0,20}$/u.exec(lastChild.nodeValue!)!;
    lastChild.nodeValue = lastChild.nodeValue!.slice(0, lastChild.nodeValue!.length - edge.length);
    mark.after(edge);
  }
}

/** Markdown's code span holds only text, so a link can stand around one but not in it. */
function tidyCode(code: Element): void {
  const link = code.querySelector('a[href]');
  const isLinked = link?.textContent === code.textContent && !code.closest('a');
  code.replaceChildren(code.textContent);
  if (link && isLinked) {
    code.replaceWith(link);
    link.replaceChildren(code);
  } else if (code.previousSibling?.nodeName === 'CODE') {
    (code.previousSibling as Element).append(code.textContent);
    code.remove();
  }
}

/** Rearranges inline markup into the shapes that Markdown can express. */
export function tidyInline(root: HTMLElement): void {
  // Escaping looks at one text node at a time, and must see "1" and ". " together.
  for (const wrapper of root.querySelectorAll('span, font, mark')) wrapper.replaceWith(...wrapper.childNodes);
  for (const [synonym, name] of Object.entries(synonyms)) {
    for (const mark of root.querySelectorAll(synonym)) {
      const renamed = root.ownerDocument.createElement(name);
      renamed.append(...mark.childNodes);
      mark.replaceWith(renamed);
    }
  }
  root.normalize();
  for (const mark of root.querySelectorAll('em, strong, del')) {
    if (mark.parentElement!.closest(mark.localName)) mark.replaceWith(...mark.childNodes);
    else if (mark.previousSibling?.nodeName === mark.nodeName) {
      (mark.previousSibling as Element).append(...mark.childNodes);
      mark.remove();
    }
  }
  root.querySelectorAll('code:not(code *)').forEach(tidyCode);
  root.querySelectorAll('em, strong, del').forEach(movePunctuationOut);
  // Two line breaks are a new paragraph.
  for (const second of root.querySelectorAll('br + br')) {
    const first = second.previousElementSibling;
    const between = second.previousSibling;
    if (first?.localName !== 'br' || (between !== first && between?.nodeValue?.trim() !== '')) continue;
    first.remove();
    second.replaceWith(root.ownerDocument.createElement('p'));
  }
  root.normalize();
}
