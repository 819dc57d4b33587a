import type { Mf2 } from './mf2';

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
