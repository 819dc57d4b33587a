const lookUp = (plain: string, small: string): Map<string, string> =>
  new Map(plain.split('').map((character, index) => [character, small[index]!]));

const smallForms = {
  sup: lookUp('0123456789+-−–=()abcdefghijklmnoprstuvwxyzT∘', '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᵀ°'),
  sub: lookUp('0123456789+-−–=()aehijklmnoprstuvx', '₀₁₂₃₄₅₆₇₈₉₊₋₋₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ'),
};

/** In brackets, unless it is one number or letter, or has them already. */
export function grouped(term: string): string {
  return /^(√?([\d.]+|\p{L}\p{M}*|∞)[\p{No}\p{Lm}′]*|\([^()]*\))$/u.test(term) ? term : `(${term})`;
}

/**
 * A superscript or subscript as plain text, which every site shows: in Unicode's small characters where they
 * exist, else after `^` or `_`.
 */
export function scriptText(kind: 'sup' | 'sub', written: string): string {
  const text = written.trim();
  // These mean the same on the line.
  if (/^(st|nd|rd|th|ème|[®™©°ºª*†‡′″,.]*|\[.*\])$/.test(text)) return written;
  if (kind === 'sup' && text === 'TM') return '™';
  const small = text
    .replace(/ ?([-−+=]) ?/g, '$1')
    .split('')
    .map((character) => smallForms[kind].get(character));
  const form = small.every(Boolean)
    ? small.join('')
    : (kind === 'sup' ? '^' : '_') + (/^([\d.]+|.)$/u.test(text) ? text : `(${text})`);
  return written.replace(text, () => form);
}
