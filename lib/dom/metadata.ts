import { isLeftOver } from '@/lib/capture/canonical';
import { card, type Entry } from './entry';
import { oneLine } from '@/lib/post/text';
import { isRecord, valuesOf } from '@/lib/post/mf2';
import { webUrl } from '@/lib/post/url';
import { canonicalClaims, type Page } from './source';

type Thing = Record<string, unknown>;

/** In order of preference. */
const kinds = [
  /Article$|Posting$|^(Report|Recipe|Review)$/,
  /Event$|^Festival$/,
  /^(VideoObject|PodcastEpisode|Book)$/,
  /Page$/,
];

function things({ document }: Page): Thing[] {
  return [...document.querySelectorAll('script[type="application/ld+json"]')].flatMap((script) => {
    try {
      return [JSON.parse(script.textContent) as unknown]
        .flat()
        .filter(isRecord)
        .flatMap((thing) => [thing, ...[thing['@graph'], thing.mainEntity].flat().filter(isRecord)]);
    } catch {
      return [];
    }
  });
}

/** Publishing systems leave HTML entities in JSON-LD, where nothing decodes them. */
function text(value: unknown): string {
  const [first] = valuesOf(value);
  const raw = isRecord(first) ? first['@value'] : first;
  if (typeof raw !== 'string') return '';
  if (!raw.includes('&')) return oneLine(raw);
  return oneLine(new DOMParser().parseFromString(raw.replaceAll('<', '&lt;'), 'text/html').body.textContent);
}

function jsonLd(page: Page): Entry {
  const all = things(page);
  const ofKind = (kind: RegExp): Thing[] =>
    all.filter((one) => valuesOf(one['@type']).some((type) => kind.test(String(type))));
  const isOneThing = (list: Thing[]): boolean =>
    new Set(list.map((one) => text(one.headline ?? one.name))).size === 1;
  // Several articles or events are a listing, and none of them is the page.
  const thing = kinds.map(ofKind).find(isOneThing)?.[0];
  if (!thing) return {};
  const [credit] = valuesOf(thing.author);
  const author = isRecord(credit)
    ? (all.find((one) => credit['@id'] && one['@id'] === credit['@id'] && one.name) ?? credit)
    : { name: credit };
  return {
    type: ofKind(kinds[1]!).includes(thing) ? 'event' : 'entry',
    name: text(thing.headline) || text(thing.name),
    author: card(text(author.name), webUrl(text(author.url), page.base)),
    published: text(thing.datePublished ?? thing.uploadDate),
    start: text(thing.startDate),
    summary: text(thing.description),
    category: valuesOf(thing.keywords).flatMap((keywords) => text(keywords).split(',')),
  };
}

function openGraph({ document }: Page): Entry {
  const all = (...names: string[]): string[] =>
    names
      .flatMap((name) => [...document.querySelectorAll(`meta[property="${name}" i], meta[name="${name}" i]`)])
      .map((meta) => oneLine(meta.getAttribute('content')))
      .filter(Boolean);
  const authors = all('article:author', 'author');
  return {
    name: all('og:title', 'twitter:title')[0],
    author: card(
      authors.find((one) => !webUrl(one)),
      authors.find((one) => webUrl(one)),
    ),
    published: all('article:published_time')[0],
    summary: all('og:description', 'twitter:description', 'description')[0],
    category: all('article:tag'),
  };
}

/** What the page says of itself apart from microformats, best source first. */
export function readMetadata(page: Page): Entry[] {
  const title = { name: oneLine(page.document.title) };
  const isStale = canonicalClaims(page.document, page.base).some((claim) =>
    isLeftOver(claim, page.address, page.loadedAs),
  );
  return isStale ? [title] : [jsonLd(page), openGraph(page), title];
}
