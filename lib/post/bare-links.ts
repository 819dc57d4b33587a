// GFM ends a bare address at a space, and Chinese and Japanese have none.
import type { Attempt, Code, Construct, Extension, State } from 'micromark-util-types';

const space = 32;
const letter = /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Hang}]/u;
/** With the block that stands in for angle brackets. Without 々 and ・, which are inside words. */
const punctuation = /[…“”\u2e00-\u2e7f、。〈-】〔-〟！（），．：；＜＞？［］｛｝～｡-､]/;

const characterOf = (code: Code): string => (code && code > 0 ? String.fromCharCode(code) : '');

/** `…/wiki/日本` is one address. In `example.com了解` and `/pageを見て` the sentence goes on. */
function endFinder(isInSentence: boolean): (previous: string, next: string) => boolean {
  let slashes = 0;
  let hasLetters = false;
  return (previous, next) => {
    if (next === '/') slashes++;
    if (punctuation.test(next) || (next === 'を' && !hasLetters)) return true;
    if (hasLetters || !letter.test(next)) return false;
    const isParticle = /[\p{sc=Hira}\p{sc=Hang}]/u.test(next);
    const isEnd = /[a-z\d*]/i.test(previous) && (isInSentence || isParticle || slashes < 3);
    hasLetters = !isEnd;
    return isEnd;
  };
}

/** The same construct, shown a space where an address begins or ends in such text. */
function spaced(construct: Construct): Construct {
  const isCjk = (code: Code): boolean =>
    letter.test(characterOf(code)) || punctuation.test(characterOf(code));
  return {
    ...construct,
    previous(code) {
      return construct.previous!.call(this, isCjk(code) ? space : code);
    },
    tokenize(effects, ok, nok) {
      const isInSentence = isCjk(this.previous);
      const isEnd = endFinder(isInSentence);
      let real: Code;
      let isOver = false;
      // The parser gets the real character back whenever the construct, or a part of it, ends.
      const truthful = (part: Construct): Construct => ({
        ...part,
        tokenize(inner, done, failed) {
          const end =
            (state: State): State =>
            () => {
              isOver = part === construct;
              return state(real);
            };
          const nested =
            (hook: Attempt): Attempt =>
            (child, ...states) =>
              hook(truthful(child as Construct), ...states);
          const wrapped = { ...inner, attempt: nested(inner.attempt), check: nested(inner.check) };
          return part.tokenize.call(this, wrapped, end(done), end(failed));
        },
      });
      const guarded =
        (state: State): State =>
        (code) => {
          real = code;
          const next = state(isEnd(characterOf(this.previous), characterOf(code)) ? space : code);
          return isOver || !next ? next : guarded(next);
        };
      const context = isInSentence ? Object.create(this, { previous: { value: space } }) : this;
      return guarded(truthful(construct).tokenize.call(context, effects, ok, nok));
    },
  };
}

export function withCjkBareLinks(gfm: Extension): Extension {
  const adapt = (construct: Construct): Construct =>
    /^(www|protocol)Autolink$/.test(construct.name ?? '') ? spaced(construct) : construct;
  const text = Object.entries(gfm.text!).map(([code, constructs]) => [code, [constructs!].flat().map(adapt)]);
  return { ...gfm, text: Object.fromEntries(text) };
}
