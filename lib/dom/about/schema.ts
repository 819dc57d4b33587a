import { namesPage } from '@/lib/capture/canonical';
import { titlesAgree } from '@/lib/capture/titles';
import { shownText } from '@/lib/dom/lines';
import { canonicalClaims, isHomePage, ownElements, type Page } from '@/lib/dom/source';
import { isRecord, valuesOf } from '@/lib/post/mf2';
import { webUrl } from '@/lib/post/url';
import type { Regions } from './regions';
import { decoded } from './tags';

/** A schema.org item, from JSON-LD or microdata. */
export type Thing = Record<string, unknown>;

const articles = /(Article|Posting|BlogPost)$|^(Report|Recipe|HowTo|Question|Thesis|Chapter|Dataset)$/i;
export const events = /Event$|^Festival$/;
/** These also turn up as a part of a page about something else. */
const works =
  /^(VideoObject|\w*Episode|Book|Movie|Product(Group)?|Review|Software\w+|Course|Blog|CreativeWork)$/;
const pages = /Page$/;

export function isOfKind(thing: Thing, kind: RegExp): boolean {
  return valuesOf(thing['@type']).some((type) => kind.test(String(type).replace(/.*[/:]/, '')));
}

export function textIn(value: unknown): string {
  const [first] = valuesOf(value);
  const raw = isRecord(first) ? (first['@value'] ?? first.name) : first;
  return typeof raw === 'string' ? decoded(raw) : '';
}

export function titlesOf(thing: Thing): string[] {
  return [thing.headline, thing.name].map(textIn).filter(Boolean);
}

export function addressOf(thing: Thing, { base }: Page): string | undefined {
  const [page] = valuesOf(thing.mainEntityOfPage);
  const id = /^https?:/.test(textIn(thing['@id'])) ? thing['@id'] : undefined;
  return webUrl(textIn(thing.url) || textIn(isRecord(page) ? page['@id'] : page) || id, base);
}

function parse(script: Element): unknown {
  try {
    // Templates leave raw line breaks in strings and commas after the last member, and wrap the whole in comments.
    const json = script.textContent
      .replace(/[\0-\x1f]/g, ' ')
      .replace(/<!\[CDATA\[|\]\]>/g, '')
      .replace(/,(?= *[}\]])/g, '');
    return JSON.parse(
      json.slice(json.search(/[[{]/), Math.max(json.lastIndexOf('}'), json.lastIndexOf(']')) + 1),
    );
  } catch {
    return undefined;
  }
}

function withParts(value: unknown): Thing[] {
  return valuesOf(value)
    .filter(isRecord)
    .flatMap((thing) => [thing, ...withParts(thing['@graph']), ...withParts(thing.mainEntity)]);
}

export function jsonLd({ document }: Page): Thing[] {
  const all = [...document.querySelectorAll('script[type^="application/ld+json" i]')]
    .map(parse)
    .flatMap(withParts);
  const named = new Map(all.filter(({ name }) => name).map((thing) => [thing['@id'], thing]));
  const resolve = (value: unknown): unknown[] =>
    valuesOf(value).map((one) => named.get((isRecord(one) ? one['@id'] : one) ?? null) ?? one);
  return all.map((thing) => ({
    ...thing,
    author: resolve(thing.author ?? thing.creator),
    publisher: resolve(thing.publisher),
  }));
}

const wanted =
  'headline name url description datePublished dateCreated uploadDate startDate author creator publisher director byArtist isbn location geo latitude longitude'
    .split(' ')
    .map((name) => `[itemprop~="${name}"]`)
    .join();

export function microdataItem(scope: Element, regions: Regions, isNested = false): Thing {
  const item: Record<string, unknown[]> = { '@type': scope.getAttribute('itemtype')?.split(/\s+/) ?? [] };
  for (const element of ownElements(scope, wanted, '[itemscope]').slice(0, 60)) {
    // An aside may hold the byline.
    if (regions.isInApart(element) && !element.closest('aside')) continue;
    for (const name of element.getAttribute('itemprop')!.split(/\s+/)) {
      const attribute = [
        'content',
        'datetime',
        name === 'url' ? 'href' : /date/i.test(name) ? 'title' : 'content',
      ]
        .map((one) => element.getAttribute(one))
        .find(Boolean);
      const inner = !isNested && element.matches('[itemscope]') && microdataItem(element, regions, true);
      (item[name] ??= []).push(
        inner && (inner.name || inner.latitude) ? inner : (attribute ?? shownText(element)),
      );
    }
  }
  return item;
}

export function readThings(page: Page, regions: Regions): Thing[] {
  const scopes = [...page.document.querySelectorAll('[itemscope][itemtype]')]
    .filter((scope) =>
      [articles, events, works, pages].some((kind) =>
        isOfKind({ '@type': scope.getAttribute('itemtype') }, kind),
      ),
    )
    .filter((scope) => !regions.isInApart(scope))
    .slice(0, 30);
  return [...jsonLd(page), ...scopes.map((scope) => microdataItem(scope, regions))];
}

/** The items that describe the page itself, the most telling first. `titles` are what the page calls itself. */
export function ownThings(things: Thing[], page: Page, titles: string[]): Thing[] {
  const isTitled = (thing: Thing): boolean =>
    titlesOf(thing).some((own) => titles.some((title) => titlesAgree(own, title)));
  // A copy on another host, or a mirror, describes itself by the original's address.
  const claims = canonicalClaims(page.document, page.base).filter((claim) => !isHomePage(claim));
  const isHere = (thing: Thing): boolean => {
    const url = addressOf(thing, page);
    // A page's videos and products are given its address with a fragment.
    const isPart = !!url?.includes('#') && !isOfKind(thing, articles) && !isOfKind(thing, pages);
    return !!url && !isPart && [page.address, ...claims].some((own) => namesPage(url, own));
  };
  return [articles, events, works, pages].flatMap((kind) => {
    const all = things.filter((thing) => isOfKind(thing, kind));
    // Several with different names are a listing, and none of them is the page unless the page agrees.
    const isAlone = new Set(all.map((thing) => titlesOf(thing)[0]).filter(Boolean)).size <= 1;
    const isLikely = isAlone && (kind === articles || kind === pages || titles.length === 0);
    const isOneHere = isAlone || all.filter(isHere).length === 1;
    return all.filter(
      (thing) =>
        isTitled(thing) ||
        (isHere(thing) && isOneHere) ||
        (isLikely && (!addressOf(thing, page) || titlesOf(thing).length === 0)),
    );
  });
}
