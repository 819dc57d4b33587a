import { grouped, scriptText } from '@/lib/capture/formula-text';
import { oneLine } from '@/lib/post/text';

/** MathML, and what KaTeX, MathJax and MediaWiki draw. Most hold the formula twice: for the eye and for readers. */
export const formulas =
  'math, .katex, mjx-container, .mwe-math-element, .MathJax, .MathJax_CHTML, .MathJax_SVG, .MathJax_MathML, .MathJax_Preview';

const accents: Record<string, string> = {
  '^': '\u0302',
  ˆ: '\u0302',
  '~': '\u0303',
  '˜': '\u0303',
  '¯': '\u0304',
  '‾': '\u0304',
  ˉ: '\u0304',
  '˙': '\u0307',
  '¨': '\u0308',
  '→': '\u20d7',
  '\u20d7': '\u20d7',
};

function operator(element: Element, sign: string): string {
  const isSign =
    /^[-−+±]$/.test(sign) && !/^[^=<>≤≥≈(,[]/.test(element.previousElementSibling?.textContent ?? '');
  if (sign === '\u2061') return ' ';
  if (/^[,;]$/.test(sign)) return `${sign} `;
  return !isSign && /^([-−+±×⋅·÷=≠<>≤≥≈≡∼∝→←↦⇒⇔∈∉⊂⊆∪∩∧∨]|\p{L}{2,})$/u.test(sign) ? ` ${sign} ` : sign;
}

/** MathML on one line, as people type it: (a + b)/2, √x, x². */
function linear(element: Element): string {
  const name = element.localName;
  const text = (): string => oneLine(element.textContent);
  if (/^(annotation|mphantom|none|mprescripts)/.test(name)) return '';
  if (name === 'mo') return operator(element, text()).replace(/[\u2062-\u2064]/g, '');
  if (name === 'mspace') return ' ';
  if (element.getAttribute('mathvariant') === 'double-struck')
    return 'ℂℕℙℚℝℤ'['CNPQRZ'.indexOf(text())] ?? text();
  if (element.children.length === 0) return name === 'mtext' ? element.textContent : text();
  const parts = [...element.children].map(linear);
  const [first = '', second = '', third = ''] = parts.map(oneLine);
  const base = /^\p{L}+$|^\P{L}$|^[([|].*[)\]|]$/u.test(first) || !first ? first : grouped(first);
  // What follows a sum's limits must not run into them.
  const gap = /^([∑∏∫∮⋃⋂]|lim|max|min|log)$/.test(first) ? ' ' : '';
  switch (name) {
    case 'mfrac': {
      if (/^0\D*$/.test(element.getAttribute('linethickness') ?? '')) return `${first}; ${second}`;
      const fraction = `${grouped(first)}/${grouped(second)}`;
      const isBeside = (other: Element | null): boolean =>
        !!other && !other.matches('mo, mspace, mtext, annotation');
      if (element.parentElement?.matches('mfrac, msup, msub, msubsup, mroot')) return fraction;
      if (isBeside(element.nextElementSibling)) return `(${fraction})`;
      return isBeside(element.previousElementSibling) ? ` ${fraction}` : fraction;
    }
    case 'msqrt':
      return `√${grouped(oneLine(parts.join('')))}`;
    case 'mroot':
      return `${scriptText('sup', second)}√${grouped(first)}`;
    case 'msup':
    case 'mover':
      return base + ((name === 'mover' && accents[second]) || scriptText('sup', second)) + gap;
    case 'msub':
    case 'munder':
      return base + scriptText('sub', second) + gap;
    case 'msubsup':
    case 'munderover':
    case 'mmultiscripts': {
      const split = [...element.children].findIndex((child) => child.localName === 'mprescripts');
      const scripts = (list: string[]): string =>
        list.map((one, index) => scriptText(index % 2 ? 'sup' : 'sub', oneLine(one))).join('');
      if (split < 0) return base + scripts([second, third]) + gap;
      return scripts(parts.slice(split + 1)) + base + scripts(parts.slice(1, split));
    }
    case 'mfenced':
      return (
        (element.getAttribute('open') ?? '(') + parts.join(', ') + (element.getAttribute('close') ?? ')')
      );
    case 'mtable':
      return parts.join('; ');
    case 'mtr':
      return parts
        .map(oneLine)
        .filter(Boolean)
        .join(', ')
        .replace(/, (?=[=<>≤≥≈])/g, ' ');
    case 'semantics':
    case 'maction':
      return first;
    default:
      return parts.join('');
  }
}

/** A formula as text, once. One that has no MathML is given as its TeX source, or else as it is labelled. */
export function formulaText(formula: Element): string {
  if (formula.matches('.MathJax_Preview')) {
    // It stands in until MathJax has drawn the formula after it.
    const next = formula.nextElementSibling;
    if (next?.matches('script')) return `$${oneLine(next.textContent)}$`;
    return next?.matches('.MathJax_Processing, .MathJax_Processed') ? formulaText(next) : '';
  }
  const math = formula.matches('math') ? formula : formula.querySelector('math');
  if (math) return oneLine(linear(math)).replace(/ (?=[,;)])|(?<=\p{L}) (?=\()/gu, '');
  const script = (formula.closest('.MathJax_Display, .MathJax_SVG_Display, .MJXc-display') ?? formula)
    .nextElementSibling;
  const tex = script?.matches('script[type^="math/tex"]')
    ? script.textContent
    : (formula.querySelector('[data-latex]')?.getAttribute('data-latex') ??
      formula.querySelector('img')?.alt);
  return tex ? `$${oneLine(tex)}$` : oneLine(formula.getAttribute('aria-label') ?? formula.textContent);
}
