export type Properties = Record<string, unknown[]>;

/** A microformats2 object. Values are `unknown` because servers return many shapes. */
export interface Mf2 {
  type: string[];
  properties: Properties;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The values of a property, also where a server gave a bare value or PHP made the list an object. */
export function valuesOf(property: unknown): unknown[] {
  if (Array.isArray(property)) return property;
  if (property === undefined || property === null) return [];
  const isNumbered = isRecord(property) && Object.keys(property).every((key) => /^\d+$/.test(key));
  return isNumbered ? Object.values(property) : [property];
}

/** The text that stands for one value: a string, content, a photo or a nested citation. */
export function textOf(value: unknown): string {
  if (typeof value === 'string' || typeof value === 'number') return String(value);
  if (!isRecord(value)) return '';
  const nested = isRecord(value.properties) ? valuesOf(value.properties.url)[0] : undefined;
  return textOf(nested ?? value.value ?? value.url ?? value.text ?? value.markdown ?? value.html);
}

/** A member of a nested object, whether it is written as microformats or as JF2. */
export function member(value: unknown, name: string): unknown {
  if (!isRecord(value)) return undefined;
  return valuesOf((isRecord(value.properties) ? value.properties : value)[name])[0];
}

/** JSON with its keys in order, so that equal values give equal text. */
export function sortedJson(value: unknown): string {
  return JSON.stringify(value, (_key, item: unknown) =>
    isRecord(item) ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1))) : item,
  );
}

/** A value without nesting: an address becomes a geo URI, and any other object its URL or its name. */
export function flatten(value: unknown): string {
  if (!isRecord(value) || !isRecord(value.properties)) return textOf(value);
  const { properties } = value;
  const [latitude, longitude, name] = ['latitude', 'longitude', 'name'].map((key) =>
    textOf(valuesOf(properties[key])[0]),
  );
  if (!latitude || !longitude) return textOf(value) || name!;
  return `geo:${latitude},${longitude}${name ? `;name=${encodeURIComponent(name)}` : ''}`;
}
