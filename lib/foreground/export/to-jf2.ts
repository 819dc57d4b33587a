import { isRecord, valuesOf } from '@/lib/post/mf2';
import type { Citation, Post } from '@/lib/post/post';
import { hasField } from '@/lib/post/types';
import { completeUrl } from '@/lib/post/url';
import { type Item, itemMf2, type MediaPaths } from './item';

/** Lists even with one member, so that a reader need not handle both shapes. */
const alwaysLists = new Set(['category', 'photo', 'audio', 'video', 'syndication', 'mp-syndicate-to']);

function flattenValue(value: unknown): unknown {
  if (!isRecord(value)) return value;
  if (isRecord(value.properties)) return flatten(value.type, value.properties);
  if (typeof value.html === 'string') return { html: value.html, text: value.markdown ?? value.value };
  const { value: url, ...rest } = value;
  return url === undefined ? value : { url, ...rest };
}

function flatten(type: unknown, properties: Record<string, unknown>): Record<string, unknown> {
  const members = Object.entries(properties).map(([name, given]) => {
    const values = valuesOf(given).map(flattenValue);
    return [name, values.length === 1 && !alwaysLists.has(name) ? values[0] : values] as const;
  });
  const [name = 'h-entry'] = valuesOf(type);
  return {
    type: String(name).replace(/^h-/, ''),
    ...Object.fromEntries(members.filter(([member]) => member !== 'type')),
  };
}

/** The reply context by the URL it describes, if it still belongs to the post's target. */
export function referencesOf({ type, url, context }: Post): Record<string, Citation> | undefined {
  const target = completeUrl(url);
  const isCurrent = target && context && target.split('#')[0] === context.url.split('#')[0];
  return isCurrent && hasField(type, 'url') ? { [target]: context } : undefined;
}

export function toJf2(item: Item, media: MediaPaths): Record<string, unknown> {
  const { type, properties } = itemMf2(item, media, 'both');
  const references = referencesOf(item.post);
  return { ...flatten(type, properties), ...(references && { references }) };
}
