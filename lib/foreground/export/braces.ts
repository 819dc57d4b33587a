import { parse, postprocess, preprocess } from 'micromark';
import { gfm } from 'micromark-extension-gfm';

// Hugo runs `{{< … >}}` and `{{% … %}}` wherever they stand, and front matter cannot turn that off. Each form below
// adds one layer to text that has the form already, so that taking one layer off gives back exactly what was written.

/** In prose, a character reference: every generator shows it as a brace. */
const inProse = /\{(?:\{|&#(0*)123;)(?=[<%])/g;
/** In code a reference would show as it is. There a whole shortcode takes Hugo's own escape, and half of one a word joiner. */
const inCode = /\{\{([<%])([^]{0,2000}?)([>%])\}\}|\{(\u2060*)\{(?=[<%])|\{&#(0*)123;(?=[<%])/g;
const escaped =
  /\{\{([<%])\/\*([^]{0,2000}?)\*\/([>%])\}\}|\{\u2060(\u2060*)\{(?=[<%])|\{&#(0*)123;(?=[<%])/g;

const reference = (zeros?: string): string => `{&#${zeros === undefined ? '' : `${zeros}0`}123;`;

export const hasShortcodes = (text: string): boolean => /\{\{[<%]/.test(text);

function codeRanges(markdown: string): [start: number, end: number][] {
  const chunks = preprocess()(markdown, undefined, true);
  return postprocess(
    parse({ extensions: [gfm()] })
      .document()
      .write(chunks),
  )
    .filter(
      ([step, { type }]) => step === 'enter' && ['codeText', 'codeFenced', 'codeIndented'].includes(type),
    )
    .map(([, { start, end }]) => [start.offset, end.offset]);
}

export function escapeShortcodes(text: string, isHtml = false): string {
  const prose = (part: string): string => part.replace(inProse, (_whole, zeros?: string) => reference(zeros));
  const code = (part: string): string =>
    part.replace(
      inCode,
      (_whole, open?: string, inner?: string, close?: string, joiners?: string, zeros?: string) => {
        if (!open) return joiners === undefined ? reference(zeros) : `{\u2060${joiners}{`;
        return (open === '<') === (close === '>')
          ? `{{${open}/*${inner}*/${close}}}`
          : `{\u2060{${open}${code(inner!)}${close}}}`;
      },
    );
  let [result, at] = ['', 0];
  for (const [start, end] of isHtml ? [] : codeRanges(text)) {
    result += prose(text.slice(at, start)) + code(text.slice(start, end));
    at = end;
  }
  return result + prose(text.slice(at));
}

export function unescapeShortcodes(text: string): string {
  return text.replace(
    escaped,
    (_whole, open?: string, inner?: string, close?: string, joiners?: string, zeros?: string) => {
      if (open) return `{{${open}${inner}${close}}}`;
      return joiners !== undefined ? `{${joiners}{` : zeros ? `{&#${zeros.slice(1)}123;` : '{{';
    },
  );
}
