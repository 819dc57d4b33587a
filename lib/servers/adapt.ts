// Between a post as the standard has it and as one server needs it.
import { localIso } from '@/lib/post/dates';
import { altOf, mediaKinds } from '@/lib/post/from-mf2';
import { decodeEntities } from '@/lib/post/html-text';
import { isRecord, type Mf2, type Properties, textOf } from '@/lib/post/mf2';
import { linkProperties } from '@/lib/post/subject';
import { targetProperties } from '@/lib/post/properties';
import { applyOperation, type Operation } from '@/lib/post/update-plan';
import { embed, unembed } from './embed';
import type { Habits } from './server';
import { slugOf } from './slug';

function mapValues(
  properties: Properties,
  names: readonly string[],
  change: (value: unknown) => unknown,
): Properties {
  return Object.fromEntries(
    Object.entries(properties).map(([name, values]) => [
      name,
      names.includes(name) ? values.map(change) : values,
    ]),
  );
}

const htmlOf = (value: unknown): string => (isRecord(value) ? textOf(value.html) : '');
const asString = (value: unknown): string =>
  (isRecord(value) && textOf(value.markdown)) || htmlOf(value) || textOf(value);
const asEntity = (character: string): string => `&#${character.charCodeAt(0)};`;
const titles = ['name', 'summary'];

/** Changes the titles of a post, and the name of the place that it checks in to. */
function mapTitles(properties: Properties, change: (text: string) => string): Properties {
  const changeIn = (some: Properties): Properties =>
    mapValues(some, titles, (value) => change(textOf(value)));
  return mapValues(changeIn(properties), ['checkin'], (card) =>
    isRecord(card) && isRecord(card.properties) && Array.isArray(card.properties.name)
      ? { ...card, properties: { ...card.properties, ...changeIn({ name: card.properties.name }) } }
      : card,
  );
}

function withBareUrls(properties: Properties, { lacks }: Habits): Properties {
  const alts = (properties.photo ?? []).map(altOf);
  const sendsAlts = alts.some(Boolean) && !lacks?.includes('alt');
  return {
    ...mapValues(properties, ['photo', 'featured', ...linkProperties], textOf),
    ...(sendsAlts && { 'mp-photo-alt': alts }),
  };
}

/** What holds for the values of a new post and of an update alike. */
function adaptValues(item: Mf2, habits: Habits): Properties {
  let { properties } = habits.needsEmbedding ? embed(item) : item;
  if (habits.needsBareUrls) properties = withBareUrls(properties, habits);
  if (!habits.needsEntities) return properties;
  properties = mapTitles(properties, (text) => text.replace(/[\\<]|&(?=#?\w+;)/g, asEntity));
  return mapValues(properties, ['content'], (value) =>
    htmlOf(value) ? { html: htmlOf(value).replace(/\\/g, asEntity) } : value,
  );
}

export function adaptPost(item: Mf2, habits: Habits, now: number): Mf2 {
  const { 'mp-slug': slug, ...properties } = adaptValues(item, habits);
  const status = textOf(properties['post-status']?.[0]);
  if (slug) properties[habits.slugProperty ?? 'mp-slug'] = slug;
  if (habits.needsBlankTarget) properties['mp-syndicate-to'] ??= [''];
  if (habits.needsDraftDate && status === 'draft') properties.published ??= [localIso(now)];
  if (habits.schedulesWithoutStatus && status === 'published') delete properties['post-status'];
  const strings = habits.needsContentAsString === 'always' ? ['content'] : [];
  return { ...item, properties: mapValues(properties, strings, asString) };
}

/** Undoes `adaptPost`, and what the server itself adds to a source. */
export function adaptSource(source: Mf2, habits: Habits): Mf2 {
  let { properties } = source;
  if (habits.addsFrontMatter)
    properties = mapValues(properties, ['content'], (value) =>
      textOf(value).replace(/^---\n.*?\n---(\n|$)/s, ''),
    );
  if (habits.needsEntities) {
    properties = mapTitles(properties, decodeEntities);
    properties = mapValues(properties, ['content'], (value) =>
      htmlOf(value) ? { html: htmlOf(value).replaceAll('&#92;', '\\') } : value,
    );
  }
  return habits.needsEmbedding ? unembed({ ...source, properties }) : { ...source, properties };
}

/** All that the page is built from goes with each request: the content in `replace`, and links beside it. */
function rebuilding(operation: Operation, before: Mf2, after: Mf2, habits: Habits): Operation & Partial<Mf2> {
  const whole = adaptValues(after, habits);
  const pick = (names: string[]): Properties =>
    Object.fromEntries(names.flatMap((name) => (whole[name] ? [[name, whole[name]]] : [])));
  const isEvent = after.type.includes('h-event');
  const replaced = [...Object.keys(operation.replace ?? {}), ...(isEvent ? [...titles, 'start', 'end'] : [])];
  // Files that were properties are in the content from now on, and would show twice.
  const embedded = [...mediaKinds, 'location'].filter((name) => before.properties[name] && !whole[name]);
  const { delete: deletion = [] } = operation;
  const removed = Array.isArray(deletion) ? [...new Set([...deletion, ...embedded])] : deletion;
  return {
    ...operation,
    type: after.type,
    properties: pick([...targetProperties, 'follow-of', 'rsvp', 'featured', 'summary']),
    // Only empty HTML clears the text.
    replace: { ...pick(replaced), content: whole.content ?? [{ html: '' }] },
    delete: Object.keys(removed).length > 0 ? removed : undefined,
  };
}

/** The body of one update request, without `action` and `url`. `before` is the post as that request finds it. */
export function adaptUpdate(operation: Operation, before: Mf2, url: string, habits: Habits): object {
  const body = habits.rebuildsPosts
    ? rebuilding(operation, before, applyOperation(before, operation), habits)
    : { ...operation };
  let replace = { ...body.replace };
  if (habits.needsBareUrls) replace = withBareUrls(replace, habits);
  if (habits.needsContentAsString) replace = mapValues(replace, ['content'], asString);
  const slug = textOf(before.properties.slug?.[0]) || slugOf(url);
  if (habits.movesPosts && (replace.name || replace.published) && slug) replace['mp-slug'] ??= [slug];
  const { channel } = before.properties;
  if (habits.resetsChannel && channel) replace['mp-channel'] ??= before.properties['mp-channel'] ?? channel;
  // Indiekit refuses a request that has nothing but `delete`; an empty `replace` satisfies it.
  return body.delete || Object.keys(replace).length > 0 ? { ...body, replace } : body;
}
