import { isSameText, isSiteName, overlap, stemsOf } from '@/lib/capture/titles';
import { findDate } from '@/lib/capture/written-dates';
import type { Line } from '@/lib/dom/lines';
import { ancestry } from '@/lib/dom/rendering';
import { comparableText, oneLine } from '@/lib/post/text';
import type { Declared } from './declared';
import { isProse, type PostText, weight } from './opening';
import { nameWords } from './regions';
import { textIn } from './schema';
import type { Title } from './title';

const noticeMarkup = 'figure, address, pre, label, [role="note"], [role="alert"], [role="status"]';
const noticeNames =
  /\b(hatnote|dablink|ambox|admonition|notice|alert|warning|disclaimer|disclosure|affiliate|banner|by ?line|bio|dateline|(post|entry|article) meta|site description|tagline)\b|(^|, )authors?( ,|$)/;
const noticeWords =
  /^(©|copyright\b|advertisement|photo(graph)?:|image:|source( code)?:|posted (on|by|in)\b|this (entry|post) was (posted|published)|last (updated|modified))|\b(uses? cookies|we and our (\d+ )?partners|enable javascript|javascript (is|must be) (disabled|required|enabled)|your browser (does not|is)|affiliate (links?|commission))\b/i;

function isNotice({ block, text }: Line, heading?: Element): boolean {
  const boxes = (ancestry(block).slice(0, 4) as Element[]).filter((box) => !box.contains(heading ?? null));
  const isBoxed = boxes.some(
    (box) => box.matches(noticeMarkup) || (noticeNames.test(nameWords(box)) && box.textContent.length < 2000),
  );
  const date = text.length < 100 && findDate(text);
  return (
    isBoxed || noticeWords.test(text.slice(0, 200)) || (!!date && (date.before + date.after).length < 30)
  );
}

/** The first real paragraph, or failing that the first short one. */
export function firstParagraph({ lines, start }: PostText, heading?: Element): string {
  const own = lines.slice(start, start + 150);
  const isShort = ({ block, text, linked }: Line): boolean =>
    block.matches('p, dd') &&
    linked < text.length / 2 &&
    /\S\s\S+\s\S|[.!?。]$/.test(text) &&
    !/^by /i.test(text);
  const find = (test: (line: Line) => boolean): Line | undefined =>
    own.find((line) => test(line) && !isNotice(line, heading));
  return (
    (
      find(
        (line) =>
          isProse(line) &&
          !line.block.matches('li') &&
          !line.block.closest('details, thead ~ tbody, tr:has(th) ~ tr'),
      ) ??
      find(isProse) ??
      find(isShort)
    )?.text ?? ''
  );
}

export function findSummary(
  { tags, things, siteMottos, tabTitle }: Declared,
  title: Title,
  text?: PostText,
): string {
  const descriptions = [
    ...things.slice(0, 1).map((thing) => textIn(thing.description ?? thing.abstract)),
    ...tags(
      'og:description',
      'twitter:description',
      'description',
      'dc:description',
      'citation_abstract',
      'dc:abstract',
    ),
  ]
    .map((one) =>
      oneLine(
        one
          .replace(/<\/?(p|br|div)\b[^<>]*>/gi, ' ')
          .replace(/<\/?(a|b|i|em|strong|span|img)\b[^<>]*>/gi, ''),
      ),
    )
    .filter(
      (one) => comparableText(one) && !/^(null|undefined|none|description|https?:\S+|\{\{.*)$/i.test(one),
    )
    .filter(
      (one) =>
        !isSiteName(one, title.siteNames) && ![title.text, tabTitle].some((name) => isSameText(name, one)),
    );
  const paragraph = text ? firstParagraph(text, title.heading) : '';
  if (!text || !paragraph) return descriptions[0] ?? '';

  const words = text.lines
    .slice(text.start, text.start + 300)
    .map((line) => line.text.slice(0, 2000))
    .join(' ');
  const stems = stemsOf(`${title.text} ${words}`);
  // Many sites describe themselves on every page. Such a text has few words in common with the post.
  const isAboutPost = (description: string): boolean => {
    if (siteMottos.some((motto) => isSameText(motto, description))) return false;
    const namesSite = !!title.site && description.includes(title.site);
    const isListOfWords = description.split(/[,，]/).length > Math.max(weight(description) / 14, 4);
    if (words.length < 600 && !namesSite) return true;
    return (
      !isListOfWords && weight(description) >= 20 && overlap(description, stems) >= (namesSite ? 0.6 : 0.4)
    );
  };
  return descriptions.find(isAboutPost) ?? paragraph;
}
