import type { Capabilities } from '@/lib/micropub/capabilities';
import { joinDate, splitDate } from '@/lib/post/dates';
import { simpleFields } from '@/lib/post/fields';
import { parseCoordinates } from '@/lib/post/location';
import { isTooDense } from '@/lib/post/markdown-limits';
import type { Post } from '@/lib/post/post';
import { enteredIn, entryFor, isEntered, siteFieldsOf } from '@/lib/post/site-types';
import { simpleFieldsOf } from '@/lib/post/properties';
import { type Field, hasField, isOption, postTypes, showsField } from '@/lib/post/types';
import { completeUrl } from '@/lib/post/url';
import { workUid } from '@/lib/post/work-id';
import type { StringKey } from '@/lib/strings/keys';

/** `siteField` and `siteOption` stand for all the site's own fields: in the form, and under More options. */
export type Checked = Field | 'place' | 'coordinates' | 'syndication' | 'siteField' | 'siteOption';
export type Faults = Partial<Record<Checked, StringKey>>;

export const maxContentLength = 1_000_000;

/** Where a server's required property is entered. Those it fills in itself, such as `published`, are not here. */
const fieldForProperty = new Map<string, Checked>([
  ['name', 'title'],
  ['content', 'content'],
  ['category', 'tags'],
  ['location', 'place'],
  ['geo', 'coordinates'],
  ...['photo', 'audio', 'video'].map((kind) => [kind, 'media'] as const),
  ...simpleFields
    .filter(([name, { input, isCreateOnly }]) => input !== 'own' && !isCreateOnly && name !== 'published')
    .map(([name, { property }]) => [property, name] as const),
]);

function isFilled(post: Post, field: Checked): boolean {
  const { media, nests } = postTypes[post.type];
  if (field === 'media')
    return post.attachments.some(
      ({ id, kind, isInline }) => (!media || kind === media) && (!isInline || post.content.includes(id)),
    );
  if (field === 'place') return /\S/.test(post.place + post.coordinates);
  if (field === 'venue') return /\S/.test(post.place + post.coordinates + post.url);
  // An address is enough to name a work.
  if (field === 'title' && nests === 'cite') return /\S/.test(post.title + post.url);
  return /\S/.test(String(post[field as 'title'] ?? ''));
}

/** Whether the text stands for a file that will not be sent: it was removed, or the text came from another draft. */
function hasLostPicture(post: Post): boolean {
  const sent = post.attachments
    .filter(({ isInline }) => isInline || showsField(post, 'media'))
    .map(({ id }) => id);
  const ids = post.content.matchAll(
    /(?:(?<=\]\(\s*<?|\]: |src=["']?)attachment:|attachment:(?=[\da-f]{8}-))([\w-]*)/g,
  );
  return [...ids].some(([, id]) => !sent.includes(id!));
}

const holds = (post: Post, name: string): boolean => enteredIn(post, name).some(isEntered);

/** The site's own fields that it requires and that are empty. An edit need not fill what the post never had. */
export function missingSiteFields(
  post: Post,
  { postTypes: offered }: Capabilities,
  original?: Post,
): string[] {
  const required = entryFor(post, offered)?.required ?? [];
  return siteFieldsOf(post, offered).filter(
    (name) => required.includes(name) && !holds(post, name) && (!original || holds(original, name)),
  );
}

/** What keeps the post from being sent. `original` is the published post, for an edit. */
export function validate(post: Post, capabilities: Capabilities, original?: Post): Faults {
  const faults: Faults = {};
  const isShown = (field: Checked): boolean => isOption(field as Field) || showsField(post, field as Field);
  const standsForText = (field: Checked): boolean =>
    field === 'content' && hasField(post.type, 'media') && !post.siteType && isFilled(post, 'media');
  const lacks = (field: Checked): boolean =>
    isShown(field) && !isFilled(post, field) && (!original || (field !== 'url' && isFilled(original, field)));

  const required = entryFor(post, capabilities.postTypes)?.required ?? [];
  for (const property of required) {
    const field = fieldForProperty.get(property);
    if (field && lacks(field) && !standsForText(field)) faults[field] = 'fault_site_requires';
  }
  for (const field of postTypes[post.type].requires) {
    if (lacks(field) && !standsForText(field)) faults[field] = `fault_${field}`;
  }
  const hasFeatured = ({ attachments }: Post): boolean => attachments.some(({ isFeatured }) => isFeatured);
  if (
    required.includes('featured') &&
    isShown('media') &&
    !hasFeatured(post) &&
    (!original || hasFeatured(original))
  )
    faults.media ??= 'fault_featured';
  const siteFields = siteFieldsOf(post, capabilities.postTypes);
  if (missingSiteFields(post, capabilities, original).length > 0)
    faults[post.siteType ? 'siteField' : 'siteOption'] = 'fault_site_requires';
  if (post.siteType && Object.keys(faults).length === 0) {
    const shown = (['content', 'title', 'media', 'tags'] as const).filter(isShown);
    const isEmpty =
      !shown.some((field) => isFilled(post, field)) && !siteFields.some((name) => holds(post, name));
    if (isEmpty && !isFilled(post, 'place') && !isFilled(post, 'summary'))
      faults[siteFields.length > 0 ? 'siteField' : (shown[0] ?? 'summary')] = 'fault_empty';
  }
  if (isShown('workId') && isFilled(post, 'workId') && !workUid(post.workId!))
    faults.workId = 'fault_work_id';
  if (isShown('url') && isFilled(post, 'url') && post.url !== original?.url && !completeUrl(post.url))
    faults.url = 'fault_url_invalid';
  if (isShown('end') && Date.parse(post.end) < Date.parse(post.start)) faults.end = 'fault_end';
  if (isFilled(post, 'coordinates') && !parseCoordinates(post.coordinates))
    faults.coordinates = 'fault_coordinates';
  for (const [name, { input }] of simpleFieldsOf(post.type)) {
    const text = post[name] ?? '';
    const isNew = input === 'date' && text.trim() && text !== original?.[name];
    if (isNew && !joinDate(splitDate(text).wallClock)) faults[name] = 'fault_date';
  }
  if (post.syndication.some((url) => !original?.syndication.includes(url) && !completeUrl(url)))
    faults.syndication = 'fault_url_invalid';
  if (isShown('content') && post.content !== original?.content && hasLostPicture(post))
    faults.content = 'fault_lost_picture';
  if (post.content.length > maxContentLength) faults.content = 'fault_too_long';
  else if (!post.isHtml && isTooDense(post.content)) faults.content = 'fault_too_dense';
  return faults;
}
