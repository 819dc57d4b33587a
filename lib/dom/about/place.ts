import { parseItem } from '@/lib/dom/parse-item';
import type { Page } from '@/lib/dom/source';
import { parseCoordinates, readLocation } from '@/lib/post/location';
import { isRecord, member, valuesOf } from '@/lib/post/mf2';
import { excerpt } from '@/lib/post/text';
import { percentDecoded } from '@/lib/post/url';
import type { Reading } from '@/lib/records/reading';
import type { About } from './about';
import { everyThing, shareOfTitle } from './named-things';
import { events, isOfKind, textIn, type Thing } from './schema';

type Place = NonNullable<Reading['place']>;

/** Schema.org has hundreds of kinds of place. The others are known by their address or coordinates. */
const places = /(Place|Business|Restaurant|Shop|Store|Hotel|Museum|Library|Park|Attraction|Venue|BarOrPub)$/;
/** These have addresses too. */
const notPlaces = /^(Person|\w*Organization|Corporation|Web\w+)$/;

function place(name: string, point: string, isPage = true): Place {
  return { name: excerpt(name, 200), coordinates: parseCoordinates(point)?.join(', ') ?? '', isPage };
}

function fromThing(thing: Thing, isPage: boolean): Place {
  const point = valuesOf(thing.geo).find(isRecord) ?? thing;
  return place(
    textIn(thing.name),
    [...valuesOf(point.latitude), ...valuesOf(point.longitude)].join(),
    isPage,
  );
}

function inSchema(page: Page, about: About): Place[] {
  return everyThing(page, about).flatMap((thing) => {
    if (isOfKind(thing, events)) {
      const venues = valuesOf(thing.location).map((one) => (isRecord(one) ? one : { name: one }));
      return venues.filter((one) => !isOfKind(one, /Virtual/)).map((one) => fromThing(one, false));
    }
    const isPlace = isOfKind(thing, places) || ((thing.geo ?? thing.address) && !isOfKind(thing, notPlaces));
    return isPlace ? fromThing(thing, true) : [];
  });
}

function inMicroformats(page: Page): Place[] {
  const cards = [...page.document.querySelectorAll('.h-card, .h-adr.p-location')].slice(0, 30);
  const isPlace = (card: Element): boolean =>
    !card.matches('.p-author, .u-author') &&
    (card.matches('.p-location') || !!card.querySelector('.p-latitude, .p-geo, .u-geo, .p-street-address'));
  return cards.filter(isPlace).map((card) => {
    const item = parseItem(card, page);
    const { place: name, coordinates } = readLocation(item);
    const point = coordinates || readLocation(member(item, 'geo')).coordinates;
    return place(name, point, !card.matches('.p-location, .u-checkin, .p-checkin'));
  });
}

/** A map's address names the place that is pinned on it. Its centre is only where the user was looking. */
function inAddress({ address }: Page): Place | undefined {
  const [, name = ''] = /\/maps\/place\/([^/@]+)/.exec(address) ?? [];
  const pin =
    /!3d(-?[\d.]+)!4d(-?[\d.]+)/.exec(address) ?? /[?&]mlat=(-?[\d.]+)&mlon=(-?[\d.]+)/.exec(address);
  return pin ? place(percentDecoded(name.replaceAll('+', ' ')), `${pin[1]},${pin[2]}`, false) : undefined;
}

function inTags({ document }: Page, { tags, title }: About): Place | undefined {
  const pair = ['latitude', 'longitude']
    .map((axis) => tags(`place:location:${axis}`, `og:${axis}`)[0])
    .join();
  // Encyclopedias mark the coordinates of their subject.
  const marked = document.querySelector('#coordinates .geo, .infobox .geo')?.textContent ?? '';
  const point = [pair, marked, ...tags('geo:position', 'icbm')].find(parseCoordinates);
  const isPlace = /^(place|business:business|restaurant)/.test(tags('og:type')[0]?.replace('.', ':') ?? '');
  if (!point && !isPlace) return undefined;
  // The older tags say where a site is, whatever the page is about.
  const isOwn = isPlace || point === pair || point === marked;
  return place(isOwn ? title.text : (tags('geo:placename')[0] ?? ''), point ?? '', isOwn);
}

/** The place that a page is about, or the venue of its event. Of several, only one that its title names. */
export function findPlace(page: Page, about: About): Place | undefined {
  const found = [...inSchema(page, about), ...inMicroformats(page)]
    .filter(({ name, coordinates }) => name || coordinates)
    .toSorted(
      (a, b) =>
        shareOfTitle(b.name, about) - shareOfTitle(a.name, about) ||
        b.coordinates.length - a.coordinates.length,
    );
  const [best] = found;
  const tagged = inTags(page, about);
  if (!best || !(shareOfTitle(best.name, about) || found.every(({ name }) => name === best.name)))
    return inAddress(page) ?? tagged;
  return { ...best, coordinates: best.coordinates || (tagged?.isPage ? tagged.coordinates : '') };
}
