import { isRecord, member, type Mf2, textOf } from './mf2';
import type { Post } from './post';

/** Reads "52.52, 13.405", "geo:52.52,13.405" and "52.52° N 13.405° E". */
export function parseCoordinates(text: string): [latitude: number, longitude: number] | undefined {
  const match =
    /^(?:geo:)?([+-]?\d+(?:\.\d+)?)°?\s*([NS])?[\s,;]+([+-]?\d+(?:\.\d+)?)°?\s*([EW])?(?:;.*)?$/i.exec(
      // A geo URI may add the altitude.
      text
        .trim()
        .replaceAll('−', '-')
        .replace(/^(geo:[^,]+,[^,;]+),[^;]*/i, '$1'),
    );
  if (!match) return undefined;
  const latitude = Number(match[1]) * (/s/i.test(match[2] ?? '') ? -1 : 1);
  const longitude = Number(match[3]) * (/w/i.test(match[4] ?? '') ? -1 : 1);
  return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 ? [latitude, longitude] : undefined;
}

/** A name alone is text, coordinates alone a geo URI, and both together an h-adr. */
export function locationValue(place: string, coordinates: string): string | Mf2 {
  const point = parseCoordinates(coordinates);
  const name = place.trim();
  if (!point) return name;
  if (!name) return `geo:${point.join(',')}`;
  return {
    type: ['h-adr'],
    properties: { name: [name], latitude: [String(point[0])], longitude: [String(point[1])] },
  };
}

export function readLocation(value: unknown): Pick<Post, 'place' | 'coordinates'> {
  if (isRecord(value)) {
    const point = member(value, 'geo') ?? value;
    const pair = ['latitude', 'longitude'].map((name) => textOf(member(point, name)));
    const address = ['street-address', 'locality', 'region', 'country-name'];
    const parts = address.map((name) => textOf(member(value, name))).filter(Boolean);
    return {
      place: textOf(member(value, 'name') ?? member(value, 'label')) || parts.join(', '),
      coordinates: pair.every(Boolean) ? pair.join(', ') : '',
    };
  }
  const text = textOf(value);
  const geo = /^geo:(-?[\d.]+),(-?[\d.]+)/i.exec(text);
  if (!geo) return { place: text, coordinates: '' };
  const name = new URLSearchParams(text.replaceAll(';', '&')).get('name');
  return { place: name ?? '', coordinates: `${geo[1]}, ${geo[2]}` };
}
