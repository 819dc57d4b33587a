// The work or the place that a post is about, which is a microformat of its own inside the post.
import { parseCoordinates, readLocation } from './location';
import { isRecord, member, type Mf2, type Properties, textOf, valuesOf } from './mf2';
import type { Post } from './post';
import { hasField, type PostType, postTypes } from './types';
import { completeUrl, webUrl } from './url';
import { workUid } from './work-id';

type Fields = Pick<Post, 'url'> &
  Partial<Pick<Post, 'title' | 'creator' | 'workId' | 'place' | 'coordinates'>>;

/** The targets that are an address. A work or a place may have only a name. */
export const linkProperties: string[] = Object.values(postTypes).flatMap(({ target, nests }) =>
  target && !nests ? target : [],
);

const nameOf = (value: unknown): string => textOf(isRecord(value) ? member(value, 'name') : value);

/** What the form shows of a value. A bare string is its address or its name. */
function fieldsOf(type: PostType, value: unknown): Fields {
  const url = isRecord(value) || webUrl(value) ? textOf(value) : '';
  const described = isRecord(value) || !url ? value : '';
  if (postTypes[type].nests === 'card') return { url, ...readLocation(described) };
  const uid = hasField(type, 'workId') ? workUid(textOf(member(value, 'uid') ?? member(value, 'isbn'))) : '';
  return {
    url,
    title: nameOf(described),
    creator: nameOf(member(value, 'author')),
    workId: uid?.replace(/^\w+:/, '') ?? '',
  };
}

/** The members of a nested object, whether it is written as microformats or as JF2. */
export function membersIn({
  type: _type,
  properties,
  value: _text,
  ...flat
}: Record<string, unknown>): Properties {
  const members = Object.entries(isRecord(properties) ? properties : flat);
  return Object.fromEntries(members.map(([name, values]) => [name, valuesOf(values)]));
}

export function readSubject(type: PostType, value: unknown): Fields & Pick<Post, 'subject'> {
  if (!isRecord(value)) return fieldsOf(type, value);
  const subject = { type: [`h-${postTypes[type].nests}`], properties: membersIn(value) };
  return { ...fieldsOf(type, value), subject };
}

function membersFor(type: PostType, fields: Fields): Record<string, string | undefined> {
  const url = completeUrl(fields.url) ?? fields.url.trim();
  if (postTypes[type].nests === 'card') {
    const [latitude, longitude] = parseCoordinates(fields.coordinates ?? '')?.map(String) ?? [];
    return { name: fields.place?.trim(), url, latitude, longitude };
  }
  const uid = hasField(type, 'workId') ? workUid(fields.workId ?? '') : undefined;
  return { name: fields.title?.trim(), author: fields.creator?.trim(), url, uid };
}

/** The value of the target property. What the post came with stays, until it is about something else. */
export function subjectValue(post: Post): Mf2 | string {
  const type = `h-${postTypes[post.type].nests}`;
  const now = membersFor(post.type, post);
  const given = post.subject?.type[0] === type ? post.subject : undefined;
  const was = membersFor(post.type, fieldsOf(post.type, given));
  const isSame = ['name', 'url', 'uid', 'latitude'].some((name) => now[name] && now[name] === was[name]);
  const properties: Properties = isSame ? { ...given?.properties } : {};
  for (const [name, text] of Object.entries(now)) {
    if (isSame && text === was[name] && properties[name]) continue;
    if (text) properties[name] = [text];
    else if (was[name]) delete properties[name];
  }
  // Other spellings of a member that changed would contradict it.
  if (now.latitude !== was.latitude || now.longitude !== was.longitude) delete properties.geo;
  if (now.uid !== was.uid) delete properties.isbn;
  const names = Object.keys(properties);
  // Servers take a work's address alone, but look for a place's name inside a card.
  if (type === 'h-cite' && names.join() === 'url') return textOf(properties.url![0]);
  return names.length > 0 ? { type: [type], properties } : '';
}
