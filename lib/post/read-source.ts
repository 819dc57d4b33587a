import { dateProperties } from './properties';
import { isRecord, type Mf2, textOf, valuesOf } from './mf2';
import { addressKey } from './address';
import { readDate } from './read-date';

/** Some servers store an empty list as `[{}]`. */
function isValue(value: unknown): boolean {
  return (
    value !== null &&
    value !== '' &&
    value !== undefined &&
    !(isRecord(value) && Object.keys(value).length === 0)
  );
}

/** Site generators write dates in their own ways, on which browsers disagree. */
function asIso(value: unknown): unknown {
  if (typeof value !== 'string' || /^\d{4}-\d\d-\d\d(T[\d:.]+(Z|[+-]\d\d:\d\d)?)?$/.test(value)) return value;
  try {
    // Go follows the offset with the zone's name.
    return readDate(value.replace(/(?<=[+-]\d{4}) \S+$/, ''), '');
  } catch {
    return value;
  }
}

/** One post in microformats or JF2, with every property made a list. `type` is empty when the server gave none. */
export function readItem(item: unknown): Mf2 | undefined {
  if (!isRecord(item)) return undefined;
  const { type, properties, ...flat } = item;
  const isJf2 = properties === undefined && typeof type === 'string';
  // PHP writes an empty map as a list.
  if (!isJf2 && !isRecord(properties) && !Array.isArray(properties)) return undefined;
  const entries = Object.entries(isJf2 ? flat : (properties as object))
    .map(([name, values]) => [name, valuesOf(values).filter(isValue)] as const)
    .map(([name, values]) => [name, dateProperties.includes(name) ? values.map(asIso) : values] as const)
    .filter(([, values]) => values.length > 0);
  return {
    type: valuesOf(type).map((name) => textOf(name).replace(/^(h-)?/, 'h-')),
    properties: Object.fromEntries(entries),
  };
}

/** The post in a reply to `q=source&url=`. */
export function readSource(reply: Record<string, unknown>, url: string): Mf2 | undefined {
  if (!('items' in reply)) return readItem(reply);
  // A server that ignores `url` answers with its list, and the newest post must not pass for this one.
  const items = valuesOf(reply.items).flatMap((item) => readItem(item) ?? []);
  const addresses = ({ properties }: Mf2): string[] => (properties.url ?? []).map(textOf).map(addressKey);
  const named = items.find((item) => addresses(item).includes(addressKey(url)));
  return named ?? (items.length === 1 && addresses(items[0]!).length === 0 ? items[0] : undefined);
}

export function isDeleted({ properties }: Mf2): boolean {
  const isMarked = (properties.deleted ?? []).some((value) => value && value !== 'false');
  return isMarked || /(deleted|^trash)$/.test(textOf(properties['post-status']?.[0]));
}
