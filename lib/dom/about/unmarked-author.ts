import { isPersonal } from '@/lib/capture/names';
import { isSameText } from '@/lib/capture/titles';
import { findDate } from '@/lib/capture/written-dates';
import { shownText } from '@/lib/dom/lines';
import { isProse, marked, type PostText } from './opening';
import { nameWords } from './regions';

const profilePath = /\/(@[^/]+|(people|person|profiles?|users?|u|members?|team)\/[^?#]+)\/?([?#]|$)/i;
const subjectNames = /\b(categor\w+|cat|tags?|topics?|section|kicker|eyebrow|label|badge|location|series)\b/;
/** What else stands beside a date in capitals: a kind of post, a subject, a place. */
const noPerson =
  /^(new|san|los|las|st|united|north|south|east|west)\b|\b(release|notes?|updates?|report|story|guide|review|opinion|version|edition|issue|draft|city|source|data|life|tech|web|\p{L}{4,}(ing|tions?|ment|ics|ogy|ity|ence|ness))\b/iu;

const isFullName = (text: string): boolean =>
  /^[\p{L}\p{M}.'’ -]{5,40}$/u.test(text) && /\p{Ll}/u.test(text) && isPersonal(text);

/** A name that leads to a profile, repeats a portrait's words or stands as the post's `<address>`. */
function nameByMarkup(text: PostText): string[] {
  const { near } = marked(text, (element) => element.matches('a[href], img[alt], address'));
  return near.flatMap((element) => {
    const at = text.places.get(element)!;
    const line = text.lines[at];
    if (!line || isProse(line) || line.text.length > 100 || element.closest('blockquote, figure, h1'))
      return [];
    if (element.matches('a') && !profilePath.test(element.getAttribute('href')!)) return [];
    if (!element.matches('img')) return shownText(element);
    const isPortrait = /avatar|rounded-full|profile/i.test(element.getAttribute('class') ?? '');
    const alt = element.getAttribute('alt')!;
    return isPortrait && line.text.startsWith(alt) ? alt : [];
  });
}

/** "6 May 2031 · 3 min · Edda Rook". After a comma it is as often a place, and in a link a subject. */
function nameBesideDate({ head, lines }: PostText): string[] {
  const line = head
    .map((index) => lines[index]!)
    .find((one) => one.text.length <= 100 && !isProse(one) && findDate(one.text));
  if (!line || line.block.closest('blockquote, figure, pre, li, td, h1, h2')) return [];
  const others = [line.block, ...line.block.querySelectorAll('*')].filter(
    (element) => element.matches('a') || subjectNames.test(nameWords(element)),
  );
  const names = line.text
    .split(/\s*[·•|]\s*|\s[-–—/]\s/)
    .filter((part) => isFullName(part) && !noPerson.test(part))
    .filter((name) => !others.some(({ textContent }) => isSameText(textContent, name)));
  return names.length === 1 ? names : [];
}

/** The name at the head of a post that nothing calls its author's. */
export function unmarkedAuthor(text: PostText): string | undefined {
  return nameByMarkup(text).find(isFullName) ?? nameBesideDate(text)[0];
}
